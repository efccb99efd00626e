// Sorts draws by radix, several times quicker than a comparison sort, and keeps the order for ranks.

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const LONGEST_INSERTION = 24;

export interface Sorted {
  readonly values: Float64Array;
  /** The place in the original column of each of `values`. */
  readonly order: Int32Array;
}

/** The column must hold no NaN. Keys are single precision, so values that they cannot tell apart are settled afterwards. */
export function sortWithOrder(column: Float64Array): Sorted {
  const keys = orderedKeys(column);
  let order: Int32Array = indices(column.length);
  let spare: Int32Array = new Int32Array(column.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    scatter(keys, shift, digitStarts(keys, shift), order, spare);
    [order, spare] = [spare, order];
  }
  const values = gather(column, order);
  for (let at = nextInversion(values, 1); at < values.length; at = nextInversion(values, at)) {
    at = settleRun(column, keys, values, order, at);
  }
  return { values, order };
}

/** Integers whose unsigned order is that of the values. */
function orderedKeys(column: Float64Array): Int32Array {
  const origin = Number.isFinite(column[0]) ? column[0] : 0;
  const singles = new Float32Array(column.length);
  const keys = new Int32Array(singles.buffer);
  for (let i = 0; i < column.length; i++) {
    singles[i] = column[i] - origin;
    keys[i] ^= (keys[i] >> 31) | (1 << 31);
  }
  return keys;
}

function indices(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  return order;
}

function digitStarts(keys: Int32Array, shift: number): Int32Array {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & (DIGITS - 1)) + 1]++;
  return cumulate(starts);
}

function cumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

function scatter(keys: Int32Array, shift: number, starts: Int32Array, from: Int32Array, to: Int32Array): void {
  for (let i = 0; i < from.length; i++) to[starts[(keys[from[i]] >>> shift) & (DIGITS - 1)]++] = from[i];
}

function gather(column: Float64Array, order: Int32Array): Float64Array {
  const values = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) values[i] = column[order[i]];
  return values;
}

function nextInversion(values: Float64Array, from: number): number {
  let at = from;
  while (at < values.length && values[at - 1] <= values[at]) at++;
  return at;
}

/** Sorts the run of equal keys around `at`, and gives its end. */
function settleRun(
  column: Float64Array,
  keys: Int32Array,
  values: Float64Array,
  order: Int32Array,
  at: number,
): number {
  const key = keys[order[at]];
  let start = at - 1;
  let end = at + 1;
  while (start > 0 && keys[order[start - 1]] === key) start--;
  while (end < order.length && keys[order[end]] === key) end++;
  if (end - start > LONGEST_INSERTION) {
    order.subarray(start, end).sort((a, b): number => column[a] - column[b]);
  } else {
    for (let i = start + 1; i < end; i++) {
      const moved = order[i];
      let j = i;
      for (; j > start && column[order[j - 1]] > column[moved]; j--) order[j] = order[j - 1];
      order[j] = moved;
    }
  }
  for (let i = start; i < end; i++) values[i] = column[order[i]];
  return end;
}
