// Orders statements into runs of one shape with no dependence inside a run, so that they can be computed two at a time.

/** Statement i reads the statements `needs[starts[i]]` to `needs[starts[i + 1] - 1]`, which are smaller; -1 is none. */
export interface Dependencies {
  readonly starts: Int32Array;
  readonly needs: Int32Array;
}

/** Each statement waits until it is needed, and then takes along all of its kind that are ready. */
export function schedule(
  { starts, needs }: Dependencies,
  kinds: Int32Array,
  emit: (run: readonly number[]) => void,
): void {
  const count = kinds.length;
  const waiting = new Int32Array(count);
  const userStarts = new Int32Array(count + 2);
  const heights = new Int32Array(count);
  for (let i = count - 1; i >= 0; i--) {
    for (let at = starts[i]; at < starts[i + 1]; at++) {
      const need = needs[at];
      if (need < 0) continue;
      waiting[i]++;
      userStarts[need + 2]++;
      heights[need] = Math.max(heights[need], heights[i] + 1);
    }
  }
  for (let i = 2; i < userStarts.length; i++) userStarts[i] += userStarts[i - 1];
  const users = new Int32Array(userStarts[count + 1]);
  const ready: number[][] = [];
  for (let i = 0; i < count; i++) {
    for (let at = starts[i]; at < starts[i + 1]; at++) if (needs[at] >= 0) users[userStarts[needs[at] + 1]++] = i;
    if (waiting[i] === 0) (ready[kinds[i]] ??= []).push(i);
  }
  for (const next of highestFirst(heights)) {
    if (waiting[next] < 0) continue;
    const run = ready[kinds[next]];
    ready[kinds[next]] = [];
    emit(run);
    for (const done of run) {
      waiting[done] = -1;
      for (let at = userStarts[done]; at < userStarts[done + 1]; at++) {
        if (--waiting[users[at]] === 0) (ready[kinds[users[at]]] ??= []).push(users[at]);
      }
    }
  }
}

function highestFirst(heights: Int32Array): Int32Array {
  const count = heights.length;
  const firsts = new Int32Array(count + 2);
  for (let i = 0; i < count; i++) firsts[count - heights[i] + 1]++;
  for (let i = 1; i < firsts.length; i++) firsts[i] += firsts[i - 1];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[firsts[count - heights[i]]++] = i;
  return order;
}
