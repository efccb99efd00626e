// Opens a log density into a weighted sum, so that equal pieces are computed once and data collapse to their counts.
import type { Algebra } from './algebra';
import type { Term } from './dag';
import { Op } from './ops';

export interface Addend {
  readonly term: Term;
  readonly weight: number;
}

export function addendsOf(algebra: Algebra, roots: readonly Term[]): Addend[] {
  const weights = new Float64Array(algebra.size);
  for (const root of roots) weights[root]++;
  const addends: Addend[] = [];
  let constant = 0;
  for (let term = algebra.size - 1; term >= 0; term--) {
    const weight = weights[term];
    if (weight === 0) continue;
    const op = algebra.op(term);
    const a = algebra.first(term);
    const b = algebra.second(term);
    if (op === Op.Constant) constant += weight * algebra.valueOf(term);
    else if (op === Op.Neg) weights[a] -= weight;
    else if (op === Op.Sum) for (const operand of algebra.list(term)) weights[operand] += weight;
    else if (op === Op.Add || op === Op.Sub) {
      weights[a] += weight;
      weights[b] += op === Op.Add ? weight : -weight;
    } else if (op === Op.Mul && Number.isFinite(algebra.valueOf(a))) weights[b] += weight * algebra.valueOf(a);
    else if (op === Op.Mul && Number.isFinite(algebra.valueOf(b))) weights[a] += weight * algebra.valueOf(b);
    else addends.push({ term, weight });
  }
  if (constant !== 0) addends.push({ term: algebra.constant(constant), weight: 1 });
  return addends.reverse();
}

/** Addends of one weight are summed first and scaled once. */
export function sumOfAddends(algebra: Algebra, addends: readonly Addend[]): Term {
  const byWeight = new Map<number, Term[]>();
  for (const { term, weight } of addends) {
    const group = byWeight.get(weight);
    if (group) group.push(term);
    else byWeight.set(weight, [term]);
  }
  return algebra.sum([...byWeight].map(([weight, terms]) => algebra.scale(weight, algebra.sum(terms))));
}
