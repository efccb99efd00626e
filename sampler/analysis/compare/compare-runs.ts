// Ranks runs on the same data: cloned fits by AIC, Bayesian ones by WAIC.
import { UserError } from '../../../language/diagnostic';
import { chiSquaredCdf } from '../../../language/numerics/special';
import type { Comparison, LikelihoodRatio, RankedRun } from '../../result/comparison';
import type { Result } from '../../result/result';
import { figure, type Distribution, type Figure } from '../../result/summary';

/** A model this close to the best has about as much support (Burnham and Anderson 2002). */
const NO_DIFFERENCE = 2;

const AFFECTS_AIC = ['log-likelihood-noisy', 'log-likelihood-offset', 'cloning-uneven'];

export interface NamedResult {
  readonly name: string;
  readonly result: Result;
}

type Warnings = { code: string; message: string }[];

/** Throws a UserError if the runs cannot be compared. */
export function compareRuns(given: readonly NamedResult[]): Comparison {
  refuseUnlike(given);
  const criterion = given[0].result.cloning ? 'aic' : 'waic';
  const scoreOf = ({ result }: NamedResult): number => result.cloning?.aic ?? result.criteria?.waic ?? Infinity;
  const sorted = given.toSorted((a, b): number => Math.sign(scoreOf(a) - scoreOf(b)) || 0);
  const supports = sorted.map((run): number => Math.exp((scoreOf(sorted[0]) - scoreOf(run)) / 2));
  const support = supports.reduce((sum, value): number => sum + value);
  const runs = sorted.map((run, i): RankedRun => {
    const score = figure(scoreOf(run));
    const weight = score === null ? null : supports[i] / support;
    const delta = figure(scoreOf(run) - scoreOf(sorted[0]));
    return { name: run.name, score, delta, weight, ...figuresOf(run.result, sorted[0].result) };
  });
  return {
    criterion,
    runs,
    likelihoodRatios: likelihoodRatios(runs),
    predictions: sharedPredictions(sorted),
    conclusion: conclude(runs, criterion.toUpperCase()),
    warnings: sorted.flatMap(doubtsOn),
  };
}

function refuseUnlike(runs: readonly NamedResult[]): void {
  if (runs.length < 2) throw new UserError('A comparison needs at least two runs.');
  const [first] = runs;
  for (const { name, result } of runs) {
    if (!result.cloning !== !first.result.cloning) {
      const [cloned, bayesian] = result.cloning ? [name, first.name] : [first.name, name];
      throw new UserError(
        `${cloned} is a cloned fit and ${bayesian} is a Bayesian one. AIC and WAIC cannot be set against each other.`,
      );
    }
    if (result.data.fingerprint !== first.result.data.fingerprint) {
      const describe = ({ data }: Result): string => `${data.observations} values of ${data.variables.join(', ')}`;
      throw new UserError(
        `${first.name} (${describe(first.result)}) and ${name} (${describe(result)}) were not fitted to the same values, ` +
          'so their likelihoods cannot be compared. Both must model the same observations, on the same scale.',
      );
    }
  }
}

function figuresOf(
  { cloning, criteria }: Result,
  best: Result,
): Omit<RankedRun, 'name' | 'score' | 'delta' | 'weight'> {
  if (cloning) {
    const { logLik, logLikSe, parameterCount, aic, aicc } = cloning;
    return { mcse: logLikSe === null ? null : 2 * logLikSe, logLik, parameterCount, aic, aicc };
  }
  const { waicMcse = null, waic = null, pWaic = null, dic = null, pD = null, pointwise = [] } = criteria ?? {};
  return {
    mcse: waicMcse,
    waic,
    pWaic,
    dic,
    pD,
    deltaSe: errorOfDifference(pointwise, best.criteria?.pointwise ?? []),
  };
}

function errorOfDifference(own: readonly Figure[], best: readonly Figure[]): Figure {
  const count = own.length;
  if (count !== best.length) return null;
  const differences = own.map((value, i): number => (value ?? NaN) - (best[i] ?? NaN));
  const centre = differences.reduce((sum, value): number => sum + value, 0) / count;
  const squares = differences.reduce((sum, value): number => sum + (value - centre) ** 2, 0);
  return count > 1 ? figure(Math.sqrt((count * squares) / (count - 1))) : null;
}

/** A larger model that fits clearly worse cannot hold the smaller one, and gets no test. */
function likelihoodRatios(runs: readonly RankedRun[]): LikelihoodRatio[] {
  return runs.flatMap((smaller): LikelihoodRatio[] =>
    runs.flatMap((larger): LikelihoodRatio[] => {
      const df = (larger.parameterCount ?? 0) - (smaller.parameterCount ?? 0);
      const gain = 2 * ((larger.logLik ?? NaN) - (smaller.logLik ?? NaN));
      if (df <= 0 || !(gain > -0.1 - 3 * Math.hypot(larger.mcse ?? 0, smaller.mcse ?? 0))) return [];
      const statistic = Math.max(0, gain);
      return [
        { smaller: smaller.name, larger: larger.name, statistic, df, pValue: chiSquaredCdf(statistic, df, true) },
      ];
    }),
  );
}

function sharedPredictions(runs: readonly NamedResult[]): Comparison['predictions'] {
  const all = runs.map(({ result }): NonNullable<Result['prediction']> => result.prediction ?? {});
  const shared = Object.keys(all[0]).filter((node): boolean => all.every((own): boolean => Object.hasOwn(own, node)));
  return Object.fromEntries(
    shared.map((node): [string, Distribution[]] => [
      node,
      all.map(({ [node]: { mcse, rhat, essBulk, essTail, ...shape } }): Distribution => shape),
    ]),
  );
}

function conclude([best, ...others]: readonly RankedRun[], criterion: string): string {
  const scored = others.filter(({ delta }): boolean => delta !== null);
  if (scored.length === 0) return `The runs cannot be ranked: fewer than two have a ${criterion} value.`;
  const rivals = scored.filter(({ delta, deltaSe, mcse }): boolean => {
    const noise = Math.max(deltaSe ?? 0, Math.hypot(mcse ?? 0, best.mcse ?? 0));
    return (delta ?? 0) < Math.max(NO_DIFFERENCE, 2 * noise);
  });
  if (rivals.length === 0)
    return `${best.name} has the most support: its ${criterion} is lower by ${scored[0].delta?.toFixed(1)}.`;
  const names = rivals.map(({ name }): string => name).join(' or ');
  return `${best.name} has the lowest ${criterion}, but the data do not clearly prefer it to ${names}.`;
}

function doubtsOn({ name, result: { cloning, criteria, verdict, partial, warnings } }: NamedResult): Warnings {
  const doubts: Warnings = [];
  const doubt = (code: string, message: string): void => void doubts.push({ code, message: `${name} ${message}` });
  if (cloning?.status === 'not-estimable') {
    doubt('not-estimable', 'is not estimable, so AIC and the likelihood-ratio test count too many parameters.');
  } else if (cloning?.status === 'boundary') {
    doubt('boundary', 'has a parameter on a boundary, where the likelihood-ratio test is conservative.');
  } else if (verdict.status === 'bad' || partial || cloning?.status === 'more-clones') {
    doubt('unreliable-run', `may be ranked wrongly. ${verdict.headline}`);
  }
  for (const { code, message } of warnings.filter(({ code }): boolean => AFFECTS_AIC.includes(code))) {
    doubt(code, `may be ranked wrongly. ${message}`);
  }
  if (cloning ? cloning.aic === null : (criteria?.waic ?? null) === null) {
    const cause = 'Run it with "checks": true. A model that observes dinterval, dround or dsum has none.';
    doubt('no-criterion', cloning ? 'has no log-likelihood.' : `has no WAIC. ${cause}`);
  } else if (criteria && criteria.influential > criteria.pointwise.length / 20) {
    doubt(
      'waic-unreliable',
      `has ${criteria.influential} observations that each sway their own fit, as with latent states, so WAIC and DIC are ` +
        'rough. AIC from data cloning integrates the states out.',
    );
  }
  return doubts;
}
