// Gathers every reason to doubt a run, as its warnings and its verdict.
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import type { NodeSummary, Result, Warning } from '../../result/result';
import { scaleReduction, splitChains } from '../../statistics/mixing';
import { summarise } from '../../statistics/summarise';
import { watchedParameters, type Fits } from '../fit-model';
import type { Sample } from '../fitting/sample';
import { counterpart, type Element } from '../model/elements';
import type { Subject } from '../model/subject';
import type { PredictionPlan } from '../prediction/plan';
import { asWarning, type Concern } from './concern';
import { convergenceConcerns } from './convergence';
import { cancelledConcern, cloningConcern, verdictOn } from './verdict';

/** An unmonitored parameter is summarised only if its plain R-hat, which is far cheaper, exceeds this. */
const SUSPECT_RHAT = 1.02;

export interface Run {
  readonly subject: Subject;
  readonly monitored: readonly Element[];
  readonly plan?: PredictionPlan;
  readonly fits?: Fits;
  readonly parts: Pick<Result, 'summary' | 'cloning' | 'prediction' | 'predictions' | 'checks'>;
  readonly notes: readonly Warning[];
  readonly partial: boolean;
}

export function judgeRun(run: Run): Pick<Result, 'verdict' | 'warnings'> {
  const { subject, fits, parts, partial } = run;
  const { cloning, checks } = parts;
  const samples = fits ? [fits.main, ...fits.forPrediction.values()] : [];
  const notes = [...run.notes, ...samples.flatMap(({ fit }): readonly Warning[] => fit.warnings)].filter(
    ({ message }, i, all): boolean => all.findIndex((other): boolean => other.message === message) === i,
  );
  const cancelled = partial ? [cancelledConcern(fits?.main.iter ?? 0)] : [];
  const mixing = fits ? mixingConcerns(run, fits) : [];
  const estimability = cloning && cloningConcern(cloning);
  // Chains that wander along a ridge are a symptom, so the cause comes first.
  const causes =
    estimability && cloning.status !== 'not-converged' ? [estimability, ...mixing] : [...mixing, estimability];
  const concerns = [...cancelled, ...causes].filter((concern) => concern !== undefined);
  return {
    verdict: verdictOn({
      concerns,
      notes,
      chains: subject.settings.chains,
      cloning,
      findings: checks?.findings ?? [],
      summaries: { ...parts.summary, ...parts.prediction },
    }),
    warnings: [...[...cancelled, ...mixing].map(asWarning), ...notes],
  };
}

function mixingConcerns({ subject, monitored, plan, parts }: Run, { main, forPrediction, cloned }: Fits): Concern[] {
  const watched = watchedParameters(subject, monitored);
  const elements = new Map(
    [...(plan?.nodes ?? []), ...watched, ...monitored].map((node) => [node.name, node] as const),
  );
  const isContinuous = (name: string): boolean => {
    const element = elements.get(name);
    const own = element && counterpart(element, subject.graph);
    const expr = own && subject.graph.expressions[own.expr];
    const family = expr?.kind === 'unknown' ? subject.graph.nodes[expr.node].distribution : undefined;
    return family !== undefined && isScalarDistribution(family) && !SCALAR_DISTRIBUTIONS[family].discrete;
  };
  const inspect = (sample: Sample, summary: Result['summary'], where: string): Concern[] => {
    const columnOf = (name: string): Float64Array | undefined => {
      const element = elements.get(name);
      return element && sample.find(element);
    };
    return convergenceConcerns({ sample, summary, columnOf, isContinuous, where });
  };
  const suspects = watched.flatMap((element): [string, NodeSummary][] => {
    const column = main.find(element);
    const suspect = column && scaleReduction(splitChains(column, main.chains), 2 * main.chains) > SUSPECT_RHAT;
    return suspect ? [[element.name, summarise(column, main.chains)]] : [];
  });
  const fitted = { ...Object.fromEntries(suspects), ...parts.summary };
  if (!cloned) return inspect(main, { ...fitted, ...parts.prediction }, '');
  return [
    ...inspect(main, fitted, ''),
    ...[...forPrediction].flatMap(([method, sample]): Concern[] =>
      inspect(sample, parts.predictions?.[method] ?? parts.prediction ?? {}, ' in the prediction'),
    ),
  ];
}
