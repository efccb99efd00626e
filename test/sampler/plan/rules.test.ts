// Each rule of the inference plan against plain NUTS and single steps, on the nodes that it removes too.
import { describe, expect, it } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { expectSamePosterior, fitOf, PLAIN, requestOf, wander } from '../engine/fit-of';

const counts = wander(20, 3, 0.4).map((x) => Math.round(Math.exp(x)));
const withGaps = (values: number[]) => values.map((value, t) => (t % 7 === 3 ? null : value));

type Case = [method: RegExp, body: string, data: InlineValues, names: string[]];

const observedBy = (observation: string, y: number[]): Case => [
  / x were .*whitened/,
  `x[1] ~ dnorm(0, 1); for (t in 2:20) { x[t] ~ dnorm(b * x[t - 1], 4) } for (t in 1:20) { ${observation} }
   b ~ dunif(-1, 1); tau ~ dlnorm(2.5, 2)`,
  { y: withGaps(y) },
  ['b', 'tau', 'x[4]', 'x[9]'],
];
const levels = wander(20, 0, 0.6);
const withOutlier = levels.map((value, t) => (t === 8 ? value + 2 : value));

const MODELS: Record<string, Case> = {
  'a local level with gaps': [
    / x were .*Kalman/,
    `x[1] ~ dnorm(0, 0.1); for (t in 2:20) { x[t] ~ dnorm(a + b * x[t - 1], 1 / s^2) } for (t in 1:20) { y[t] ~ dnorm(x[t], 4) }
     a ~ dnorm(0, 1); b ~ dunif(-1, 1); s ~ dlnorm(0, 4)`,
    { y: withGaps(wander(20, 1, 1)) },
    ['a', 'b', 's', 'x[1]', 'x[4]', 'x[20]', 'y[11]'],
  ],
  'a vector state with time-varying coefficients': [
    / x were .*Kalman/,
    `x[1, 1:2] ~ dmnorm(zero, P); for (t in 2:15) { m[t, 1] <- b * x[t - 1, 1] + w[t] * x[t - 1, 2]; m[t, 2] <- 0.5 * x[t - 1, 2]
     x[t, 1:2] ~ dmnorm(m[t, ], tau * P) } for (t in 1:15) { y[t] ~ dnorm(x[t, 1] - w[t] * x[t, 2], 2) } b ~ dunif(-1, 1); tau ~ dgamma(5, 5)`,
    {
      y: withGaps(wander(15, 0, 1)),
      w: wander(15, 0.5, 0.3, 'w'),
      zero: [0, 0],
      P: [
        [2, 0.8],
        [0.8, 1],
      ],
    },
    ['b', 'tau', 'x[4,1]', 'x[9,2]'],
  ],
  'a state that sums its innovations': [
    / e were .*Kalman/,
    `x[1] <- 0; for (t in 2:20) { e[t] ~ dnorm(drift, tau); x[t] <- x[t - 1] + e[t]; y[t] ~ dlnorm(x[t], 9) } drift ~ dnorm(0, 1); tau ~ dgamma(4, 1)`,
    { y: [null, ...wander(19, 0, 0.5).map(Math.exp)] },
    ['drift', 'tau', 'e[5]', 'x[17]'],
  ],
  'a hidden Markov chain': [
    / z were .*summed out/,
    `z[1] ~ dbern(0.5); for (t in 2:20) { z[t] ~ dbern(ifelse(z[t - 1] == 1, stay, 0.3)) } for (t in 1:20) { y[t] ~ dnorm(gap * z[t], 1) }
     stay ~ dbeta(3, 2); gap ~ dlnorm(0.5, 9)`,
    { y: wander(20, 0.8, 1) },
    ['stay', 'gap', 'z[1]', 'z[12]'],
  ],
  'repeated detection histories': [
    / z were .*summed out/,
    `for (i in 1:30) { z[i] ~ dbern(psi); y[i] ~ dbin(z[i] * p, 4) } sites <- sum(z); psi ~ dunif(0, 1); p ~ dunif(0, 1)`,
    { y: Array.from({ length: 30 }, (_, i) => [0, 0, 1, 2, 0, 1][i % 6]) },
    ['psi', 'p', 'sites', 'z[1]'],
  ],
  'a change point': [
    / k was summed out/,
    `k ~ dcat(rep(1, 20)); for (t in 1:20) { y[t] ~ dpois(rate[1 + step(t - k)]) } for (j in 1:2) { rate[j] ~ dgamma(20, 1) }`,
    { y: counts.map((_, t) => (t < 9 ? 17 : 23) + (t % 3)) },
    ['k', 'rate[1]', 'rate[2]'],
  ],
  'Ricker growth with Poisson counts': [
    / x were .*whitened/,
    `x[1] ~ dnorm(3, 1); for (t in 2:20) { x[t] ~ dnorm(x[t - 1] + r * (1 - exp(x[t - 1]) / K), 1 / s^2) } for (t in 1:20) { y[t] ~ dpois(exp(x[t])) }
     r ~ dlnorm(-1, 4); K ~ dlnorm(3, 4); s ~ dlnorm(-1, 4)`,
    { y: withGaps(counts) },
    ['r', 'K', 's', 'x[4]', 'x[20]'],
  ],
  'Student errors': observedBy('y[t] ~ dt(x[t], tau, 4)', withOutlier),
  'double exponential errors': observedBy('y[t] ~ ddexp(x[t], sqrt(tau))', withOutlier),
  'gamma errors': observedBy('y[t] ~ dgamma(tau, tau / exp(x[t]))', levels.map(Math.exp)),
  'beta errors': observedBy(
    'y[t] ~ dbeta(4 * tau * ilogit(x[t]), 4 * tau * ilogit(-x[t]))',
    levels.map((x) => 1 / (1 + Math.exp(-x))),
  ),
  'a mixture of errors with labels': observedBy(
    'z[t] ~ dbern(0.1); y[t] ~ dnorm(x[t], tau / (1 + 8 * z[t]))',
    withOutlier,
  ),
  'dnormmix errors': observedBy('y[t] ~ dnormmix(c(x[t], x[t]), c(tau, tau / 9), c(9, 1))', withOutlier),
  'binomial and Poisson demography': [
    /moved as real numbers/,
    `N[1] ~ dpois(20); for (t in 2:8) { S[t] ~ dbin(s, N[t - 1]); R[t] ~ dpois(f * N[t - 1]); N[t] <- S[t] + R[t] }
     for (t in 1:8) { y[t] ~ dpois(N[t]) } s ~ dbeta(30, 30); f ~ dgamma(20, 40)`,
    { y: counts.slice(0, 8) },
    ['s', 'f', 'S[3]', 'N[8]'],
  ],
  'crossed random effects': [
    / u and v were .*whitened/,
    `for (i in 1:5) { u[i] ~ dnorm(0, tau) } for (j in 1:4) { v[j] ~ dt(0, 2 * tau, 5) }
     for (i in 1:5) { for (j in 1:4) { y[4 * i + j - 4] ~ dpois(exp(a + u[i] + s * v[j])) } } a ~ dnorm(3, 1); tau ~ dgamma(4, 1); s ~ dlnorm(0, 9)`,
    { y: counts },
    ['a', 'tau', 's', 'u[2]', 'v[3]'],
  ],
};

const modelOf = (name: string) => {
  const [method, body, data, names] = MODELS[name];
  return { method, names, request: requestOf(`model { ${body} }`, data, names) };
};

describe.each(Object.keys(MODELS))('%s', (name) => {
  it('gives the posterior of the plain path', async () => {
    const { method, names, request } = modelOf(name);
    const plain = await fitOf({ ...request, iter: 2500 }, { rules: PLAIN });
    expect(plain.methods.join()).not.toMatch(/Kalman|summed|whitened|independence|real numbers/);
    for (const independence of [true, false]) {
      const fit = await fitOf(request, { rules: { independence } });
      expect(fit.methods).toContainEqual(expect.stringMatching(method));
      expectSamePosterior(fit, plain, names);
    }
  });
});

it('a long series, refreshed along its gradient, gives the posterior of the plain path', async () => {
  const text = `model { for (j in 1:2) { x[1, j] ~ dnorm(1, 1); for (t in 2:n[j]) { x[t, j] ~ dnorm(1 + b * (x[t - 1, j] - 1), tau) }
    for (t in 1:n[j]) { y[t + 410 * (j - 1)] ~ dpois(exp(x[t, j])) } } b ~ dunif(-1, 1); tau ~ dgamma(2, 1) }`;
  const y = wander(415, 0.7, 0.9).map((x) => Math.floor(Math.exp(x)));
  const names = ['b', 'tau', 'x[1,1]', `x[${y.indexOf(0) + 1},1]`, 'x[410,1]', 'x[3,2]'];
  const request = requestOf(text, { n: [410, 5], y }, names, { clones: 2 });
  const fit = await fitOf(request);
  expect(fit.methods.join()).toMatch(/refreshed along their gradient/);
  expectSamePosterior(fit, await fitOf(request, { rules: PLAIN }), names);
});

it('falls back to whitening where the states are not linear', async () => {
  const { methods } = await fitOf({ ...modelOf('Ricker growth with Poisson counts').request, iter: 10 });
  expect(methods.join()).not.toMatch(/Kalman/);
});

describe('clones', () => {
  const model = (observation: string, copies: number) => `model {
    for (k in 1:${copies}) { x[1, k] ~ dnorm(3, 1); for (t in 2:20) { x[t, k] ~ dnorm(3 + b * (x[t - 1, k] - 3), tau) }
      for (t in 1:20) { y[t, k] ~ ${observation} } } b ~ dunif(-1, 1); tau ~ dgamma(1, 1) }`;
  const dataOf = (copies: number) => ({ y: counts.map((count) => new Array<number>(copies).fill(count)) });
  const names = ['b', 'tau', 'x[7,1]'];

  it.each([
    ['dlnorm(x[t, k], 20)', /raised to that power/],
    ['dpois(exp(x[t, k]))', /shared one Laplace fit/],
  ])('of %s give the posterior of the copies written out', async (observation, sharing) => {
    const written = requestOf(model(observation, 3), dataOf(3), names);
    // A value of the last copy is wanted too, so the copies cannot be folded.
    const unfolded = await fitOf(requestOf(model(observation, 3), dataOf(3), [...names, 'x[1,3]']), { rules: PLAIN });
    expect(unfolded.methods.join()).not.toMatch(/clones/);
    for (const request of [written, requestOf(model(observation, 1), dataOf(1), names, { clones: 3 })]) {
      const fit = await fitOf(request);
      expect(fit.methods.at(-1)).toMatch(/^The 3 clones/);
      expect(fit.methods.at(-1)).toMatch(sharing);
      expectSamePosterior(fit, unfolded, names);
    }
  });

  it.each([true, false])('that leave a lane idle count once each (independence: %s)', async (independence) => {
    const observation = 'dpois(exp(x[t, k]))';
    const unfolded = requestOf(model(observation, 11), dataOf(11), [...names, 'x[1,11]']);
    const cloned = requestOf(model(observation, 1), dataOf(1), names, { clones: 11 });
    const fit = await fitOf(cloned, { rules: { independence } });
    expectSamePosterior(fit, await fitOf(unfolded, { rules: PLAIN }), names);
  });

  it('are not found among copies that differ in one value', async () => {
    const { y } = dataOf(3);
    y[11][2]++;
    const fit = await fitOf(requestOf(model('dpois(exp(x[t, k]))', 3), { y }, names, { iter: 10 }));
    expect(fit.methods.join()).not.toMatch(/clones/);
  });
});
