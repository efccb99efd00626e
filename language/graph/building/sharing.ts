// Marks the terms that do not change with every loop around them, such as mean(x[]) in a loop over x.
import { unshared, type Term } from './terms';

export function partsOf(term: Term): readonly Term[] {
  if (term.kind === 'reference') return term.indices.filter((index) => index !== undefined);
  if (term.kind === 'shared') return [term.inner];
  return 'args' in term ? term.args : [];
}

export class Sharing {
  private readonly slots = new Map<Term, number[]>();

  /** Marks the term if it uses fewer than `count` counters. */
  within(count: number, term: Term): Term {
    const slots = this.slotsOf(term);
    if (slots.length >= count || isCheap(term, slots)) return term;
    return { kind: 'shared', inner: term, slots, known: new Map(), node: term.node };
  }

  /** Marks those of the operands of one term that use fewer counters than all of them together. */
  among(terms: readonly Term[]): Term[] {
    const count = new Set(terms.flatMap((term) => this.slotsOf(term))).size;
    return terms.map((term) => this.within(count, term));
  }

  private slotsOf(marked: Term): number[] {
    const term = unshared(marked);
    let slots = this.slots.get(term);
    if (!slots) {
      slots = term.kind === 'counter' ? [term.slot] : [...new Set(partsOf(term).flatMap((part) => this.slotsOf(part)))];
      this.slots.set(term, slots);
    }
    return slots;
  }
}

/** Looking it up would take as long as working it out. */
function isCheap(term: Term, slots: readonly number[]): boolean {
  if (term.kind === 'number' || term.kind === 'counter') return true;
  return term.kind === 'reference' && slots.length > 0 && term.indices.every((index) => index && isCheap(index, slots));
}
