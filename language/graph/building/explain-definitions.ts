// The messages about what relations define.
import { textOf } from '../../syntax/parsed-model';
import type { Build } from './build';
import { overrunOf, precedenceTrap } from './explain-elements';
import { relatedTo, replaceWith, type Fault } from './faults';
import { nameOf, placeInData } from './source-of';
import { unshared, type Instance, type Rule, type Table } from './terms';

const NO_ASSIGNMENT = 'A relation is not an assignment: give the new value its own name or index.';

/** As in `s <- s + x[i]`. */
function updatesItself({ definition, target, reads }: Rule): boolean {
  return definition.kind === 'deterministic' && reads.some(({ node }) => textOf(node) === textOf(target.node));
}

/** A relation in loops whose counters, `lacking`, do not all appear in its target. */
export function repeatedInLoop({ faults }: Build, { target }: Rule, name: string, lacking: readonly string[]): Fault {
  const { node, table } = target;
  const indexed = `${node.name}[${[...node.indices.map(({ value }) => (value ? textOf(value) : '')), ...lacking].join(', ')}]`;
  const message = `${name} is defined more than once: again at each step of the loop over ${lacking.join(' and ')}. Write ${indexed}, or move the relation out of the loop.`;
  const loop = node.$container?.$container;
  const inLoop = table.references.filter((other) => textOf(other.node) === textOf(node) && contains(loop, other.node));
  const fixes = replaceWith(indexed, ...inLoop.map((other) => faults.place(other.node)));
  return { at: faults.place(node), code: 'defined-twice', message, fixes };
}

function contains(outer: unknown, node: { readonly $container?: unknown }): boolean {
  return node === outer || (node.$container !== undefined && contains(outer, node.$container as typeof node));
}

export function definedTwice(build: Build, first: Instance, second: Instance, offset: number): void {
  const { faults } = build;
  const { rule } = second;
  // At 0, `x[t + 1]` meets the first state. The cause is shared with the read of x[0] that usually comes with it.
  for (const {
    rule: { loops },
    counters,
  } of [first, second]) {
    const range = loops.find((_, slot) => counters[slot] === 0)?.node.range;
    const trap = range && precedenceTrap(build, range);
    if (!trap) continue;
    const message = `${trap.message} As it is, the loop starts at 0, and ${nameOf(rule.target.table, offset)} is defined twice.`;
    return faults.report(overrunOf(range, true), () => ({
      ...trap,
      at: faults.place(range),
      code: 'defined-twice',
      message,
    }));
  }
  faults.report(rule.target, () => {
    const name = nameOf(rule.target.table, offset);
    const fault = { at: faults.place(rule.target.node), code: 'defined-twice' };
    if (first.rule === rule) {
      const written = textOf(rule.target.node)
        .split(/[^\w.]+/)
        .slice(1);
      const changed = rule.loops.filter((_, slot) => first.counters[slot] !== second.counters[slot]);
      const counters = changed.map(({ node }) => node.counter);
      const lacking = counters.filter((counter) => !written.includes(counter));
      if (lacking.length > 0) return repeatedInLoop(build, rule, name, lacking);
      const reused = changed.find(
        (loop) => rule.loops.findLast(({ node }) => node.counter === loop.node.counter) !== loop,
      );
      if (reused) {
        const message = `${name} is defined more than once, because two nested loops both count with ${reused.node.counter}. Give the inner loop a counter of its own.`;
        return { ...fault, message };
      }
      const at = (instance: Instance): string =>
        changed.map((loop) => `${loop.node.counter} = ${instance.counters[rule.loops.indexOf(loop)]}`).join(', ');
      const when = changed.length > 0 ? `: at ${at(first)} and again at ${at(second)}` : '';
      return { ...fault, message: `${textOf(rule.target.node)} stands for ${name} more than once${when}.` };
    }
    return definedTwiceIn(build, first.rule, rule, name);
  });
}

export function definedTwiceIn({ faults }: Build, first: Rule, second: Rule, name: string): Fault {
  const earlier = faults.place(first.node);
  const advice = updatesItself(second)
    ? `${NO_ASSIGNMENT} A total is written with sum().`
    : first.definition.kind === second.definition.kind
      ? 'Each element takes one relation.'
      : 'A node is either computed or random. To model a transformation of the data, compute it in a data block.';
  const message = `${name} is defined twice: here and on line ${earlier.range.start.line + 1}. ${advice}`;
  return {
    at: faults.place(second.target.node),
    code: 'defined-twice',
    message,
    ...relatedTo(earlier, `${name} is first defined here.`),
  };
}

export function dataForComputed({ faults }: Build, { rule }: Instance, offset: number): void {
  const { table, node } = rule.target;
  // `y <- dnorm(mu, tau)` has been told that it needs ~.
  if (rule.definition.kind === 'deterministic' && unshared(rule.definition.value).kind === 'broken') return;
  faults.report(rule.target, () => {
    const name = nameOf(table, offset);
    const advice = updatesItself(rule)
      ? NO_ASSIGNMENT
      : 'Remove it from the data, or give it a distribution with ~ if it is an observation.';
    const message = `${name} is computed by this relation, but it is also in the data. ${advice}`;
    const related = relatedTo(placeInData(table, offset), `${name} is given here.`);
    return { at: faults.place(node), code: 'data-for-computed-node', message, ...related };
  });
}

export function unknownSize({ faults, knowsData }: Build, table: Table): void {
  const hasOtherCause = table.rules.some(({ reads }) => reads.some((read) => read.table.open || read.table.vague));
  if (!knowsData || table.open || hasOtherCause || faults.hasError) return;
  const { node } = table.rules[0].target;
  faults.at(node, 'unknown-size', () => {
    return `Nothing tells how large ${table.name} is. Write a range such as 1:n in place of the empty index.`;
  });
}
