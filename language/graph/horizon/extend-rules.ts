// Marks the loops that a horizon runs further, and gives relations on whole series a loop for the added steps.
import type { ForLoop } from '../../generated/ast';
import type { Extension } from '../building/build';
import { unshared, type Loop, type Reference, type Rule, type Term } from '../building/terms';
import { alignedWith, leadingCounter, type DimsOf } from './indexing';

/** The rules that the steps of a horizon need besides `rules`, whose time loops it marks. */
export function extendRules(rules: readonly Rule[], extension: Extension): Rule[] {
  const dimsOf: DimsOf = ({ table }) => extension.fittedDims.get(table.name) ?? [];
  return rules.flatMap((rule) => {
    const axis = extension.axes.get(rule.target.table.name);
    if (axis === undefined) return [];
    const index = rule.target.indices.at(axis);
    const counter = index && unshared(index).kind !== 'range' ? leadingCounter(index) : undefined;
    if (counter) rule.time = { slot: counter.slot, axis };
    const aligned = counter ? undefined : alignedWith(rule, axis, dimsOf);
    return aligned ? stepwise(rule, axis, aligned, dimsOf) : [];
  });
}

/** `N[1:n] <- exp(x[1:n])` gives `for (step in 1:0) { N[n + step] <- exp(x[n + step]) }`, for the horizon to extend. */
function stepwise(rule: Rule, axis: number, aligned: ReadonlyMap<Reference, number>, dimsOf: DimsOf): Rule | [] {
  const { target, definition, loops } = rule;
  if (definition.kind !== 'deterministic') return [];
  const { node } = target;
  const number = (value: number): Term => ({ kind: 'number', value, node });
  const step: Term = { kind: 'counter', slot: loops.length, shift: 0, node };

  function atStep(reference: Reference, along: number): Reference {
    const indices = dimsOf(reference).map((extent, at): Term | undefined => {
      const index = reference.indices.at(at);
      if (at !== along) return index;
      const range = index && unshared(index);
      return {
        kind: 'operator',
        fn: '+',
        args: [range?.kind === 'range' ? range.args[1] : number(extent), step],
        node,
      };
    });
    return { ...reference, indices };
  }

  function rewritten(marked: Term): Term {
    const term = unshared(marked);
    if (term.kind === 'reference') {
      const along = aligned.get(term);
      return along === undefined ? marked : atStep(term, along);
    }
    if (term.kind !== 'operator' && term.kind !== 'call') return marked;
    const args = term.args.map(rewritten);
    return args.every((arg, at) => arg === term.args[at]) ? marked : { ...term, args };
  }

  const header = { counter: 'step', range: node } as ForLoop;
  const loop: Loop = { id: -1, node: header, range: { kind: 'range', args: [number(1), number(0)], node } };
  return {
    ...rule,
    loops: [...loops, loop],
    target: atStep(target, axis),
    definition: { kind: 'deterministic', value: rewritten(definition.value) },
    time: { slot: loops.length, axis },
  };
}
