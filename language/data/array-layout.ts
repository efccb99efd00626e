// The two orders in which files list an array: by column (R, JAGS and bugslab) and by row (JSON and WinBUGS).

export function sizeOf(dims: readonly number[]): number {
  return dims.reduce((size, extent) => size * extent, 1);
}

/** The index, counted from 0, of the element at an offset by column. */
export function positionsOf(offset: number, dims: readonly number[]): number[] {
  let rest = offset;
  return dims.map((extent) => {
    const position = rest % extent;
    rest = (rest - position) / extent;
    return position;
  });
}

/** For each element in order by row, its offset by column. */
export function rowMajorOffsets(dims: readonly number[]): Uint32Array {
  const offsets = new Uint32Array(sizeOf(dims));
  if (offsets.length === 0) return offsets;
  let filled = 1;
  let stride = offsets.length;
  for (const extent of dims.toReversed()) {
    stride /= extent;
    for (let i = filled; i < filled * extent; i++) offsets[i] = offsets[i - filled] + stride;
    filled *= extent;
  }
  return offsets;
}

export function fromRowMajor(numbers: ArrayLike<number>, dims: readonly number[]): Float64Array {
  if (dims.length < 2) return Float64Array.from(numbers);
  const values = new Float64Array(numbers.length);
  rowMajorOffsets(dims).forEach((offset, i) => (values[offset] = numbers[i]));
  return values;
}
