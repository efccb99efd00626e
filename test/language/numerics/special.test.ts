import { expect, it } from 'vitest';
import { multiply } from '../../../language/numerics/matrix';
import { longRun } from '../../../language/numerics/projection-matrix';
import * as special from '../../../language/numerics/special';
import { symmetricEigen } from '../../../language/numerics/symmetric-eigen';
import fromR from '../../fixtures/numerics/special.json';
import { expectClose } from './close';

const { projections, symmetric, ...functions } = fromR;

it.each(Object.keys(functions) as (keyof typeof functions)[])('%s agrees with R', (name) => {
  // These two cross zero, where only an absolute error means anything.
  const floor = name === 'logGamma' || name === 'digamma' ? 0.1 : 0;
  for (const row of functions[name]) {
    expectClose(special[name](row[0], row[1]), row.at(-1)!, 1e-12, `${name} of ${row.slice(0, -1)}`, floor);
  }
});

it.each(projections)("gives R's eigenvectors for the projection matrix $matrix", ({ matrix, ...expected }) => {
  const { growthRate, stableStage, reproductiveValue } = longRun(Float64Array.from(matrix), Math.sqrt(matrix.length))!;
  expectClose(growthRate, expected.growthRate, 1e-9);
  stableStage.forEach((share, i) => expectClose(share, expected.stableStage[i], 1e-8, 'stable stage'));
  reproductiveValue.forEach((value, i) => expectClose(value, expected.reproductiveValue[i], 1e-8, 'value', 1));
});

it('has no long run for a matrix with a negative or infinite entry', () => {
  expect(longRun(Float64Array.of(1, -0.1, 0, 1), 2)).toBeUndefined();
  expect(longRun(Float64Array.of(1, Infinity, 0, 1), 2)).toBeUndefined();
});

it("gives R's eigenvalues of a symmetric matrix, with their vectors", () => {
  const { values, vectors } = symmetricEigen(symmetric.matrix, 5);
  values.forEach((value, j) => expectClose(value, symmetric.values[j], 1e-11));
  multiply(symmetric.matrix, vectors, 5, 5, 5).forEach((value, at) => {
    expectClose(value, values[Math.floor(at / 5)] * vectors[at], 1e-12, 'A v', 1);
  });
});
