// The tables that set two runs side by side.
import type { Comparison, RankedRun } from '../../../sampler/result/result';
import { formatAtScale, formatCount, formatFixed, formatProbability } from '../format/number';
import type { NodePair } from '../plot-data/run-comparison';
import { nodeColumn } from './summary-tables';
import { defineTable, numberColumn, textColumn, type Column, type Table } from './table';

export function pairsTable(heading: Pick<Table, 'id' | 'title' | 'note'>, pairs: readonly NodePair[]): Table {
  const columns = (letter: string, run: 'first' | 'second'): Column<NodePair>[] =>
    (
      [
        ['centre', ''],
        ['lower', ' lower'],
        ['upper', ' upper'],
      ] as const
    ).map(([key, suffix]) =>
      numberColumn<NodePair>(
        letter + suffix,
        (pair) => pair[run]?.[key],
        (value, pair) => formatAtScale(value, pair[run]?.spread),
        {
          tone: () => (key === 'centre' ? undefined : 'muted'),
        },
      ),
    );
  return defineTable(heading, pairs, [nodeColumn(), ...columns('A', 'first'), ...columns('B', 'second')]);
}

export function rankingTable({ criterion, runs }: Comparison): Table {
  const figure = (
    label: string,
    key: Exclude<keyof RankedRun, 'name'>,
    minor: boolean = false,
  ): Column<RankedRun> | false =>
    runs.some((run) => run[key] !== undefined) &&
    numberColumn<RankedRun>(
      label,
      (run) => run[key],
      (value) => formatFixed(value, 2),
      { minor },
    );
  return defineTable({ id: 'ranking', title: 'Ranking' }, runs, [
    textColumn('Run', 'label', ({ name }) => name),
    figure(criterion.toUpperCase(), 'score'),
    figure('Difference', 'delta'),
    figure('Its SE', 'deltaSe'),
    figure('Weight', 'weight'),
    figure('MC error', 'mcse', true),
    figure('Log-likelihood', 'logLik'),
    criterion === 'aic' && numberColumn('Parameters', ({ parameterCount }) => parameterCount, formatCount),
    figure('AICc', 'aicc', true),
    figure('DIC', 'dic'),
  ]);
}

export function likelihoodRatioTable({ likelihoodRatios }: Comparison): Table {
  const note = 'The test holds only if the smaller model is a special case of the larger.';
  return defineTable({ id: 'likelihood-ratio', title: 'Likelihood-ratio test', note }, likelihoodRatios, [
    textColumn('Smaller', 'label', ({ smaller }) => smaller),
    textColumn('Larger', 'label', ({ larger }) => larger),
    numberColumn(
      'Statistic',
      ({ statistic }) => statistic,
      (value) => formatFixed(value, 2),
    ),
    numberColumn('df', ({ df }) => df, formatCount),
    numberColumn('p-value', ({ pValue }) => pValue, formatProbability),
  ]);
}
