// The tables that set two runs side by side.
import type { Comparison, RankedRun, Result } from '../../../sampler/result/result';
import { formatAtScale, formatCount, formatPlural, formatProbability } from '../format/number';
import type { NodePair } from '../plot-data/run-comparison';
import { nodeColumn } from './summary-tables';
import { decimals, defineTable, NO_VALUE, numberColumn, textColumn, type Column, type Table } from './table';

export function pairsTable(heading: Pick<Table, 'id' | 'title' | 'note'>, pairs: readonly NodePair[]): Table {
  const columns = (letter: string, run: 'first' | 'second'): Column<NodePair>[] =>
    (['centre', 'lower', 'upper'] as const).map((key) =>
      numberColumn<NodePair>(
        key === 'centre' ? `Run ${letter}` : `${letter} ${key}`,
        (pair) => pair[run]?.[key],
        (value, pair) => formatAtScale(value, pair[run]?.spread),
        { tone: () => (key === 'centre' ? undefined : 'muted') },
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
    numberColumn<RankedRun>(label, (run) => run[key], decimals(2), { minor });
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
    numberColumn('Statistic', ({ statistic }) => statistic, decimals(2)),
    numberColumn('df', ({ df }) => df, formatCount),
    numberColumn('p-value', ({ pValue }) => pValue, formatProbability),
  ]);
}

/** Each setting by its path in the run file, such as `cloning.clones`. */
function flatSettings(settings: object, prefix: string = ''): [string, string][] {
  return Object.entries(settings).flatMap(([key, value]: [string, unknown]): [string, string][] =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? flatSettings(value, `${prefix}${key}.`)
      : [[prefix + key, JSON.stringify(value)?.replaceAll(',', ', ') ?? '']],
  );
}

function definitions({ graph }: Result): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { variable, text } of graph.statements) {
    texts.set(variable, [texts.get(variable), text.replace(/\s+/g, ' ')].filter(Boolean).join('\n'));
  }
  return texts;
}

/** The statements, data and settings in which two runs differ. */
export function differencesTable(first: Result, second: Result): Table {
  type Row = { readonly what: string; readonly a?: string; readonly b?: string };
  const differing = (read: (result: Result) => Map<string, string>): Row[] => {
    const [a, b] = [read(first), read(second)];
    const rows = [...new Set([...a.keys(), ...b.keys()])].map((what) => ({ what, a: a.get(what), b: b.get(what) }));
    return rows.filter((row) => row.a?.replaceAll(' ', '') !== row.b?.replaceAll(' ', ''));
  };
  const [a, b] = [first, second].map(({ data }) => formatPlural(data.observations, 'value'));
  const data =
    first.data.fingerprint === second.data.fingerprint
      ? []
      : [{ what: 'Observed data', a, b: a === b ? `${b}, not the same` : b }];
  const rows = [...differing(definitions), ...data, ...differing(({ run }) => new Map(flatSettings(run.settings)))];
  return defineTable<Row>({ id: 'differences', title: 'What differs' }, rows, [
    textColumn('Part', 'label', ({ what }) => what),
    textColumn('Run A', 'code', (row) => row.a ?? NO_VALUE),
    textColumn('Run B', 'code', (row) => row.b ?? NO_VALUE),
  ]);
}
