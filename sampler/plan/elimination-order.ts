// Orders states for the backward pass of whitening: children before parents, and the least connected first.

/** Products that the pass may take for each state and row, and besides. */
const WORK_PER_ITEM = 150;
const WORK_ALLOWANCE = 60_000;

/** `cliques` are the states that each observation ties together. Without `coupled`, cross terms must be dropped. */
export function eliminationOrder(
  parents: readonly (readonly number[])[],
  cliques: readonly (readonly number[])[],
): { order: number[]; coupled: boolean } {
  const budget = WORK_ALLOWANCE + WORK_PER_ITEM * parents.length + 30 * cliques.length;
  const neighbours = parents.map((): Set<number> | undefined => undefined);
  let work = 0;
  const tie = (states: readonly number[]): void => {
    work += states.length ** 2;
    if (work > budget || states.length < 2) return;
    for (const a of states) for (const b of states) if (a !== b) (neighbours[a] ??= new Set()).add(b);
  };
  cliques.forEach(tie);
  const children = new Int32Array(parents.length);
  for (const list of parents) for (const parent of list) children[parent]++;
  let waiting = [...parents.keys()].filter((state) => children[state] === 0);
  const order: number[] = [];
  for (let widest = 1; waiting.length > 0; widest *= 2) {
    const pending = waiting;
    waiting = [];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      const others = neighbours[state];
      if (work <= budget && (others?.size ?? 0) > widest) {
        waiting.push(state);
        continue;
      }
      order.push(state);
      for (const other of others ?? []) neighbours[other]?.delete(state);
      tie(others?.size ? [...new Set([...others, ...parents[state]])] : parents[state]);
      neighbours[state] = undefined;
      for (const parent of parents[state]) if (--children[parent] === 0) pending.push(parent);
    }
  }
  return { order, coupled: work <= budget };
}
