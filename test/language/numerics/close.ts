import { expect } from 'vitest';

/** Relative to the expected value, or to `floor` where that is smaller. */
export function expectClose(actual: number, expected: number, tolerance: number, label = '', floor = 0) {
  const isClose = actual === expected || Math.abs(actual - expected) <= tolerance * Math.max(Math.abs(expected), floor);
  expect.soft(isClose, `${label}: ${actual}, expected ${expected}`).toBe(true);
}
