import { expect, test } from 'vitest';
import { cloneData, hasCloneLoop } from '../../../language/data/clone-data';
import { valuesOf } from '../../../language/data/inline-values';
import { plain } from '../../support/load-files';

const M = [
  [1, 2],
  [3, null],
];

test.each([
  ['multiply', 3, 6],
  ['unchanged', M, M],
  [
    'dcdim',
    [1, 2],
    [
      [1, 1],
      [2, 2],
    ],
  ],
  [
    'dcdim',
    [[1], [2]],
    [
      [1, 1],
      [2, 2],
    ],
  ],
  [
    'dcdim',
    M,
    [
      [
        [1, 1],
        [2, 2],
      ],
      [
        [3, 3],
        [null, null],
      ],
    ],
  ],
  [
    'dctr',
    M,
    [
      [1, 2, 1, 2],
      [3, null, 3, null],
    ],
  ],
  [
    'dctr',
    [1, 2],
    [
      [1, 1],
      [2, 2],
    ],
  ],
  ['dciid', [1, 3, 1], [1, 3, 1, 4, 6, 4]],
  ['none', [1, 2], [1, 2, 1, 2]],
  ['none', M, [...M, ...M]],
])('%s of %j at two clones', (rule, x, expected) => {
  const rules = { [rule]: ['x'] };
  expect(plain(cloneData(valuesOf({ x }), 2, rules))).toEqual({ x: expected });
  // A project's data are already shaped for one clone.
  expect(plain(cloneData(cloneData(valuesOf({ x }), 1, rules), 2, rules))).toEqual({ x: expected });
});

test('only a rule makes a clone loop', () => {
  expect([undefined, {}, { multiply: [] }, { dcdim: ['x'] }].map(hasCloneLoop)).toEqual([false, false, false, true]);
});

test.each([
  [{ multiply: ['x'], unchanged: ['x'] }, 2, /in both "multiply" and "unchanged"/],
  [{ dciid: ['x'] }, 2, /ids that count from 1, but x holds 0/],
  [{ dcdim: ['x'] }, 100_000, /20,000,000 values/],
])('%j at %i clones is refused', (rules, clones, message) => {
  expect(() => cloneData(valuesOf({ x: Array(200).fill(0) }), clones, rules)).toThrow(message);
});
