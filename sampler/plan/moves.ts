// Plans the steps of unknowns that have no gradient, each with the few factors that it changes.
import { type Addend, sumOfAddends } from '../algebra/addends';
import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { cone, Users } from '../algebra/traverse';
import type { Compiler } from '../codegen/compiler';
import type { Move } from '../kernels/target-code';
import { isRelaxable, type Unknown } from './joint';

/** Past this many operands in all, the remaining moves evaluate the whole density, and take no memory. */
const MOST_LOCAL_CODE = 8_000_000;

type Direction = readonly (readonly [Unknown, sign: number])[];

export class Moves {
  /** The sums that the moves read. */
  readonly roots: Term[] = [];
  private readonly planned: { direction: Direction; changed?: Int32Array; sum?: Term }[] = [];
  private readonly inDensity: Uint8Array;

  constructor(g: Algebra, stepped: readonly Unknown[], addends: readonly Addend[], clones: number) {
    const terms = cone(g, stepped.length > 0 ? addends.map(({ term }) => term) : []);
    this.inDensity = new Uint8Array(stepped.length > 0 ? g.size : 0);
    if (stepped.length === 0) return;
    for (const term of terms) this.inDensity[term] = 1;
    const users = new Users(g, terms);
    const weights = new Map<Term, number>();
    for (const { term, weight } of addends) weights.set(term, (weights.get(term) ?? 0) + weight);
    let size = 0;
    for (const direction of [...stepped.map((unknown): Direction => [[unknown, 1]]), ...tiedPairs(g, stepped, terms)]) {
      if (size > MOST_LOCAL_CODE || (clones > 1 && direction[0][0].shared)) {
        this.planned.push({ direction });
        continue;
      }
      const changed = users.downstream(direction.map(([{ input }]) => input));
      const local: Addend[] = [];
      for (const term of changed) {
        size += g.operandCount(term);
        if (weights.has(term)) local.push({ term, weight: weights.get(term) ?? 0 });
      }
      const sum = sumOfAddends(g, local);
      this.roots.push(sum);
      this.planned.push({ direction, changed, sum });
    }
  }

  compile(compiler: Compiler, positionOf: (unknown: Unknown) => number): Move[] {
    return this.planned.map(({ direction, changed, sum }) => {
      const [[{ range, shared }]] = direction;
      const coordinates = direction.map(([unknown, sign]) => ({
        position: positionOf(unknown),
        sign,
        lower: unknown.range?.lower ?? -Infinity,
        upper: unknown.range?.upper ?? Infinity,
      }));
      const stale = new Set(changed);
      const isStale = (term: Term): boolean => stale.has(term) || !this.inDensity[term];
      const local =
        sum === undefined ? undefined : { routine: compiler.routine([sum], isStale), slot: compiler.slot(sum) };
      const kind = range ? (range.ordered ? 'whole' : 'categories') : 'real';
      return { kind, shared, isRelaxed: direction.every(([unknown]) => isRelaxable(unknown)), coordinates, local };
    });
  }
}

/** Counts that are added or subtracted also move together, so that their sum or difference stays. */
function tiedPairs(g: Algebra, stepped: readonly Unknown[], terms: Int32Array): Direction[] {
  const counts = new Map(stepped.filter(({ range }) => range?.ordered).map((unknown) => [unknown.input, unknown]));
  const pairs = new Map<string, Direction>();
  for (const term of terms) {
    const op = g.op(term);
    if (op !== Op.Add && op !== Op.Sub && op !== Op.Sum) continue;
    const parts = Array.from({ length: g.operandCount(term) }, (_, i) => counts.get(g.operand(term, i)) ?? []).flat();
    parts.slice(1).forEach((second, i) => {
      const first = parts[i];
      if (first === second || first.shared !== second.shared) return;
      pairs.set(`${first.input} ${second.input} ${op === Op.Sub}`, [
        [first, 1],
        [second, op === Op.Sub ? 1 : -1],
      ]);
    });
    // One count stands for a sum in the sums that it enters.
    const standIn = op === Op.Sub ? counts.get(g.first(term)) : parts.at(-1);
    if (standIn) counts.set(term, standIn);
  }
  return [...pairs.values()].slice(0, 3 * stepped.length);
}
