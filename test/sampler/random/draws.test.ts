import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DISTRIBUTIONS } from '../../../language/catalogue/catalogue';
import type { ArrayDistributionName, ScalarDistributionName } from '../../../language/catalogue/names';
import { logDensity } from '../../../language/numerics/log-density';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { draw } from '../../../sampler/random/draw';
import { drawScalar } from '../../../sampler/random/draw-scalar';
import { Random } from '../../../sampler/random/random';
import fromJags from '../../fixtures/numerics/draws.json';
import tails from '../../fixtures/numerics/tails.json';

const COUNT = 20_000;

const CASES = tails.map(({ name, params, points }) => ({
  name: name as ScalarDistributionName,
  params,
  points: points.map((point) => point.map((value) => (value === '-Inf' ? -Infinity : Number(value)))),
}));

function drawMany(count: number, next: () => number) {
  return new Float64Array(count).map(next);
}

/** Within 4.5 standard errors, and two draws for shares so small that the normal approximation fails. */
function expectShare(draws: Float64Array, point: number, share: number, referenceCount = Infinity) {
  let atOrBelow = 0;
  for (let i = 0; i < draws.length; i++) if (draws[i] <= point) atOrBelow++;
  const observed = atOrBelow / draws.length;
  const se = Math.sqrt(share * (1 - share) * (1 / draws.length + 1 / referenceCount));
  expect(Math.abs(observed - share), `${observed} at or below ${point}, not ${share}`).toBeLessThan(
    4.5 * se + 2 / draws.length,
  );
}

describe.each(CASES)('$name $params', ({ name, params, points }) => {
  const family = SCALAR_DISTRIBUTIONS[name];

  it("draws in the shares of R's distribution function", () => {
    const random = new Random(`${name} ${params}`);
    const draws = drawMany(COUNT, () => drawScalar(name, params, random));
    expect(draws.subarray(0, 1000).every((x) => family.logDensity(x, params) > -Infinity)).toBe(true);
    for (const [x, , logLower] of points) expectShare(draws, x, Math.min(1, Math.exp(logLower)));
    for (const p of [0.2, 0.7, 0.99]) {
      const x = family.quantile(p, params);
      if (x > 1e-300 || x < 0) expectShare(draws, x, family.cdf(x, params));
    }
  });

  it('draws between bounds, however far out they are', () => {
    const random = new Random(`truncated ${name} ${params}`);
    for (let i = 2; i < points.length; i++) {
      const [[from, , ...fromTails], [middle, , ...middleTails], [to, , ...toTails]] = points.slice(i - 2, i + 1);
      const side = fromTails[1] < fromTails[0] ? 1 : 0;
      const scale = Math.max(fromTails[side], toTails[side]);
      const [a, b, c] = [fromTails, middleTails, toTails].map((logs) => Math.exp(logs[side] - scale));
      const lower = family.discrete ? from + 1 : from;
      const draws = drawMany(name === 'dnt' || name === 'dnchisqr' ? 60 : 300, () =>
        drawScalar(name, params, random, lower, to),
      );
      expect(draws.every((x) => x >= lower && x <= to)).toBe(true);
      expectShare(draws, middle, Math.min(1, (b - a) / (c - a)));
    }
  });
});

describe.each(fromJags)('$name', ({ name, count, args, points, shares }) => {
  const distribution = name as ArrayDistributionName;
  const arrays = args.map((values) => ({ dims: [values.length], values: Float64Array.from(values) }));
  const size = points.length > 1 ? points.length - 1 : 1;

  it("draws in the shares of JAGS's draws", () => {
    const random = new Random(name);
    const columns = points.map(() => new Float64Array(COUNT));
    const out = new Float64Array(size);
    for (let i = 0; i < COUNT; i++) {
      draw(distribution, arrays, random, out);
      columns.forEach((column, j) => (column[i] = j < size ? out[j] : out[0] * out[1]));
      if (i < 200) expect(logDensity(distribution, { dims: [size], values: out }, arrays)).toBeGreaterThan(-Infinity);
    }
    columns.forEach((column, j) => points[j].forEach((point, k) => expectShare(column, point, shares[j][k], count)));
  });

  it('gives NaN where an argument is NaN', () => {
    arrays.forEach((array, broken) => {
      const out = new Float64Array(size);
      const invalid = arrays.with(broken, { ...array, values: array.values.with(0, NaN) });
      draw(distribution, invalid, new Random(name), out);
      expect(out[0], `argument ${broken + 1}`).toBeNaN();
    });
  });
});

it('draws a set in proportion to the product of its weights', () => {
  const random = new Random('sets');
  const args = [[1, 2, 6, 0.5], [2]].map((values) => ({ dims: [values.length], values: Float64Array.from(values) }));
  const out = new Float64Array(4);
  const first = drawMany(COUNT, () => (draw('dsample', args, random, out), out[0]));
  expectShare(first, 0, (12 + 1 + 3) / (2 + 6 + 0.5 + 12 + 1 + 3));
});

describe('extreme parameters', () => {
  const random = new Random('extreme');

  it.each([9.99, 10, 1e6, 1e14, 1e15, 1e18])('keep the spread of a Poisson with mean %d', (mean) => {
    const draws = drawMany(COUNT, () => drawScalar('dpois', [mean], random));
    for (const z of [-2, -0.5, 1, 2.5]) {
      const x = Math.floor(mean + z * Math.sqrt(mean));
      expectShare(draws, x, SCALAR_DISTRIBUTIONS.dpois.cdf(x, [mean]));
    }
  });

  it('keep the logarithm of a gamma with a tiny shape, which is nearly an exponential over the shape', () => {
    const draws = drawMany(COUNT, () => random.logGamma(1e-8));
    for (const x of [0.1, 1, 3]) expectShare(draws, -x * 1e8, Math.exp(-x));
  });

  it('never give 0 for a precision, or 0 or 1 for a probability', () => {
    expect(Math.min(...drawMany(1000, () => drawScalar('dgamma', [1e-6, 1e-6], random)))).toBeGreaterThan(0);
    const draws = drawMany(COUNT, () => drawScalar('dbeta', [1e-5, 3e-5], random));
    expect(draws.every((p) => p > 0 && p < 1)).toBe(true);
    expectShare(draws, 0.5, 0.75);
  });

  it.each<[ScalarDistributionName, number[], number]>([
    ['dpois', [Infinity], Infinity],
    ['dpois', [NaN], NaN],
    ['dpois', [-1], NaN],
    ['dpois', [0], 0],
    ['dbin', [0.5, Infinity], Infinity],
    ['dbin', [1, 7], 7],
    ['dbin', [0.5, 2.5], NaN],
    ['dnegbin', [0, 3], Infinity],
    ['dnegbin', [1e-320, 3], Infinity],
    ['dnorm', [-Infinity, 1], -Infinity],
    ['dnorm', [3, Infinity], 3],
    ['dnorm', [NaN, 1], NaN],
    ['dnorm', [0, 0], NaN],
    ['dlnorm', [-Infinity, 1], 0],
    ['dlnorm', [Infinity, 1], Infinity],
    ['dflat', [], NaN],
  ])('%s %j gives %d', (name, params, expected) => {
    expect(drawScalar(name, params, random)).toBe(expected);
  });

  it('give NaN between bounds that hold no probability', () => {
    expect(drawScalar('dpois', [3], random, 1.2, 1.8)).toBeNaN();
    expect(drawScalar('dgamma', [2, 1], random, -3, -1)).toBeNaN();
    expect(drawScalar('dpois', [Infinity], random, 0, 10)).toBeNaN();
  });

  it.each(Object.keys(SCALAR_DISTRIBUTIONS) as ScalarDistributionName[])('never hang %s', (name) => {
    const number = fc.constantFrom(0, -1, 0.5, 1, 3, 1e-300, 1e-9, 1e9, 1e15, 1e300, Infinity, NaN);
    const count = DISTRIBUTIONS[name].parameters.length;
    const params = fc.array(number, { minLength: count, maxLength: count });
    const property = fc.property(params, fc.constantFrom(-Infinity, 0.7, 1e12), (values, lower) => {
      const x = drawScalar(name, values, random, lower);
      return Number.isNaN(x) || x >= lower;
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('a stream', () => {
  it('has normal tails beyond the last layer of its ziggurat', () => {
    const random = new Random('tails');
    const draws = drawMany(4e6, () => random.normal());
    // pnorm in R
    for (const [z, share] of [
      [4.2, 1.334575e-5],
      [3.7, 1.077997e-4],
      [3, 1.349898e-3],
      [1, 0.1586553],
      [0.1, 0.4601722],
    ]) {
      expectShare(draws, -z, share);
      expectShare(draws, z, 1 - share);
    }
  });

  it('repeats with its seed, and goes on from a saved state', () => {
    const [first, second] = [new Random('a'), new Random('a')];
    expect(drawMany(9, () => first.gamma(2))).toEqual(drawMany(9, () => second.gamma(2)));
    const resumed = Random.restore(JSON.parse(JSON.stringify(first.save())));
    expect(drawMany(9, () => resumed.normal())).toEqual(drawMany(9, () => first.normal()));
    expect(new Random('b').uniform()).not.toBe(new Random('a').uniform());
  });

  it('gives every whole number below n equally often', () => {
    const random = new Random('integers');
    for (const n of [3, 5000]) {
      const draws = drawMany(COUNT, () => random.integer(n));
      for (const x of [-1, 0, Math.floor(n / 2), n - 1]) expectShare(draws, x, (x + 1) / n);
    }
  });
});
