// Results with every part filled in, made from seeded noise rather than by the sampler.
import seedrandom from 'seedrandom';
import type { CloningResult, Decisions, NamedDraws, Result, Series } from '../../../sampler/result/result';

export function normals(count: number, seed: string): Float64Array {
  const uniform = seedrandom(seed);
  return Float64Array.from(
    { length: count },
    () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
}

export function normalSummary(mean: number, sd: number) {
  const [inner, outer] = [0.674 * sd, 1.96 * sd];
  const quantiles = { 'q2.5': mean - outer, q25: mean - inner, q50: mean, q75: mean + inner, 'q97.5': mean + outer };
  return { mean, sd, ...quantiles, mcse: sd / 50, rhat: 1.001, essBulk: 2500, essTail: 2100 };
}

const byName = <T>(names: readonly string[], value: (name: string, position: number) => T) =>
  Object.fromEntries(names.map((name, position) => [name, value(name, position)]));

const TIMES = Array.from({ length: 12 }, (_, i) => i + 1);
const LAST_OBSERVED = 9;
const level = (t: number, harvest = 0) =>
  600 / (1 + 60 * Math.exp(-0.7 * t)) - harvest * Math.max(0, t - LAST_OBSERVED);
const path = (harvest = 0) =>
  TIMES.map((t) => normalSummary(level(t, harvest), level(t) * (t > LAST_OBSERVED ? 0.15 : 0.05)));
const STATES = TIMES.map((t) => `N[${t}]`);

function series(): Series {
  const kind = (t: number) => (t > LAST_OBSERVED ? 'forecast' : t === 4 ? 'missing' : 'fitted');
  return {
    label: 'N',
    timeLabel: 'year',
    points: TIMES.map((t) => ({ node: `N[${t}]`, time: 2000 + t, kind: kind(t) })),
    bayesian: path(),
    observedLabel: 'count',
    observed: TIMES.filter((t) => kind(t) === 'fitted').map((t) => ({
      node: `count[${t}]`,
      time: 2000 + t,
      value: Math.round(level(t) * (t % 2 ? 1.06 : 0.95)),
    })),
    scale: 'linear',
  };
}

function decisions(scenario: string): Decisions {
  const plans = [['baseline', 0] as const, [scenario, 80] as const];
  const effect = (harvest: number) => (_: string, i: number) => {
    const mean = level(i + 1, harvest) - level(i + 1);
    return { mean, lower: 1.2 * mean, upper: 0.8 * mean };
  };
  return {
    method: 'bayesian',
    scenarios: plans.map(([name, harvest]) => ({
      name,
      changes: harvest ? [`harvest is ${harvest}`] : [],
      prediction: byName(STATES, (_, i) => path(harvest)[i]),
      effect: byName(STATES, effect(harvest)),
      series: [path(harvest)],
    })),
    goals: [[12], [10, 11, 12]].map((times, i) => {
      const text = i ? 'ever N < 400' : 'N[12] < 400';
      const chances = (harvest: number) => times.map((t) => 0.02 + (harvest / 400) * (t - LAST_OBSERVED));
      return {
        name: text,
        text,
        kind: i ? 'ever' : 'at',
        upper: 400,
        series: 0,
        steps: times.map((t) => ({ node: `N[${t}]`, time: 2000 + t })),
        outcomes: plans.map(([name, harvest]) => ({
          scenario: name,
          probability: chances(harvest),
          mcse: times.map(() => 0.004),
          netEffect: chances(harvest).map((chance) => chance - 0.02),
        })),
      };
    }),
  };
}

/** Node number i has mean i + 1 and sd 0.1. */
export function bayesianResult(names: readonly string[] = ['r', 'K', 'sigma'], scenario = 'harvest'): Result {
  const noise = [...normals(200, 'checks')];
  const grid = TIMES.map((t) => 0.5 + t / 13);
  const statement = { kind: 'stochastic', distribution: 'dnorm' } as const;
  const parameters = names.slice(0, 3);
  return {
    format: 1,
    verdict: { status: 'good', headline: 'The chains have converged.', advice: [], continuable: false },
    partial: false,
    summary: byName(names, (_, i) => normalSummary(i + 1, 0.1)),
    prediction: byName(STATES, (_, i) => path()[i]),
    predictionMethod: 'bayesian',
    series: [series()],
    decisions: decisions(scenario),
    checks: {
      draws: 200,
      findings: [],
      variables: [
        {
          variable: 'count',
          observations: 8,
          predictive: [
            {
              statistic: 'mean',
              label: 'Mean',
              pValue: 0.5,
              extreme: false,
              observed: noise.map(() => 0),
              replicated: noise,
            },
            {
              statistic: 'sum-of-squares',
              label: 'Sum of squares',
              pValue: 0.99,
              extreme: true,
              observed: noise,
              replicated: noise.toReversed(),
            },
          ],
          residualAcf: [1, 2, 3].map((lag) => ({ lag, mean: 0.1, lower: -0.3, upper: 0.5, noiseBand: 0.6 })),
        },
      ],
    },
    priors: byName(names.slice(0, 1), () => ({
      label: 'dunif(0, 2)',
      x: grid,
      density: grid.map(() => 0.5),
      overlap: 0.2,
    })),
    criteria: {
      draws: 200,
      waic: 80,
      waicSe: 4,
      waicMcse: 0.2,
      pWaic: 3,
      dic: 81,
      pD: 4,
      meanDeviance: 77,
      pointwise: Array(8).fill(10),
      influential: 0,
    },
    warnings: [],
    methods: ['The model was fitted by NUTS.', 'The forecast was simulated forward.'],
    nodes: {
      ...byName(names, (_, i) => ({ role: 'parameter', line: 7 + i }) as const),
      ...byName(STATES, () => ({ role: 'latent', line: 3 }) as const),
    },
    graph: {
      plates: [{ label: 't in 1:n' }],
      inputs: ['harvest'],
      statements: [
        {
          ...statement,
          variable: 'mu',
          kind: 'deterministic',
          distribution: undefined,
          role: 'derived',
          text: 'mu[t] <- ...',
          line: 2,
          plate: 0,
          parents: ['N', 'harvest', ...parameters.slice(0, 2)],
        },
        {
          ...statement,
          variable: 'N',
          role: 'latent',
          text: 'N[t] ~ dnorm(mu[t], 1)',
          line: 3,
          plate: 0,
          parents: ['mu', ...parameters.slice(2)],
        },
        {
          ...statement,
          variable: 'count',
          distribution: 'dpois',
          role: 'data',
          text: 'count[t] ~ dpois(N[t])',
          line: 4,
          plate: 0,
          parents: ['N'],
        },
        ...parameters.map(
          (variable, i) =>
            ({
              ...statement,
              variable,
              role: 'parameter',
              text: `${variable} ~ dnorm(0, 1)`,
              line: 7 + i,
              parents: [],
            }) as const,
        ),
      ],
    },
    data: { observations: 8, variables: ['count'], fingerprint: 'same' },
    run: {
      version: '0.1.0',
      model: 'growth.bug',
      seed: 1,
      chains: 2,
      warmup: 1000,
      iter: 500,
      thin: 1,
      settings: { seed: 1 },
    },
  };
}

/** The first node is estimable, and the others are not. */
function cloning(names: readonly string[]): CloningResult {
  const clones = [1, 4, 16];
  const variance = (position: number, k: number) => (position === 0 ? 1 / k : 1);
  const points = TIMES.map((t) => ({ value: t / 6, logLik: -40 - (t / 6 - 1) ** 2 / 0.32 }));
  return {
    dcdiag: clones.map((k) => ({ clones: k, lambdaMax: 0.2, msError: 2 / k, rSquared: 0.1 / k, rHat: 1.002 })),
    dctable: byName(names, (_, i) =>
      clones.map((k) => ({
        ...normalSummary(i + 1, 0.4 * Math.sqrt(variance(i, k))),
        clones: k,
        scaledVariance: variance(i, k),
      })),
    ),
    mle: byName(names, (_, i) =>
      i === 0
        ? ({
            estimate: 1,
            se: 0.4,
            lower: 0.216,
            upper: 1.784,
            estimable: true,
            status: 'estimable',
            reason: 'Its variance falls like 1/K.',
          } as const)
        : ({
            estimate: i + 1,
            se: null,
            lower: null,
            upper: null,
            estimable: false,
            status: 'not-estimable',
            reason: 'Its variance does not fall.',
          } as const),
    ),
    vcov: [[0.16]],
    vcovNames: names.slice(0, 1),
    estimable: false,
    status: 'not-estimable',
    verdict: 'The model is not estimable.',
    ridges: [{ nodes: names.slice(1), determined: [], message: 'The data cannot separate two nodes.' }],
    parameters: names,
    logLik: -40,
    logLikSe: 0.01,
    aic: 86,
    aicc: 92,
    parameterCount: 3,
    profiles: byName(names.slice(0, 1), () => ({
      points,
      estimate: 1,
      maximum: -40,
      cutoff: -41.92,
      lower: 0.216,
      upper: 1.784,
    })),
  };
}

export function clonedResult(names: readonly string[] = ['r', 'K', 'sigma'], scenario?: string): Result {
  const base = bayesianResult(names, scenario);
  return {
    ...base,
    verdict: {
      status: 'bad',
      headline: 'Two nodes are not estimable.',
      advice: ['Fix one of them.', 'Add replicate counts.'],
      continuable: true,
    },
    warnings: [{ code: 'not-estimable', message: `${names[1]} is not estimable.`, nodes: [names[1]] }],
    cloning: cloning(names),
    criteria: undefined,
    run: { ...base.run, clones: [1, 4, 16], settings: { seed: 1, cloning: { clones: [1, 4, 16] } } },
  };
}

export function drawsOf({ summary, run }: Result, names: readonly string[] = Object.keys(summary)): NamedDraws {
  const column = (name: string) =>
    normals(run.chains * run.iter, name).map((z) => summary[name].mean! + summary[name].sd! * z);
  return { names, chains: run.chains, length: run.iter, columns: names.map(column) };
}
