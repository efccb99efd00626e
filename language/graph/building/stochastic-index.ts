// Reads elements whose indices depend on unobserved nodes, as choices among all the elements that they can reach.
import type { Dims } from '../../catalogue/entries';
import { sizeOf } from '../../catalogue/shapes';
import { UNDEFINED, type ExprId } from '../graph';
import type { Build, Interval } from './build';
import { undefinedElement } from './explain-elements';
import { checkReach } from './explain-reach';
import { intervalOf } from './interval';
import { elementOf } from './read-element';
import { HOLE, type Reference, type Scope } from './terms';

export type Index = number | { readonly expr: ExprId };

/** A stochastic index, with those of the later dimensions. */
interface Choice {
  readonly index: ExprId;
  readonly interval: Interval;
  readonly stride: number;
  readonly extent: number;
  readonly next: Choice | undefined;
}

/** One element for each combination of the indices, the first axis running fastest. */
export function chooseElements(
  build: Build,
  reference: Reference,
  scope: Scope,
  axes: readonly (readonly Index[])[],
  extents: Dims,
): ExprId[] {
  const elements = new Array<ExprId>(axes.reduce((size, { length }) => size * length, 1));
  let filled = 0;

  function pick(axis: number, outerStride: number, offset: number, next: Choice | undefined): void {
    if (axis < 0) {
      // With several indices, not every combination of their values need occur.
      const id = choose(build, reference, scope, offset, next, next?.interval.exact === true && !next.next);
      if (id === UNDEFINED) undefinedElement(build, reference, scope, offset);
      elements[filled++] = id === UNDEFINED ? HOLE : id;
      return;
    }
    const extent = extents[axis];
    const stride = outerStride / extent;
    for (const index of axes[axis]) {
      if (typeof index === 'number') {
        pick(axis - 1, stride, offset + (index - 1) * stride, next);
        continue;
      }
      const interval = intervalOf(build, index.expr);
      checkReach(build, reference, axis, index.expr, interval, extent);
      pick(axis - 1, stride, offset, { index: index.expr, interval, stride, extent, next });
    }
  }

  pick(axes.length - 1, sizeOf(extents), 0, undefined);
  return elements;
}

function choose(
  build: Build,
  reference: Reference,
  scope: Scope,
  offset: number,
  choice: Choice | undefined,
  needsAll: boolean,
): ExprId {
  const { table } = reference;
  if (!choice) return elementOf(build, table, offset);
  const { index, stride, extent, next } = choice;
  const { low, high } = choice.interval;
  const isShared = !next && !build.onRead;
  const known = isShared ? table.choices.get(offset) : undefined;
  if (known?.stride === stride && known.low === low && known.high === high)
    return build.pool.select(index, known.options);
  build.budget.spend(extent);
  const options = new Array<ExprId>(extent).fill(UNDEFINED);
  const wantedBefore = build.wanted.length;
  for (let at = Math.max(1, Math.ceil(low)) - 1; at < Math.min(extent, Math.floor(high)); at++) {
    options[at] = choose(build, reference, scope, offset + at * stride, next, needsAll);
    if (options[at] !== UNDEFINED || !(needsAll || table.open)) continue;
    if (build.knowsData) undefinedElement(build, reference, scope, offset + at * stride);
    options[at] = HOLE;
  }
  if (options.includes(HOLE) || table.vague) return HOLE;
  if (options.every((option) => option === UNDEFINED)) return UNDEFINED;
  if (isShared && build.wanted.length === wantedBefore) table.choices.set(offset, { stride, low, high, options });
  return build.pool.select(index, options);
}
