// The tables of nodes' draws.
import type { Distribution, NodeSummary, Result } from '../../../sampler/result/result';
import { namedEntries, type Named } from '../by-name';
import { drawsLabel, largestClones } from '../format/labels';
import { formatAtScale, formatCount, formatRhat, type MaybeNumber } from '../format/number';
import { defineTable, digits, numberColumn, textColumn, type Column, type Table, type Tone } from './table';

export const RHAT_DOUBTFUL = 1.01;
export const RHAT_BAD = 1.05;
const ESS_DOUBTFUL = 400;
const ESS_BAD = 100;

export function nodeColumn<Row extends { readonly name: string }>(): Column<Row> {
  return textColumn('Node', 'name', ({ name }) => name);
}

export function rhatColumn<Row>(value: (row: Row) => MaybeNumber): Column<Row> {
  const tone = (row: Row): Tone | undefined => {
    const rhat = value(row) ?? 1;
    return rhat > RHAT_BAD ? 'error' : rhat > RHAT_DOUBTFUL ? 'warning' : undefined;
  };
  const help = `Compares the chains with each other. It should be under ${RHAT_DOUBTFUL}.`;
  return numberColumn('R-hat', value, formatRhat, { help, tone });
}

function essColumn(label: string, key: 'essBulk' | 'essTail', what: string): Column<NodeSummary> {
  const tone = (row: NodeSummary): Tone | undefined => {
    const ess = row[key] ?? Infinity;
    return ess < ESS_BAD ? 'error' : ess < ESS_DOUBTFUL ? 'warning' : undefined;
  };
  const help = `The effective number of independent draws for ${what}. It should be over ${ESS_DOUBTFUL}.`;
  return numberColumn(label, (row) => row[key], formatCount, { help, tone, minor: key === 'essTail' });
}

export function distributionColumns(): Column<Distribution>[] {
  const location = (label: string, key: keyof Distribution, minor: boolean = false): Column<Distribution> =>
    numberColumn<Distribution>(
      label,
      (row) => row[key],
      (value, { sd }) => formatAtScale(value, sd),
      { minor },
    );
  return [
    location('Mean', 'mean'),
    numberColumn('SD', ({ sd }) => sd, digits(3)),
    location('2.5%', 'q2.5'),
    location('25%', 'q25', true),
    location('50%', 'q50'),
    location('75%', 'q75', true),
    location('97.5%', 'q97.5'),
  ];
}

export function summaryColumns(): Column<NodeSummary>[] {
  return [
    ...distributionColumns(),
    numberColumn('MCSE', ({ mcse }) => mcse, digits(2), {
      help: 'The Monte Carlo standard error of the mean.',
      minor: true,
    }),
    rhatColumn(({ rhat }) => rhat),
    essColumn('ESS', 'essBulk', 'the centre of the distribution'),
    essColumn('Tail ESS', 'essTail', 'the ends of the interval'),
  ];
}

export function summaryTable(result: Result): Table {
  const note =
    largestClones(result) > 1
      ? 'Cloning narrows these draws: their SD is no standard error, and their quantiles are no confidence interval.'
      : undefined;
  const rows: Named<NodeSummary>[] = namedEntries(result.summary);
  return defineTable({ id: 'summary', title: drawsLabel(result), note }, rows, [nodeColumn(), ...summaryColumns()]);
}
