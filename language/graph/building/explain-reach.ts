// The messages about a stochastic index that can take a value at which its array has no element.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { textOf } from '../../syntax/parsed-model';
import { extentName } from '../element-names';
import type { ExprId } from '../graph';
import type { Build, Interval } from './build';
import type { Reference } from './terms';

export function checkReach(
  build: Build,
  reference: Reference,
  axis: number,
  index: ExprId,
  { low, high, exact }: Interval,
  extent: number,
): void {
  const { faults } = build;
  const { table } = reference;
  const node = reference.indices[axis]?.node ?? reference.node;
  // Without the data, the index may yet be observed.
  if (!build.knowsData) return;
  const expr = build.pool.expressions[index];
  const distribution = expr.kind === 'unknown' ? build.nodes[expr.node].distribution : undefined;
  if (distribution && DISTRIBUTIONS[distribution].discrete === false) {
    return faults.at(node, 'invalid-index', () => {
      return `An index must be a whole number, but ${textOf(node)} has the continuous distribution ${distribution}. Use dcat, or round it.`;
    });
  }
  if (!exact || (low >= 1 && (high <= extent || table.vague))) return;
  faults.report(node, () => {
    const [text, at] = [textOf(node), faults.place(node)];
    const whole = extentName({ name: table.name, dims: table.dims ?? [] });
    if (high === Infinity) {
      const message = `${text} has no upper limit, but there is only ${whole}. Values outside that are given no probability; if that is meant, say so with T(,).`;
      return { at, code: 'unbounded-index', severity: 'warning', message };
    }
    const message =
      low < 1
        ? `${text} can be ${low}, but indices start at 1. Write ${text} + ${1 - low}.`
        : `${text} can be as large as ${high}, but there is only ${whole}.`;
    return { at, code: 'index-out-of-range', message };
  });
}
