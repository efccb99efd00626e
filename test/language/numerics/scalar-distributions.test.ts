import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DISTRIBUTIONS } from '../../../language/catalogue/catalogue';
import type { ScalarDistributionName } from '../../../language/catalogue/names';
import { momentsOf } from '../../../language/numerics/moments';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { logProbabilityBetween, truncatedQuantile } from '../../../language/numerics/truncation';
import tails from '../../fixtures/numerics/tails.json';
import { expectClose } from './close';

const NAMES = Object.keys(SCALAR_DISTRIBUTIONS) as ScalarDistributionName[];
const CASES = tails.map(({ name, params, points }) => ({
  name: name as ScalarDistributionName,
  params,
  points: points.map((point) => point.map((value) => (value === '-Inf' ? -Infinity : Number(value)))),
}));

it('has values from R for every proper distribution', () => {
  expect(new Set(CASES.map(({ name }) => name))).toEqual(new Set(NAMES.filter((name) => name !== 'dflat')));
});

describe.each(CASES)('$name $params', ({ name, params, points }) => {
  const family = SCALAR_DISTRIBUTIONS[name];

  it("has R's log density and log tails", () => {
    for (const [x, logDensity, logLower, logUpper] of points) {
      expectClose(family.logDensity(x, params), logDensity, 1e-9, `density at ${x}`, 1);
      // The larger tail is 1 less the smaller, so only the smaller says anything far out.
      const isUpper = logUpper < logLower;
      const logSmall = Math.min(logLower, logUpper);
      expectClose(family.logCdf(x, params, isUpper), logSmall, 1e-9, `small tail at ${x}`);
      expectClose(
        family.logCdf(x, params, !isUpper),
        Math.log1p(-Math.exp(logSmall)),
        1e-6,
        `large tail at ${x}`,
        1e-9,
      );
    }
  });

  it("has quantiles that invert R's tails", () => {
    for (const [x, , logLower, logUpper] of points) {
      const logSmall = Math.min(logLower, logUpper);
      if (logSmall === -Infinity) continue;
      const quantile = family.tailQuantile(
        logSmall + (family.discrete ? (logUpper < logLower ? 1e-9 : -1e-9) : 0),
        params,
        logUpper < logLower,
      );
      expectClose(quantile, x, family.discrete ? 0 : 1e-8, `quantile of ${logSmall}`);
    }
  });

  it('gives the probability and the median between two points, in either tail', () => {
    for (let i = 1; i < points.length; i++) {
      const [[from, , ...fromTails], [to, , ...toTails]] = [points[i - 1], points[i]];
      const [inner, outer] = fromTails[1] < fromTails[0] ? [fromTails[1], toTails[1]] : [toTails[0], fromTails[0]];
      const logMass = inner + Math.log(-Math.expm1(outer - inner));
      const lower = family.discrete ? from + 1 : from;
      expectClose(logProbabilityBetween(name, params, lower, to), logMass, 1e-8, `from ${from} to ${to}`, 1);
      const median = truncatedQuantile(name, 0.5, params, lower, to);
      const shareUpTo = (x: number) => Math.exp(logProbabilityBetween(name, params, lower, x) - logMass);
      const step = family.discrete ? 1 : 1e-9 * Math.abs(median);
      expect(shareUpTo(family.discrete ? median : median + step)).toBeGreaterThan(0.5 - 1e-6);
      expect(shareUpTo(median - step)).toBeLessThan(0.5 + 1e-6);
    }
  });
});

describe.each(NAMES.filter((name) => name !== 'dflat'))('%s', (name) => {
  const family = SCALAR_DISTRIBUTIONS[name];

  it('has the mean and variance of its density', () => {
    const { params } = CASES.find((each) => each.name === name)!;
    const moment = (of: (x: number) => number) => {
      if (family.discrete) {
        return Array.from({ length: 400 }, (_, x) => of(x) * Math.exp(family.logDensity(x, params))).reduce(
          (a, b) => a + b,
        );
      }
      // Over the log odds of the quantile, which reaches far into both tails.
      let sum = 0;
      for (let u = -79.9; u < 80; u += 0.2) {
        const logTail = -Math.log1p(Math.exp(Math.abs(u)));
        sum += 0.2 * Math.exp(2 * logTail + Math.abs(u)) * of(family.tailQuantile(logTail, params, u > 0));
      }
      return sum;
    };
    const { mean, variance } = momentsOf(name, params);
    if (mean === Infinity) return expect(moment((x) => x)).toBeGreaterThan(1e20);
    expectClose(
      mean,
      moment((x) => x),
      1e-3,
      'mean',
      1,
    );
    expectClose(
      variance,
      moment((x) => (x - mean) ** 2),
      1e-3,
      'variance',
    );
  });

  it('answers at once for any numbers, and never with a log density of NaN', () => {
    const extremes = [0, -1, 1, 2, 0.5, 1e-300, 1e-9, 1e9, 1e15, 1e300, Infinity, -Infinity, NaN];
    const number = fc.constantFrom(...extremes);
    const count = DISTRIBUTIONS[name].parameters.length;
    const property = fc.property(number, fc.array(number, { minLength: count, maxLength: count }), (x, params) => {
      const isValid = family.valid(params);
      const logDensity = family.logDensity(x, params);
      expect(isValid ? logDensity : logDensity === -Infinity ? 0 : NaN).not.toBeNaN();
      expect(family.logCdf(x, params, false) > 0).toBe(false);
      if (!isValid) expect(family.quantile(0.3, params)).toBeNaN();
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
