// What each scenario does to the predictions and to the goals.
import type { ByName, Decisions, Distribution, Figure, Goal, GoalOutcome, NodeSummary } from '../../result/result';
import type { PredictionMethod, Scenario, Series } from '../../result/result';
import { interval } from '../../statistics/summarise';
import { combine } from '../../statistics/whitening';
import { chancesOf, type ResolvedGoal } from './goals';
import type { PredictionPlan } from './plan';
import type { Outcome } from './scenarios';

/** An outcome with its summaries. */
export interface Forecast extends Outcome {
  readonly prediction: ByName<NodeSummary>;
  /** For each path. */
  readonly series: readonly (readonly Distribution[])[];
}

export function decide(
  plan: PredictionPlan,
  method: PredictionMethod,
  forecasts: readonly Forecast[],
  series: readonly Series[],
  chains: number,
): Decisions {
  const [baseline] = forecasts;
  const scenarios = forecasts.map(({ name, changes, prediction, series: shapes, draws }): Scenario => {
    const effects = plan.nodes.map((node): [string, Scenario['effect'][string]] => {
      const [own, base] = [draws(node), baseline.draws(node)];
      const same = own === base || own.every((value, i): boolean => value === base[i]);
      return [node.name, same ? { mean: 0, lower: 0, upper: 0 } : interval(combine([own, base], [1, -1]))];
    });
    return { name, changes, prediction, effect: Object.fromEntries(effects), series: shapes };
  });
  return { method, scenarios, goals: plan.goals.map((goal): Goal => weigh(goal, forecasts, series, chains)) };
}

function weigh(goal: ResolvedGoal, forecasts: readonly Forecast[], series: readonly Series[], chains: number): Goal {
  const { text, kind, lower, upper, steps } = goal;
  const drawnOn = series.findIndex(({ points }): boolean => points.some(({ node }): boolean => node === steps[0].name));
  const times = new Map(series[drawnOn]?.points.map(({ node, time }): [string, number] => [node, time]));
  const chances = forecasts.map(({ draws }) => chancesOf(goal, draws, chains));
  const outcomes = chances.map(({ probability, mcse }, i): GoalOutcome => {
    const netEffect = probability.map((own, step): Figure => {
      const base = chances[0].probability[step];
      return own === null || base === null ? null : own - base;
    });
    return { scenario: forecasts[i].name, probability, mcse, netEffect };
  });
  return {
    ...{ name: text, text, kind, lower: lower?.value, upper: upper?.value, series: drawnOn < 0 ? undefined : drawnOn },
    steps: steps.map(({ name }) => ({ node: name, time: times.get(name) ?? null }) as const),
    outcomes,
  };
}
