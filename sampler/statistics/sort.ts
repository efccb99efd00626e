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
  const count = column.length;
  const [keys, order, spare] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const starts = new Int32Array(3 * DIGITS);
  makeKeys(column, keys, spare, starts);
  scatter(keys, 0, starts.subarray(0, DIGITS), spare, order);
  scatter(keys, DIGIT_BITS, starts.subarray(DIGITS, 2 * DIGITS), order, spare);
  scatter(keys, 2 * DIGIT_BITS, starts.subarray(2 * DIGITS), spare, order);
  const values = new Float64Array(count);
  for (let at = gather(column, order, values, 0); at < count; at = gather(column, order, values, at)) {
    at = settleRun(column, keys, values, order, at);
  }
  return { values, order };
}

/**
 * Fills in integers whose unsigned order is that of the values, the unsorted order, and how often each digit occurs.
 * It is one loop because a short run spends more on compiling a loop than on running it.
 */
function makeKeys(column: Float64Array, keys: Int32Array, order: Int32Array, counts: Int32Array): void {
  const origin = Number.isFinite(column[0]) ? column[0] : 0;
  const singles = new Float32Array(keys.buffer);
  for (let i = 0; i < column.length; i++) {
    singles[i] = column[i] - origin;
    const key = (keys[i] ^= (keys[i] >> 31) | (1 << 31));
    order[i] = i;
    counts[key & (DIGITS - 1)]++;
    counts[DIGITS + ((key >>> DIGIT_BITS) & (DIGITS - 1))]++;
    counts[2 * DIGITS + (key >>> (2 * DIGIT_BITS))]++;
  }
}

function scatter(keys: Int32Array, shift: number, counts: Int32Array, from: Int32Array, to: Int32Array): void {
  for (let digit = 0, start = 0; digit < DIGITS; digit++) {
    const count = counts[digit];
    counts[digit] = start;
    start += count;
  }
  for (let i = 0; i < from.length; i++) to[counts[(keys[from[i]] >>> shift) & (DIGITS - 1)]++] = from[i];
}

/** Copies the values in order, starting at `from`, and gives the place of the first that is out of order. */
function gather(column: Float64Array, order: Int32Array, values: Float64Array, from: number): number {
  const count = order.length;
  for (let i = from; i < count; i++) {
    values[i] = column[order[i]];
    if (i > 0 && values[i - 1] > values[i]) return i;
  }
  return count;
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
