import { describe, it } from 'vitest';
import { DISTRIBUTIONS } from '../../../language/catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../../language/catalogue/domains';
import type { ScalarDistributionName } from '../../../language/catalogue/names';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { truncatedQuantile } from '../../../language/numerics/truncation';
import { draw } from '../../../sampler/random/draw';
import { Random } from '../../../sampler/random/random';
import tails from '../../fixtures/numerics/tails.json';
import { graphOf } from '../../support/graph-of';
import { arrayOf, byQuadrature, expectPosterior, midpoints, wholeNumbers } from './exact-posterior';

const rounded = (x: number) => Number(x.toPrecision(4));

function check(body: string, data: Parameters<typeof byQuadrature>[1], points: number[], sameAs = body) {
  return expectPosterior(`model { ${body} }`, data, byQuadrature(`model { ${sameAs} }`, data, points));
}

describe.each([...new Set(tails.map(({ name }) => name as ScalarDistributionName))])('%s', (name) => {
  const { params } = tails.find((each) => each.name === name)!;
  const family = SCALAR_DISTRIBUTIONS[name];
  const quantile = (p: number) => rounded(family.quantile(p, params));
  const [low, middle, high] = [0.15, 0.5, 0.85].map(quantile);
  const between = (from: number, to: number) => (family.discrete ? wholeNumbers(from, to) : midpoints(from, to, 600));

  // A logistic child, because a normal one would let the engine integrate some priors out.
  const child = `y ~ dlogis(x, ${rounded(4 / (high - low))})`;
  const [least, most] = family.support(params);
  const reach = (side: number) => (family.discrete ? Math.round : Number)(high + side * 4 * (high - low));
  const [from, to] = [Math.max(least, reach(-1)), Math.min(most, reach(1))];
  const prior = `x ~ ${name}(${params.join(', ')})`;

  it('as a prior', () => check(`${prior}; ${child}`, { y: high }, between(from, to)));

  if (name !== 'dbern') {
    it('as a prior between bounds', () =>
      check(`${prior} T(${low}, ${high}); ${child}`, { y: high }, between(low, high)));
    it('as a prior above a bound', () =>
      check(`${prior} T(${middle}, ); ${child}`, { y: middle }, between(middle, to)));
  }

  describe.each(DISTRIBUTIONS[name].parameters.map((parameter, at) => ({ ...parameter, at })))(
    'with $name unknown',
    ({ domain, at }) => {
      const value = params[at];
      const { whole, lower } = DOMAIN_LIMITS[domain];
      const [first, last] = lower === 0 ? [0.5 * value, 1.75 * value] : [value - 1, value + 1];
      const points = whole ? wholeNumbers(value - 1, value + 6) : midpoints(first, last);
      const unknown = whole ? `x ~ dpois(${value}) T(${value - 1}, ${value + 6})` : `x ~ dunif(${first}, ${last})`;
      const call = `${name}(${params.map((each, i) => (i === at ? 'x' : each)).join(', ')})`;
      const within = (lowest?: number, highest?: number) =>
        [0.1, 0.35, 0.6, 0.8, 0.9, 0.95].map((p) => rounded(truncatedQuantile(name, p, params, lowest, highest)));
      const likelihood = (bounds: string) => `${unknown}; for (i in 1:6) { y[i] ~ ${call} ${bounds} }`;

      it('as a likelihood', () => check(likelihood(''), { y: within() }, points));

      if (name === 'dbern') return;
      it('truncated on both sides', () => check(likelihood(`T(${low}, ${high})`), { y: within(low, high) }, points));
      it('truncated below', () => check(likelihood(`T(${middle}, )`), { y: within(middle) }, points));

      // A count above a cutpoint is at least one more.
      const censored = `${likelihood('')} for (i in 1:2) { t[i] ~ ${call} C(${family.discrete ? middle + 1 : middle}, ) }`;
      const intervals = `${likelihood('')} for (i in 1:2) { t[i] ~ ${call}; over[i] ~ dinterval(t[i], ${middle}) }`;
      it('censored by C(,)', () => check(censored, { y: within() }, points));
      it('censored by dinterval', () => check(intervals, { y: within(), over: [1, 1] }, points, censored));
    },
  );
});

it('dflat as a prior', () => check('x ~ dflat(); y ~ dlogis(x, 2)', { y: 3 }, midpoints(-5, 11, 600)));

const ARRAYS = {
  mu: [1, -2, 0.5],
  w: [0.2, 1.3, 0, 0.5],
  cuts: [-1, 0.5, 2],
  S: [
    [2, 0.9, -0.4],
    [0.9, 1, 0.2],
    [-0.4, 0.2, 1.5],
  ],
  Q: [
    [-0.7, 0.4, 0.3],
    [0.2, -0.5, 0.3],
    [0, 0, 0],
  ],
};

describe('a distribution of arrays as a prior', () => {
  // The child sees one element, and another one is judged.
  it.each<[string, string, string, number]>([
    ['v', 'dcat(w)', 'v', 4],
    ['v', 'dmstate(1, 1.7, Q)', 'v', 2],
    ['v', 'dnormmix(mu, c(1, 4, 0.5), c(2, 1, 1))', 'v', -1],
    ['v', 'dordered.logit(0.3, cuts)', 'v', 2],
    ['v', 'dordered.probit(0.3, cuts)', 'v', 2],
    ['v[2]', 'ddirch(w + 0.5 * (w > 0))', '3 * v[4]', 2],
    ['v[2]', 'dmnorm(mu, S)', 'v[1]', 2],
    ['v[2]', 'dmnorm.vcov(mu, S)', 'v[1]', 2],
    ['v[2]', 'dmt(mu, S, 7)', 'v[1]', 2],
    ['v[2]', 'dmulti(w, 9)', 'v[4]', 4],
    ['v[2]', 'dsample(c(1, 2, 6, 0.5), 2)', 'v[1]', 1],
    ['v[1, 2]', 'dwish(S, 4.5)', 'v[1, 1]', 3],
    ['v[3, 3]', 'dwish(S, 4.5)', 'v[1, 2]', -3],
    ['log(v[1, 1])', 'dscaled.wishart(c(1, 2), 3)', 'log(v[2, 2])', 0],
  ])('%s of %s', (judged, call, seen, y) => {
    const text = `model { v ~ ${call}; x <- ${judged}; seen <- ${seen}; y ~ dlogis(seen, 2) }`;
    const graph = graphOf(text, ARRAYS);
    const [{ distribution, args, value }] = graph.nodes;
    const arrays = args.map((operand) => arrayOf(graph, operand));
    const rows = value.dims[0] ?? 1;
    const [judgedOf, seenOf] = [judged, seen].map((formula) => {
      const indexed = formula.replace(/v(?:\[(\d)(?:, (\d))?\])?/, (_, i = 1, j = 1) => `v[${i - 1 + (j - 1) * rows}]`);
      return new Function('v', `return ${indexed.replace('log', 'Math.log')}`);
    });
    const random = new Random(call);
    const out = new Float64Array(value.elements.length);
    const exact = { points: [] as number[], logWeights: [] as number[] };
    for (let i = 0; i < 50_000; i++) {
      draw(distribution, arrays, random, out);
      exact.points.push(judgedOf(out));
      exact.logWeights.push(SCALAR_DISTRIBUTIONS.dlogis.logDensity(y, [seenOf(out), 2]));
    }
    return expectPosterior(text, { ...ARRAYS, y }, exact);
  });
});

describe('a distribution of arrays as a likelihood', () => {
  const [vector, matrix] = [[2, -1, 0.3], ARRAYS.S];
  it.each<[string, number | number[] | number[][]]>([
    ['dcat(c(x, 1, 0, x^2))', 4],
    ['ddirch(c(x, 2, 0, 3 * x))', [0.1, 0.3, 0, 0.6]],
    ['dmnorm(x * mu, S)', vector],
    ['dmnorm(mu, x * S)', vector],
    ['dmnorm(mu, inverse(S + x))', vector],
    ['dmnorm.vcov(x * mu, S)', vector],
    ['dmnorm.vcov(mu, S + x)', vector],
    ['dmstate(1, x, Q)', 1],
    ['dmstate(1, 2, x * Q)', 2],
    ['dmt(x * mu, S, 4)', vector],
    ['dmt(mu, x * S, 4)', vector],
    ['dmt(mu, S, x^2)', vector],
    ['dmulti(c(x, 1, 0, 2), 9)', [5, 1, 0, 3]],
    ['dnormmix(x * mu, c(1, 4, 0.5), c(2, 1, 1))', -3],
    ['dnormmix(mu, x * c(1, 4, 0.5), c(2, 1, 1))', 4],
    ['dnormmix(mu, c(1, 4, 0.5), c(1, x, 1))', -2],
    ['dordered.logit(x, cuts)', 2],
    ['dordered.logit(0.3, x * cuts)', 4],
    ['dordered.probit(x, cuts)', 1],
    ['dordered.probit(0.3, x * cuts)', 3],
    ['dsample(c(x, 2, x^2, 0.5), 2)', [1, 0, 1, 0]],
    ['dscaled.wishart(x * c(1, 2, 0.5), 3)', matrix],
    ['dscaled.wishart(c(1, 2, 0.5), x)', matrix],
    ['dwish(x * S, 4.5)', matrix],
    ['dwish(S, 2 + 3 * x)', matrix],
  ])('%s', (call, y) => check(`x ~ dunif(0.2, 3); y ~ ${call}`, { ...ARRAYS, y }, midpoints(0.2, 3)));

  it('dmulti with an unknown total', () =>
    check(
      'x ~ dunif(1, 20); n ~ dpois(x); y ~ dmulti(w, n)',
      { ...ARRAYS, y: [1, 5, 0, 3] },
      midpoints(1, 20),
      'x ~ dunif(1, 20); n ~ dpois(x) C(9, 9)',
    ));

  it('dmnorm with a missing element', () =>
    check(
      'x ~ dunif(0.2, 3); y ~ dmnorm.vcov(x * mu, S)',
      { ...ARRAYS, y: [2, null, 0.3], seen: [2, 0.3] },
      midpoints(0.2, 3),
      'x ~ dunif(0.2, 3); seen ~ dmnorm.vcov(x * mu[c(1, 3)], S[c(1, 3), c(1, 3)])',
    ));
});

describe('an observed function', () => {
  it.each([
    ['t ~ dnorm(x, 1); y ~ dinterval(t, c(-1, 0.5, 1))', 2, 't ~ dnorm(x, 1) C(0.5, 1)'],
    ['t ~ dnorm(x, 1); y ~ dinterval(t, c(-1, 0.5, 1))', 0, 't ~ dnorm(x, 1) C(, -1)'],
    ['t ~ dexp(x); y ~ dround(t, 0)', 1, 't ~ dexp(x) C(0.5, 1.5)'],
    ['t ~ dnorm(x, 4); y ~ dround(t, 1)', 1.2, 't ~ dnorm(x, 4) C(1.15, 1.25)'],
    ['a ~ dpois(x); b ~ dpois(2); y ~ dsum(a, b)', 6, 'y ~ dpois(x + 2)'],
    ['a ~ dnorm(x, 1); b ~ dnorm(1, 1); y ~ dsum(a, b)', 2, 'y ~ dnorm(x + 1, 0.5)'],
    ['a ~ dgamma(x, 1); b ~ dgamma(2, 1); y ~ dsum(a, b)', 6, 'y ~ dgamma(x + 2, 1)'],
    ['for (i in 1:3) { a[i] ~ dpois(x) } y ~ sum(a)', 6, 'y ~ dpois(3 * x)'],
    ['for (i in 1:3) { a[i] ~ dexp(x) } y ~ sum(a)', 4, 'y ~ dgamma(3, x)'],
  ])('%s at %d', (body, y, sameAs) =>
    check(`x ~ dunif(0.2, 3); ${body}`, { y }, midpoints(0.2, 3), `x ~ dunif(0.2, 3); ${sameAs}`),
  );
});
