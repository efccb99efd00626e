// What the draws and the sampler's reports say about convergence, in plain words.
import { formatCount } from '../../../language/limits';
import type { ByName, NodeSummary } from '../../result/result';
import { scaleReduction, splitChains } from '../../statistics/mixing';
import { chainsOf, mean, variance } from '../../statistics/moments';
import type { Sample } from '../fitting/sample';
import { counted, listOf, rounded, warningOn } from '../wording';
import type { Concern } from './concern';

const RHAT = { bad: 1.05, caution: 1.01 };
const ESS = { bad: 100, caution: 400 };
const MANY_DIVERGENCES = 0.02;
const MANY_SATURATED = 0.2;
const FEWEST_IN_CHAIN = 8;

/** Chains are in different modes when their means lie this many of their own standard deviations apart. */
const MODE_GAP = 4;

const RESHAPE =
  'If that does not help, the data may say little about these nodes: try tighter priors, or check estimability by data cloning.';

export interface Inspected {
  readonly sample: Sample;
  readonly summary: ByName<NodeSummary>;
  readonly columnOf: (name: string) => Float64Array | undefined;
  /** Whether a node has a continuous distribution of its own, so that its draws must vary. */
  readonly isContinuous: (name: string) => boolean;
  /** Such as ` in the prediction`. */
  readonly where: string;
}

export function convergenceConcerns(inspected: Inspected): Concern[] {
  const { sample, summary, where } = inspected;
  const nodes = Object.entries(summary);
  if (sample.fit.draws.length < FEWEST_IN_CHAIN) {
    const message = `There are too few draws${where} to tell whether the chains have converged.`;
    return [{ code: 'low-ess', severity: 'bad', message, advice: ['Raise iter.'], continuable: true }];
  }
  const mixing = differentModes(inspected) ?? disagreement(nodes, where) ?? fewEffective(nodes, sample, where);
  return [mixing, standingStill(inspected), undefinedDraws(nodes, where), ...samplerTrouble(sample, where)].filter(
    (found) => found !== undefined,
  );
}

type Nodes = readonly (readonly [string, NodeSummary])[];

function aboveRhat(nodes: Nodes, limit: number): Nodes {
  return nodes
    .filter(([, { rhat }]): boolean => (rhat ?? 0) > limit)
    .sort((a, b): number => (b[1].rhat ?? 0) - (a[1].rhat ?? 0));
}

function namesOf(nodes: Nodes): string[] {
  return nodes.map(([name]): string => name);
}

/** Chains that share a start and never leave it have no R-hat or effective size to give them away. */
function standingStill({ summary, isContinuous, where }: Inspected): Concern | undefined {
  const names = namesOf(Object.entries(summary).filter(([name, { sd }]): boolean => sd === 0 && isContinuous(name)));
  if (names.length === 0) return undefined;
  const message = `Every draw of ${listOf(names)}${where} is the same: the chains never moved, or the model leaves only one value.`;
  const advice = ['Run it without inits, and look for a constraint or a huge precision that holds these nodes.'];
  return { ...warningOn(names, 'stuck', message), severity: 'caution', advice };
}

function differentModes({ sample, summary, columnOf, where }: Inspected): Concern | undefined {
  const split = aboveRhat(Object.entries(summary), 1.2)
    .slice(0, 50)
    .flatMap(([name]) => {
      const chains = chainsOf(columnOf(name) ?? new Float64Array(0), sample.chains);
      const steady = chains.every((chain): boolean => !(scaleReduction(splitChains(chain, 1), 2) > 1.1));
      const means = chains.map(mean).sort((a, b): number => a - b);
      const sd = Math.sqrt(mean(Float64Array.from(chains, (chain): number => variance(chain))));
      const apart = means.some((value, i): boolean => value - means[i - 1] > MODE_GAP * sd);
      return steady && apart ? [{ name, low: means[0], high: means[means.length - 1] }] : [];
    });
  if (split.length === 0) return undefined;
  const [{ name, low, high }] = split;
  const names = split.map((found): string => found.name);
  const heights = sample.fit.reports.map(({ meanLogDensity }): number => meanLogDensity);
  const gap = Math.max(...heights) - Math.min(...heights);
  const best = heights.indexOf(Math.max(...heights)) + 1;
  const message =
    `The chains have settled in different modes of ${listOf(names)}${where}: ` +
    `${name} is near ${rounded(low)} in some and near ${rounded(high)} in others.`;
  const constrain =
    'If the modes mirror each other (a sign, or the order of groups), rule all but one out with a prior.';
  const restart = `Chain ${best} fits best, by ${rounded(gap, 2)} in log density: give inits near its values, or use tighter priors.`;
  const advice = gap > 5 ? [restart, constrain] : [constrain, 'Otherwise report each mode by itself.'];
  return { ...warningOn(names, 'different-modes', message), severity: 'bad', advice };
}

function disagreement(nodes: Nodes, where: string): Concern | undefined {
  const bad = aboveRhat(nodes, RHAT.bad);
  if (bad.length === 0) return undefined;
  const message = `The chains have not converged for ${listOf(namesOf(bad))}${where}: R-hat reaches ${rounded(bad[0][1].rhat ?? NaN)}, and should be below 1.01.`;
  const advice = ['Run longer: continue the run, or raise warmup and iter.', RESHAPE];
  return { ...warningOn(namesOf(bad), 'not-converged', message), severity: 'bad', advice, continuable: true };
}

function fewEffective(nodes: Nodes, { iter }: Sample, where: string): Concern | undefined {
  const essOf = ({ essBulk, essTail }: NodeSummary): number => Math.min(essBulk ?? Infinity, essTail ?? Infinity);
  const few = nodes
    .filter(([, node]): boolean => essOf(node) < ESS.caution)
    .sort((a, b): number => essOf(a[1]) - essOf(b[1]));
  if (few.length === 0) {
    const uneven = aboveRhat(nodes, RHAT.caution);
    if (uneven.length === 0) return undefined;
    const message = `The chains differ a little for ${listOf(namesOf(uneven))}${where}: R-hat reaches ${uneven[0][1].rhat?.toFixed(3)}, and should be below 1.01.`;
    const advice = ['Continue the run, or double iter.'];
    return { ...warningOn(namesOf(uneven), 'high-rhat', message), severity: 'caution', advice, continuable: true };
  }
  const least = essOf(few[0][1]);
  const needed = Number(((1.5 * iter * ESS.caution) / least).toPrecision(1));
  const message = `The draws of ${listOf(namesOf(few))}${where} are worth as few as ${Math.floor(least)} independent ones, and intervals need ${ESS.caution}.`;
  const advice = [`Continue the run, or raise iter to about ${formatCount(needed)}.`, RESHAPE];
  const severity = least < ESS.bad ? 'bad' : 'caution';
  return { ...warningOn(namesOf(few), 'low-ess', message), severity, advice, continuable: true };
}

function undefinedDraws(nodes: Nodes, where: string): Concern | undefined {
  const names = namesOf(nodes.filter(([, node]): boolean => node.mean === null || node.sd === null));
  if (names.length === 0) return undefined;
  const message = `Some draws of ${listOf(names)}${where} are infinite or undefined, so their figures are missing.`;
  const advice = ['Look for a division by zero, the logarithm of a negative number, or growth that overflows.'];
  return { ...warningOn(names, 'undefined-draws', message), severity: 'caution', advice };
}

function samplerTrouble({ fit, iter, chains }: Sample, where: string): Concern[] {
  const divergences = fit.reports.reduce((sum, report): number => sum + report.divergences, 0);
  const saturated = fit.reports.reduce((sum, report): number => sum + report.saturated, 0);
  const percent = (count: number): string => `${rounded((100 * count) / (iter * chains), 2)}%`;
  const concerns: Concern[] = [];
  if (divergences > 0) {
    concerns.push({
      code: 'divergences',
      severity: divergences > MANY_DIVERGENCES * iter * chains ? 'bad' : 'caution',
      message: `${counted(divergences, 'iteration')}${where} diverged (${percent(divergences)}): the sampler may be missing a narrow part of the posterior, often where a variance nears zero.`,
      advice: ['Use priors that keep standard deviations away from zero and from huge values, or raise warmup.'],
    });
  }
  if (saturated > MANY_SATURATED * iter * chains) {
    concerns.push({
      code: 'long-trajectories',
      severity: 'caution',
      message: `${percent(saturated)} of the iterations${where} took the longest path allowed, so sampling was slow.`,
      advice: ['Centre and scale the covariates, and look for parameters that only matter together.'],
    });
  }
  return concerns;
}
