// The linear map under which NUTS sees a posterior as round: a scale for every coordinate, and a low-rank stretch for some.

export interface Metric {
  readonly scales: Float64Array;
  /** The coordinates that the stretch acts on. */
  readonly head: Int32Array;
  /** Orthonormal directions among those, one after another, and how much more than 1 each is stretched. */
  readonly directions: Float64Array;
  readonly stretches: Float64Array;
}

export function diagonalMetric(scales: Float64Array): Metric {
  return { scales, head: new Int32Array(0), directions: new Float64Array(0), stretches: new Float64Array(0) };
}

/** In place. The stretch is symmetric, so it serves positions and gradients alike. */
export function stretch({ head, directions, stretches }: Metric, vector: Float64Array, scratch: Float64Array): void {
  const size = head.length;
  if (stretches.length === 0) return;
  for (let i = 0; i < size; i++) scratch[i] = vector[head[i]];
  for (let r = 0, from = 0; r < stretches.length; r++, from += size) {
    let along = 0;
    for (let i = 0; i < size; i++) along += directions[from + i] * scratch[i];
    along *= stretches[r];
    for (let i = 0; i < size; i++) scratch[i] += along * directions[from + i];
  }
  for (let i = 0; i < size; i++) vector[head[i]] = scratch[i];
}
