// Puts together what prediction adds to a result.
import type { Distribution, NamedDraws, PredictionMethod, Result, Series, Warning } from '../../result/result';
import { mean } from '../../statistics/moments';
import { describe } from '../../statistics/summarise';
import type { Fitter } from '../fitting/fitter';
import type { Sample } from '../fitting/sample';
import { summariseAll } from '../fitting/summaries';
import { distinct, type Element } from '../model/elements';
import type { Subject } from '../model/subject';
import { listOf, rounded, warningOn } from '../wording';
import { decide, type Forecast } from './decisions';
import type { PredictionPlan } from './plan';
import { baselineOf, runScenarios, type Outcome } from './scenarios';
import { layOut } from './series';

export interface PredictionReport {
  readonly fields: Pick<Result, 'prediction' | 'predictionMethod' | 'predictions' | 'series' | 'decisions'>;
  readonly draws: NamedDraws;
}

/** `samples` holds a fit for each method that was run, the main one first. */
export async function reportPrediction(
  subject: Subject,
  plan: PredictionPlan,
  samples: ReadonlyMap<PredictionMethod, Sample>,
  { engine, pace }: Fitter,
  warnings: Warning[],
): Promise<PredictionReport> {
  const [[method, sample], second] = samples;
  const named = (outcome: Outcome, of: Sample, nodes: readonly Element[]): NamedDraws => ({
    ...of.named([]),
    names: nodes.map(({ name }): string => name),
    columns: nodes.map(outcome.draws),
  });
  const forecastOf = async (outcome: Outcome, of: Sample, baseline?: Forecast): Promise<Forecast> => {
    const open = new Set(plan.scenarios?.open.map(({ name }): string => name));
    const isNew = ({ name }: Element): boolean => !baseline || open.has(name);
    const fresh = await summariseAll(named(outcome, of, plan.nodes.filter(isNew)), pace);
    const prediction = { ...baseline?.prediction, ...fresh };
    const series = plan.paths.map(({ elements }, p): Distribution[] =>
      elements.map((element, i): Distribution => {
        if (baseline && !isNew(element)) return baseline.series[p][i];
        if (!Object.hasOwn(prediction, element.name)) return describe(outcome.draws(element));
        const { mcse, rhat, essBulk, essTail, ...shape } = prediction[element.name];
        return shape;
      }),
    );
    return { ...outcome, prediction, series };
  };

  const outcomes = plan.scenarios
    ? runScenarios(engine, plan.scenarios, sample, subject.settings.seed)
    : [baselineOf(sample)];
  const forecasts: Forecast[] = [];
  for (const outcome of outcomes) forecasts.push(await forecastOf(outcome, sample, forecasts[0]));
  const [main] = forecasts;
  const other = second && (await forecastOf(baselineOf(second[1]), second[1]));
  const series = plan.paths.map((path, p): Series => ({
    ...layOut(subject, plan.graph, path, main.series[p]),
    [method]: main.series[p],
    ...(other && { [second[0]]: other.series[p] }),
  }));
  for (const { name, matters } of plan.scenarios?.variants ?? []) {
    const message = `The scenario "${name}" changes none of the predicted nodes.`;
    if (!matters) warnings.push({ code: 'scenario-without-effect', message });
  }
  warnings.push(...outcomes.flatMap((outcome, i): Warning[] => undefinedFuture(plan, outcome, i === 0)));
  const decides = plan.scenarios !== undefined || plan.goals.length > 0;
  const fields = {
    prediction: main.prediction,
    predictionMethod: method,
    ...(other && { predictions: { frequentist: main.prediction, bayesian: other.prediction } }),
    series,
    ...(decides && { decisions: decide(plan, method, forecasts, series, sample.chains) }),
  };
  return { fields, draws: named(main, sample, plan.nodes) };
}

/** The baseline's predicted nodes are left to the checks of convergence, which look at every summary. */
function undefinedFuture(plan: PredictionPlan, { name, draws }: Outcome, isBaseline: boolean): Warning[] {
  const predicted = new Set(plan.nodes.map((node): string => node.name));
  const steps = distinct(plan.goals.flatMap((goal): readonly Element[] => goal.steps));
  const others = steps.filter((step): boolean => !predicted.has(step.name));
  const broken = (isBaseline ? others : [...plan.nodes, ...others]).filter((node): boolean =>
    draws(node).includes(NaN),
  );
  if (broken.length === 0) return [];
  const share = Math.max(
    ...broken.map((node): number => mean(draws(node).map((x): number => Number(Number.isNaN(x))))),
  );
  const names = broken.map((node): string => node.name);
  const message =
    `${plan.scenarios ? `In the scenario "${name}", up` : 'Up'} to ${rounded(100 * share, 2)}% of the draws of ${listOf(names)} are undefined, ` +
    'so figures are missing. Look for the logarithm of a negative number, as when a harvest exceeds the population, ' +
    'and guard it with max().';
  return [warningOn(names, 'undefined-draws', message)];
}
