// Dense linear algebra on matrices stored by column. `n` is the order of a square matrix.

type Numbers = ArrayLike<number>;

export function orderOf(square: Numbers): number {
  return Math.round(Math.sqrt(square.length));
}

export function total(values: Numbers): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function identity(n: number): Float64Array {
  const result = new Float64Array(n * n);
  for (let i = 0; i < n; i++) result[i + i * n] = 1;
  return result;
}

export function transpose(a: Numbers, rows: number, columns: number): Float64Array {
  const result = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result[j + i * columns] = a[i + j * rows];
  return result;
}

export function multiply(a: Numbers, b: Numbers, rows: number, inner: number, columns: number): Float64Array {
  const result = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) {
    for (let k = 0; k < inner; k++) {
      const factor = b[k + j * inner];
      for (let i = 0; i < rows; i++) result[i + j * rows] += a[i + k * rows] * factor;
    }
  }
  return result;
}

/** The lower triangular L with L Lᵀ = (A + Aᵀ) / 2; undefined unless that is positive definite. */
export function cholesky(a: Numbers, n: number): Float64Array | undefined {
  const lower = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    const column = j * n;
    for (let i = j; i < n; i++) lower[i + column] = a[i + column] / 2 + a[j + i * n] / 2;
    for (let k = 0; k < j; k++) {
      const factor = lower[j + k * n];
      for (let i = j; i < n; i++) lower[i + column] -= lower[i + k * n] * factor;
    }
    const pivot = Math.sqrt(lower[j + column]);
    if (!(pivot > 0 && pivot < Infinity)) return undefined;
    for (let i = j; i < n; i++) lower[i + column] /= pivot;
  }
  return lower;
}

/** The log determinant of L Lᵀ. */
export function choleskyLogDet(lower: Numbers, n: number): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.log(lower[i + i * n]);
  return 2 * sum;
}

/** Replaces b with L⁻¹ b. */
export function solveLower(lower: Numbers, n: number, b: Float64Array): Float64Array {
  for (let j = 0; j < n; j++) {
    const value = (b[j] /= lower[j + j * n]);
    for (let i = j + 1; i < n; i++) b[i] -= lower[i + j * n] * value;
  }
  return b;
}

/** Replaces b with L⁻ᵀ b. */
export function solveLowerTransposed(lower: Numbers, n: number, b: Float64Array): Float64Array {
  for (let j = n - 1; j >= 0; j--) {
    let value = b[j];
    for (let i = j + 1; i < n; i++) value -= lower[i + j * n] * b[i];
    b[j] = value / lower[j + j * n];
  }
  return b;
}

/** The inverse of L Lᵀ, exactly symmetric. */
export function choleskyInverse(lower: Numbers, n: number): Float64Array {
  const result = identity(n);
  for (let j = 0; j < n; j++) {
    solveLowerTransposed(lower, n, solveLower(lower, n, result.subarray(j * n, (j + 1) * n)));
    for (let i = 0; i < j; i++) result[i + j * n] = result[j + i * n];
  }
  return result;
}

function swapColumns(a: Float64Array, n: number, first: number, second: number): void {
  const kept = a.slice(first * n, (first + 1) * n);
  a.copyWithin(first * n, second * n, (second + 1) * n).set(kept, second * n);
}

/** Gauss-Jordan elimination by columns, with pivoting; undefined for a singular matrix. */
export function inverse(a: Numbers, n: number): Float64Array | undefined {
  const work = Float64Array.from(a);
  const result = identity(n);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let j = k + 1; j < n; j++) if (Math.abs(work[k + j * n]) > Math.abs(work[k + best * n])) best = j;
    if (best !== k) for (const matrix of [work, result]) swapColumns(matrix, n, k, best);
    const pivot = work[k + k * n];
    if (pivot === 0 || !Number.isFinite(pivot)) return undefined;
    for (let i = k * n; i < (k + 1) * n; i++) {
      work[i] /= pivot;
      result[i] /= pivot;
    }
    for (let j = 0; j < n; j++) {
      const factor = work[k + j * n];
      if (j === k || factor === 0) continue;
      for (let i = 0; i < n; i++) {
        work[i + j * n] -= factor * work[i + k * n];
        result[i + j * n] -= factor * result[i + k * n];
      }
    }
  }
  return result;
}

/** A Taylor series of A / 2^s, squared s times. NaN-filled unless A is finite. */
export function matrixExponential(a: Float64Array, n: number): Float64Array {
  let norm = 0;
  for (let j = 0; j < n; j++) norm = Math.max(norm, total(a.subarray(j * n, (j + 1) * n).map(Math.abs)));
  if (!Number.isFinite(norm)) return new Float64Array(n * n).fill(NaN);
  const squarings = Math.max(0, Math.ceil(Math.log2(norm)) + 1);
  const scaled = a.map((value) => value * 2 ** -squarings);
  let result = identity(n);
  for (let power = 15; power >= 1; power--) {
    result = multiply(scaled, result, n, n, n);
    for (let i = 0; i < n * n; i++) result[i] /= power;
    for (let i = 0; i < n; i++) result[i + i * n] += 1;
  }
  for (let i = 0; i < squarings; i++) result = multiply(result, result, n, n, n);
  return result;
}
