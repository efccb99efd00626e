// Eigenvalues and eigenvectors of a symmetric matrix, by Jacobi's rotations, which keep small eigenvalues exact.
import { identity } from './matrix';

export interface Eigensystem {
  /** Largest first. */
  readonly values: Float64Array;
  /** The unit eigenvector of `values[j]` is column j. */
  readonly vectors: Float64Array;
}

const MOST_SWEEPS = 60;

function rotateColumns(a: Float64Array, n: number, p: number, q: number, cosine: number, sine: number): void {
  for (let i = 0; i < n; i++) {
    const first = a[i + p * n];
    const second = a[i + q * n];
    a[i + p * n] = cosine * first - sine * second;
    a[i + q * n] = sine * first + cosine * second;
  }
}

/** Makes element (p, q) zero. False if it was as good as zero already. */
function eliminate(a: Float64Array, vectors: Float64Array, n: number, p: number, q: number): boolean {
  const [pp, qq, pq] = [a[p + p * n], a[q + q * n], a[p + q * n]];
  if (!(Math.abs(pq) > Number.EPSILON * Math.sqrt(Math.abs(pp)) * Math.sqrt(Math.abs(qq)))) return false;
  const theta = (qq - pp) / (2 * pq);
  const tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.hypot(theta, 1));
  const cosine = 1 / Math.hypot(tangent, 1);
  rotateColumns(a, n, p, q, cosine, tangent * cosine);
  rotateColumns(vectors, n, p, q, cosine, tangent * cosine);
  a[p + p * n] = pp - tangent * pq;
  a[q + q * n] = qq + tangent * pq;
  a[p + q * n] = a[q + p * n] = 0;
  for (let i = 0; i < n; i++) {
    a[p + i * n] = a[i + p * n];
    a[q + i * n] = a[i + q * n];
  }
  return true;
}

export function symmetricEigen(matrix: ArrayLike<number>, n: number): Eigensystem {
  const a = Float64Array.from(matrix);
  if (!a.every(Number.isFinite)) return { values: new Float64Array(n).fill(NaN), vectors: a.fill(NaN) };
  const unsorted = identity(n);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (let q = 1; q < n; q++) for (let p = 0; p < q; p++) changed = eliminate(a, unsorted, n, p, q) || changed;
  }
  const order = Array.from({ length: n }, (_, i) => i).sort((i, j) => a[j + j * n] - a[i + i * n]);
  const vectors = new Float64Array(n * n);
  order.forEach((from, to) => vectors.set(unsorted.subarray(from * n, (from + 1) * n), to * n));
  return { values: Float64Array.from(order, (i) => a[i + i * n]), vectors };
}
