// Reads elements whose indices depend on unobserved nodes, as choices among all the elements that they can reach.
import type { Dims } from '../../catalogue/entries';
import { UNDEFINED, type ExprId } from '../graph';
import type { Build, Interval } from './build';
import { undefinedElement } from './explain-elements';
import { checkReach } from './explain-reach';
import { intervalOf } from './interval';
import { elementOf } from './read-element';
import { HOLE, type Reference, type Scope } from './terms';

export type Index = number | { readonly expr: ExprId };

interface Choice extends Interval {
  readonly index: ExprId;
  readonly stride: number;
  readonly extent: number;
}

/** One element for each combination of the indices, the first axis running fastest. */
export function chooseElements(
  build: Build,
  reference: Reference,
  scope: Scope,
  axes: readonly (readonly Index[])[],
  extents: Dims,
): ExprId[] {
  let picks: { offset: number; choices: Choice[] }[] = [{ offset: 0, choices: [] }];
  let stride = 1;
  axes.forEach((along, axis) => {
    const extent = extents[axis];
    picks = along.flatMap((index) => {
      if (typeof index === 'number')
        return picks.map((pick) => ({ ...pick, offset: pick.offset + (index - 1) * stride }));
      const interval = intervalOf(build, index.expr);
      checkReach(build, reference, axis, index.expr, interval, extent);
      const choice = { ...interval, index: index.expr, stride, extent };
      return picks.map(({ offset, choices }) => ({ offset, choices: [...choices, choice] }));
    });
    stride *= extent;
  });
  return picks.map(({ offset, choices }) => {
    // With several indices, not every combination of their values need occur.
    const id = choose(build, reference, scope, offset, choices, choices.length === 1 && choices[0].exact === true);
    if (id !== UNDEFINED) return id;
    undefinedElement(build, reference, scope, offset);
    return HOLE;
  });
}

function choose(
  build: Build,
  reference: Reference,
  scope: Scope,
  offset: number,
  choices: readonly Choice[],
  needsAll: boolean,
): ExprId {
  const { table } = reference;
  if (choices.length === 0) return elementOf(build, table, offset);
  const [{ index, stride, extent, low, high }, ...rest] = choices;
  const key = rest.length === 0 && !build.onRead ? `${offset} ${stride} ${low} ${high}` : undefined;
  const known = key === undefined ? undefined : table.choices.get(key);
  if (known) return build.pool.select(index, known);
  build.budget.spend(extent);
  const options = new Array<ExprId>(extent).fill(UNDEFINED);
  const wantedBefore = build.wanted.length;
  for (let at = Math.max(1, Math.ceil(low)) - 1; at < Math.min(extent, Math.floor(high)); at++) {
    options[at] = choose(build, reference, scope, offset + at * stride, rest, needsAll);
    if (options[at] !== UNDEFINED || !(needsAll || table.open)) continue;
    if (build.knowsData) undefinedElement(build, reference, scope, offset + at * stride);
    options[at] = HOLE;
  }
  if (options.includes(HOLE) || table.vague) return HOLE;
  if (options.every((option) => option === UNDEFINED)) return UNDEFINED;
  if (key !== undefined && build.wanted.length === wantedBefore) table.choices.set(key, options);
  return build.pool.select(index, options);
}
