// How the indices of a relation follow its loops, and which of its arrays line up element by element.
import type { Dims } from '../../catalogue/entries';
import { unshared, type Reference, type Rule, type Term } from '../building/terms';

export type DimsOf = (reference: Reference) => Dims;

/** The loop that an index keeps step with, as in t, t - 1, n + t or (t - 2):t. `shift` is NaN if not written out. */
export function leadingCounter(index: Term | undefined): { slot: number; shift: number } | undefined {
  const term = index && unshared(index);
  if (term?.kind === 'counter') return term;
  if (term?.kind === 'range') return leadingCounter(term.args[1]);
  if (term?.kind !== 'operator' || (term.fn !== '+' && term.fn !== '-')) return undefined;
  const [left, right] = term.args.map(leadingCounter);
  const leader = term.fn === '-' || !right ? left : left ? undefined : right;
  return leader && { slot: leader.slot, shift: NaN };
}

/** The dimensions along which a reference takes a range of elements. */
export function wideAxes(reference: Reference, dimsOf: DimsOf): number[] {
  return dimsOf(reference).flatMap((extent, axis) => {
    const index = reference.indices.at(axis);
    if (!index) return extent > 1 ? axis : [];
    const term = unshared(index);
    if (term.kind !== 'range') return [];
    const [from, to] = term.args;
    return from.kind === 'number' && to.kind === 'number' && from.value === to.value ? [] : axis;
  });
}

const SUMMARIES = new Set(['inprod', 'length', 'mean', 'sd', 'logdet', 'interp.lin', 'dominant.eigenvalue']);

/**
 * In a relation on whole arrays, such as `N[1:n] <- exp(x[1:n])`, the dimensions of other arrays that line up with the
 * target's `axis`. Undefined if its elements cannot be computed one at a time along that axis.
 */
export function alignedWith(rule: Rule, axis: number, dimsOf: DimsOf): Map<Reference, number> | undefined {
  const position = wideAxes(rule.target, dimsOf).indexOf(axis);
  const aligned = new Map<Reference, number>();

  function follow(marked: Term): boolean {
    const term = unshared(marked);
    if (term.kind === 'reference') {
      const wide = wideAxes(term, dimsOf);
      if (wide.length > position) aligned.set(term, wide[position]);
      return wide.length === 0 || wide.length > position;
    }
    if (term.kind === 'operator') return term.args.every(follow);
    if (term.kind !== 'call') return term.kind !== 'range';
    const { entry, args } = term;
    if (entry.kind === 'scalar') return args.every(follow);
    if (entry.kind === 'ode') return position === 0 && follow(args[1]);
    if (entry.name !== '%*%') return entry.kind === 'reduction' || SUMMARIES.has(entry.name);
    const left = unshared(args[0]);
    return position === 0 && left.kind === 'reference' && wideAxes(left, dimsOf).length === 2 && follow(left);
  }

  const { definition } = rule;
  return position >= 0 && definition.kind === 'deterministic' && follow(definition.value) ? aligned : undefined;
}
