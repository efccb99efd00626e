// Draws summed-out unknowns back, from the last to the first, with the weights of the forward pass.
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import type { Noise } from '../densities/forward';

/** One value of an unknown, which leads from a state of those before it to a state of those still needed. */
export interface Transition {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  /** The forward weight of `from`, times this step's factors. */
  readonly weight: Term;
}

export function sampleBackwards(g: Algebra, noise: Noise, history: readonly (readonly Transition[])[]): Term[] {
  const pick = (index: Term, options: readonly Term[]): Term =>
    options.every((option) => option === options[0]) ? options[0] : g.pick(index, options);
  const values: Term[] = [];
  let state = ONE;
  for (const transitions of history.toReversed()) {
    const uniform = noise.fresh('uniform');
    const incoming: Transition[][] = [];
    for (const transition of transitions) (incoming[transition.to] ??= []).push(transition);
    let count = 0;
    const choices = incoming.map((options) => {
      let total = ZERO;
      const running = options.map(({ weight }) => (total = g.add(total, weight)));
      const point = g.mul(uniform, total);
      const first = g.constant(1 + count);
      count += options.length;
      return g.sum([first, ...running.slice(0, -1).map((sum) => g.less(sum, point))]);
    });
    const choice = pick(state, choices);
    const sorted = incoming.flat();
    values.push(
      pick(
        choice,
        sorted.map(({ value }) => g.constant(value)),
      ),
    );
    state = pick(
      choice,
      sorted.map(({ from }) => g.constant(from + 1)),
    );
  }
  return values.reverse();
}
