import { expect, test } from 'vitest';
import {
  formatAtScale,
  formatCount,
  formatDuration,
  formatFixed,
  formatNumber,
  formatProbability,
} from '../../../client/webview/format/number';
import { extent, formatLinearTick, linearTicks, logTicks, wholeTicks } from '../../../client/webview/plot-data/ticks';

test.each([
  [2.17349, '2.17'],
  [0.0021349, '0.00213'],
  [12345.6, '12346'],
  [0.99996, '1.00'],
  [-3.2e-9, '-3.20e-9'],
  [4.56e12, '4.56e12'],
  [null, 'NA'],
  [-Infinity, '-Inf'],
])('%s reads as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('an estimate has as many digits as its uncertainty warrants', () => {
  expect(formatAtScale(1000.123456, 0.0021)).toBe('1000.1235');
  expect(formatAtScale(2.17349, 0.17)).toBe('2.17');
  expect(formatAtScale(0.0123, 5000)).toBe('0.012');
  expect(formatAtScale(2.17349, null)).toBe('2.173');
});

test('a share of draws never reads as impossible or certain', () => {
  expect([0, 0.0004, 0.25, 1].map(formatProbability)).toEqual(['<0.001', '<0.001', '0.250', '>0.999']);
});

test('counts, durations and rounded zeros', () => {
  expect(formatCount(1234567.4)).toBe('1,234,567');
  expect(formatFixed(-0.0001, 2)).toBe('0.00');
  expect([0.31, 9.96, 125, 7300].map(formatDuration)).toEqual(['0.31 s', '10 s', '2 min 5 s', '2 h 1 min']);
});

test('years have whole ticks and no thousands separator', () => {
  const ticks = wholeTicks(1998, 2001, 8);
  expect(ticks.map(formatLinearTick)).toEqual(['1998', '1999', '2000', '2001']);
});

test.each([
  [0.00183, 0.00247, 4, [0.002, 0.0022, 0.0024]],
  [0, 1, 3, [0, 0.5, 1]],
  [1880, 2140, 2, [1900, 2100]],
  [-0.31, 0.02, 4, [-0.3, -0.2, -0.1, 0]],
])('a linear axis from %s to %s has round ticks, two at least and %s at most', (from, to, most, ticks) => {
  expect(linearTicks(from, to, most).map((tick) => tick + 0)).toEqual(ticks);
});

test('the ticks of an axis share their decimals', () => {
  expect([0, 0.5, 1, 0.1 + 0.2 + 1.2].map(formatLinearTick)).toEqual(['0.0', '0.5', '1.0', '1.5']);
  expect([10_000, 10_000.5].map(formatLinearTick)).toEqual(['10000.0', '10000.5']);
});

test.each([
  [2, 900],
  [0.95, 1.04],
  [1e-300, 1e300],
  [3e-13, 0.4],
])('a log axis from %s to %s has a few ticks, all on it', (from, to) => {
  const ticks = logTicks(from, to, 5);
  expect(ticks.length).toBeGreaterThanOrEqual(2);
  expect(ticks.length).toBeLessThanOrEqual(6);
  expect(ticks.every((tick) => tick >= from && tick <= to)).toBe(true);
});

test('a range ignores what cannot be drawn, and is never empty', () => {
  expect(extent([null, NaN, 3, Infinity, -1])).toEqual([-1, 3]);
  expect(extent([0, 2, 8], true)).toEqual([2, 8]);
  expect(extent([4, 4])).toEqual([2, 6]);
});
