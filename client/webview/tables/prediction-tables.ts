// The tables of predictions, scenarios and goals.
import type { Decisions, Figure, PredictionMethod, Result, SeriesPoint } from '../../../sampler/result/result';
import { lookUp, namedEntries } from '../by-name';
import { METHOD_LABELS } from '../format/labels';
import { formatAtScale, formatFixed, formatProbability } from '../format/number';
import { formatTick } from '../plot-data/ticks';
import { nodeColumn, summaryColumns } from './summary-tables';
import { decimals, defineTable, digits, numberColumn, textColumn, type Column, type Table } from './table';

export function predictionTables(result: Result): Table[] {
  const points = new Map<string, SeriesPoint>(
    result.series?.flatMap((series) => series.points.map((point) => [point.node, point] as const)),
  );
  const main = result.predictionMethod ?? 'bayesian';
  const methods: PredictionMethod[] = result.predictions ? ['bayesian', 'frequentist'] : [main];
  return methods.map((method) => {
    const rows = namedEntries(result.predictions?.[method] ?? result.prediction);
    const timed = rows.some(({ name }) => points.has(name));
    const id = method === main ? 'prediction' : `prediction-${method}`;
    const keyRow = Math.max(
      0,
      rows.findIndex(({ name }) => points.get(name)?.kind === 'forecast'),
    );
    return defineTable({ id, title: `${METHOD_LABELS[method]} prediction`, keyRow }, rows, [
      nodeColumn(),
      timed && numberColumn(result.series?.[0].timeLabel ?? 'Time', ({ name }) => points.get(name)?.time, formatTick),
      timed && textColumn('Kind', 'label', ({ name }) => points.get(name)?.kind ?? '', { minor: true }),
      ...summaryColumns(),
    ]);
  });
}

function formatChange(value: number): string {
  return `${value >= 0.0005 ? '+' : ''}${formatFixed(value, 3)}`;
}

/** The table of the goals' last steps, and that of every step, which is empty if it would add nothing. */
export function goalTables({ decisions, series }: Result): Table[] {
  if (!decisions) return [];
  const { goals, scenarios } = decisions;
  const rows = goals.flatMap((goal) =>
    goal.steps.flatMap(({ time }, step) => goal.outcomes.map((outcome, plan) => ({ goal, time, step, outcome, plan }))),
  );
  type Row = (typeof rows)[number];
  const several = scenarios.length > 1;
  const note = several ? `The net effect is the change in probability from "${scenarios[0].name}".` : undefined;
  const error = { help: 'The Monte Carlo standard error of the probability.', minor: true };
  const netEffect = ({ outcome, step, plan }: Row): Figure => (plan > 0 ? outcome.netEffect[step] : null);
  const columns: (Column<Row> | false)[] = [
    textColumn('Goal', 'label', ({ goal }) => goal.name),
    numberColumn(series?.[0]?.timeLabel ?? 'Time', ({ time }) => time, formatTick),
    several && textColumn('Scenario', 'label', ({ outcome }) => outcome.scenario),
    numberColumn('Probability', ({ outcome, step }) => outcome.probability[step], formatProbability),
    numberColumn<Row>('MCSE', ({ outcome, step }) => outcome.mcse[step], decimals(3), error),
    several && numberColumn('Net effect', netEffect, formatChange),
  ];
  const last = rows.filter(({ goal, step }) => step === goal.steps.length - 1);
  const stepwise = rows.filter(({ goal }) => goal.steps.length > 1);
  return [
    defineTable({ id: 'goals', title: 'Goals', note }, last, columns),
    defineTable({ id: 'goal-steps', title: 'Goals at each step' }, stepwise, columns),
  ];
}

/** Leaves out the nodes that a scenario does not change. */
export function effectsTable({ scenarios }: Decisions): Table {
  const rows = scenarios.slice(1).flatMap((scenario) =>
    namedEntries(scenario.effect)
      .filter(({ mean, lower, upper }) => mean !== 0 || lower !== 0 || upper !== 0)
      .map((effect) => ({ ...effect, scenario: scenario.name, level: lookUp(scenario.prediction, effect.name) })),
  );
  const note = `The change is from "${scenarios[0].name}", draw by draw, with its central 95% interval.`;
  const format = digits(3);
  return defineTable({ id: 'effects', title: 'Effects of the scenarios', note }, rows, [
    nodeColumn(),
    textColumn('Scenario', 'label', ({ scenario }) => scenario),
    numberColumn(
      'Mean',
      ({ level }) => level?.mean,
      (value, { level }) => formatAtScale(value, level?.sd),
    ),
    numberColumn('Change', ({ mean }) => mean, format),
    numberColumn('2.5%', ({ lower }) => lower, format),
    numberColumn('97.5%', ({ upper }) => upper, format),
  ]);
}

export function scenariosTable({ scenarios }: Decisions): Table {
  return defineTable({ id: 'scenarios', title: 'Scenarios' }, scenarios, [
    textColumn('Scenario', 'label', ({ name }) => name),
    textColumn('What changes', 'prose', ({ changes }) => changes.join('; ') || 'Nothing'),
  ]);
}
