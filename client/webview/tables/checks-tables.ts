// The tables of model checks.
import type { Checks, Criteria, Result } from '../../../sampler/result/result';
import { namedEntries } from '../by-name';
import { formatFixed, formatProbability } from '../format/number';
import { nodeColumn } from './summary-tables';
import { decimals, defineTable, numberColumn, textColumn, type Table } from './table';

const WEAK_OVERLAP = 0.35;

export function predictiveTable({ variables }: Checks): Table {
  const rows = variables.flatMap(({ variable, predictive }) => predictive.map((check) => ({ ...check, variable })));
  const note =
    'The p-value is the share of simulated data sets that exceed the real one. Near 0 or 1, the model misses that feature.';
  return defineTable({ id: 'checks', title: 'Predictive checks', note }, rows, [
    textColumn('Data', 'name', ({ variable }) => variable),
    textColumn('Statistic', 'label', ({ label }) => label),
    numberColumn('Bayesian p-value', ({ pValue }) => pValue, formatProbability),
    textColumn('Verdict', 'label', ({ extreme }) => (extreme ? 'Poor fit' : 'No sign of misfit'), {
      tone: ({ extreme }) => (extreme ? 'warning' : 'good'),
    }),
  ]);
}

export function priorsTable({ priors }: Result): Table {
  const rows = namedEntries(priors).filter(({ overlap }) => overlap !== undefined);
  const note = `Where prior and posterior overlap by more than ${100 * WEAK_OVERLAP}%, the data add little to the prior.`;
  return defineTable({ id: 'priors', title: 'Prior against posterior', note }, rows, [
    nodeColumn(),
    textColumn('Prior', 'prose', ({ label }) => label),
    numberColumn(
      'Overlap',
      ({ overlap }) => overlap,
      (overlap) => `${formatFixed(100 * overlap, 0)}%`,
      { tone: ({ overlap = 0 }) => (overlap > WEAK_OVERLAP ? 'warning' : undefined) },
    ),
  ]);
}

export function criteriaTable(criteria: Criteria): Table {
  const rows = [
    { name: 'WAIC', value: criteria.waic, se: criteria.waicSe, penalty: criteria.pWaic },
    { name: 'DIC', value: criteria.dic, se: null, penalty: criteria.pD },
  ];
  const doubt =
    criteria.influential > 0
      ? ` WAIC is unreliable here: ${criteria.influential} of the observations each sway it too much.`
      : '';
  const note = `Both are conditional on any latent nodes, and smaller is better.${doubt}`;
  const format = decimals(1);
  return defineTable({ id: 'criteria', title: 'Information criteria', note }, rows, [
    textColumn('Criterion', 'label', ({ name }) => name),
    numberColumn('Value', ({ value }) => value, format),
    numberColumn('SE', ({ se }) => se, format),
    numberColumn('Effective parameters', ({ penalty }) => penalty, format),
  ]);
}
