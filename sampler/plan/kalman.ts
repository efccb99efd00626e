// The Kalman filter on any graph of linear equations, in covariance form, which stays exact as a variance goes to 0.
import { LOG_SQRT_2PI } from '../../language/numerics/special';
import { type Algebra, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';

/** intercept + slopes · parents + a normal error. A state equals that; of an observation it is seen to be 0. */
export interface Equation {
  readonly parents: readonly Equation[];
  readonly slopes: readonly Term[];
  readonly intercept: Term;
  readonly variance: Term;
  /** The longest line of ancestors, and the place among the states: two clues to the order of time. */
  readonly depth: number;
  readonly rank: number;
}

/** Past these costs, whitening is as exact and cheaper. */
const SMALL_COST = 20_000;
const COST_PER_EQUATION = 200;

function countReads(order: readonly Equation[]): Map<Equation, number> {
  const reads = new Map<Equation, number>();
  for (const { parents } of order) for (const parent of parents) reads.set(parent, (reads.get(parent) ?? 0) + 1);
  return reads;
}

/** Counts one read of each parent, and gives those that no later equation reads. */
function finishedParents({ parents }: Equation, reads: Map<Equation, number>): Equation[] {
  return parents.filter((parent) => reads.set(parent, (reads.get(parent) ?? 0) - 1).get(parent) === 0);
}

/** The observations in turn, each after the states that it needs. */
function withStates(observations: readonly Equation[]): Equation[] {
  const order = new Set<Equation>();
  const pending = observations.toReversed();
  while (pending.length > 0) {
    const equation = pending[pending.length - 1];
    const missing = order.has(equation) ? [] : equation.parents.filter((parent) => !order.has(parent));
    for (const parent of missing.sort((a, b) => a.depth - b.depth)) pending.push(parent);
    if (missing.length > 0) continue;
    order.add(equation);
    pending.pop();
  }
  return [...order];
}

function costOf(order: readonly Equation[]): number {
  const reads = countReads(order);
  let held = 0;
  let cost = 0;
  for (const equation of order) {
    if (reads.has(equation)) held++;
    cost += held * held;
    held -= finishedParents(equation, reads).length;
  }
  return cost;
}

/** States and observations in an order that holds few states at a time; undefined if there is none. */
export function filterOrder(observations: readonly Equation[]): Equation[] | undefined {
  const lastState = ({ parents }: Equation): number => parents.reduce((last, { rank }) => Math.max(last, rank), 0);
  let best: { order: Equation[]; cost: number } | undefined;
  for (const key of [lastState, ({ depth }: Equation): number => depth]) {
    const order = withStates(observations.toSorted((a, b) => key(a) - key(b)));
    const cost = costOf(order);
    if (!best || cost < best.cost) best = { order, cost };
    if (cost <= 4 * order.length) break;
  }
  return best && best.cost <= Math.max(SMALL_COST, COST_PER_EQUATION * best.order.length) ? best.order : undefined;
}

interface Held {
  mean: Term;
  /** With itself too. Covariances that are 0 by structure are left out. */
  readonly covariances: Map<Held, Term>;
}

/** The log density of each observation given those before it. `shiftOf` adds to an equation's intercept. */
export function kalmanFilter(
  g: Algebra,
  order: readonly Equation[],
  shiftOf: (equation: Equation) => Term = () => ZERO,
): Term[] {
  const reads = countReads(order);
  const held = new Map<Equation, Held>();
  const logs: Term[] = [];
  for (const equation of order) {
    const { slopes, intercept } = equation;
    const parents = equation.parents.flatMap((parent) => held.get(parent) ?? []);
    const mean = g.add(
      g.add(intercept, shiftOf(equation)),
      g.dot(
        slopes,
        parents.map((parent) => parent.mean),
      ),
    );
    const covariances = new Map<Held, Term>();
    parents.forEach((parent, i) => {
      for (const [other, value] of parent.covariances)
        covariances.set(other, g.add(covariances.get(other) ?? ZERO, g.mul(slopes[i], value)));
    });
    const variance = g.add(
      g.dot(
        slopes,
        parents.map((parent) => covariances.get(parent) ?? ZERO),
      ),
      equation.variance,
    );
    for (const finished of finishedParents(equation, reads)) {
      const state = held.get(finished);
      held.delete(finished);
      if (!state) continue;
      for (const other of state.covariances.keys()) if (other !== state) other.covariances.delete(state);
      covariances.delete(state);
    }
    if (reads.has(equation)) {
      const state = { mean, covariances };
      for (const [other, value] of covariances) other.covariances.set(state, value);
      held.set(equation, state);
      covariances.set(state, variance);
    } else {
      const precision = g.reciprocal(variance);
      const pull = g.mul(mean, precision);
      logs.push(g.shift(g.scale(-0.5, g.add(g.log(variance), g.mul(mean, pull))), -LOG_SQRT_2PI));
      const direct =
        parents.length === 1 ? { state: parents[0], remaining: g.mul(equation.variance, precision) } : undefined;
      observe(g, covariances, precision, pull, direct);
    }
  }
  return logs;
}

/** A state that is observed directly keeps a share of its covariances, which no subtraction could give to all digits. */
function observe(
  g: Algebra,
  covariances: ReadonlyMap<Held, Term>,
  precision: Term,
  pull: Term,
  direct?: { state: Held; remaining: Term },
): void {
  const entries = [...covariances];
  entries.forEach(([first, withFirst], i) => {
    first.mean = g.sub(first.mean, g.mul(withFirst, pull));
    for (const [second, withSecond] of entries.slice(i)) {
      const before = first.covariances.get(second) ?? ZERO;
      const isDirect = first === direct?.state || second === direct?.state;
      const after =
        direct && isDirect
          ? g.mul(before, direct.remaining)
          : g.sub(before, g.mul(g.mul(withFirst, precision), withSecond));
      first.covariances.set(second, after);
      second.covariances.set(first, after);
    }
  });
}
