// Rank normalisation (Vehtari et al. 2021): each draw becomes the normal quantile of its rank.
import { normalQuantile } from '../../language/numerics/special';
import type { Sorted } from './sort';

/** Scores by twice the rank, since ties share a half-integer one. Every node of a run reads the same table. */
let table = new Float64Array(0);

function scoreTable(count: number): Float64Array {
  if (table.length !== 2 * count + 2) {
    table = new Float64Array(2 * count + 2);
    for (let doubled = 2; doubled <= count; doubled++) {
      table[doubled] = normalQuantile((doubled / 2 - 0.375) / (count + 0.25));
      table[2 * count + 2 - doubled] = -table[doubled];
    }
  }
  return table;
}

/** The scores, in the column's original order. */
export function normalScores({ values, order }: Sorted): Float64Array {
  const count = values.length;
  const byRank = scoreTable(count);
  const scores = new Float64Array(count);
  for (let start = 0; start < count;) {
    let end = start + 1;
    while (end < count && values[end] === values[start]) end++;
    const score = byRank[start + end + 1];
    for (; start < end; start++) scores[order[start]] = score;
  }
  return scores;
}

/** The distances from `centre`, sorted by merging the two sides. */
export function fold({ values, order }: Sorted, centre: number): Sorted {
  const count = values.length;
  const folded: Sorted = { values: new Float64Array(count), order: new Int32Array(count) };
  let low = 0;
  let high = count - 1;
  for (let at = count - 1; at >= 0; at--) {
    const from = centre - values[low] > values[high] - centre ? low++ : high--;
    folded.values[at] = Math.abs(values[from] - centre);
    folded.order[at] = order[from];
  }
  return folded;
}
