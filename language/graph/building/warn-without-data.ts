// Warns of what will almost surely be an error once the model has its data.
import { textOf } from '../../syntax/parsed-model';
import { nearestName } from '../nearest-name';
import type { Build } from './build';
import { definedTwiceIn, repeatedInLoop } from './explain-definitions';
import { precedenceTrap } from './explain-elements';
import { replaceWith } from './faults';
import { partsOf } from './sharing';
import { unshared, type Rule, type Table, type Term } from './terms';

export function warnWithoutData(build: Build): void {
  const idle = [...build.tables.values()].filter(isIdlePrior).map(({ name }) => name);
  for (const table of build.tables.values()) {
    if (table.rules.length === 0) warnOfMisspelling(build, table, idle);
    else if (table.vague) warnOfRepeats(build, table.rules);
  }
}

/** A single random number that nothing reads. */
function isIdlePrior({ rules, references }: Table): boolean {
  const [rule] = rules;
  return references.length === 1 && rule?.definition.kind === 'stochastic' && rule.reads.length === 0;
}

function warnOfMisspelling({ faults }: Build, { name, references }: Table, idle: readonly string[]): void {
  const near = name.length > 2 && !faults.model.skippedNames.has(name) ? nearestName(name, idle) : undefined;
  if (near === undefined || faults.model.skippedNames.has(near)) return;
  faults.report(name, () => {
    const places = references.map(({ node }) => faults.placeOfName(node, name));
    const message = `The model does not define ${name}, and never uses ${near}. Did you mean ${near}?`;
    return {
      at: places[0],
      code: 'possible-misspelling',
      severity: 'warning',
      message,
      fixes: replaceWith(near, ...places),
    };
  });
}

/** Their loops could not be unrolled. */
function warnOfRepeats(build: Build, rules: readonly Rule[]): void {
  const { faults } = build;
  const seen = new Map<string, Rule>();
  for (const rule of rules.filter(({ definition }) => definition.kind !== 'ode-states')) {
    const { target, loops } = rule;
    const text = textOf(target.node);
    const used = new Set([target, ...loops.map(({ range }) => range)].flatMap(slotsIn));
    const lacking = loops.filter((_, slot) => !used.has(slot)).map(({ node }) => node.counter);
    const key = [text, ...loops.map(({ node }) => `${node.counter} ${textOf(node.range)}`)].join().replaceAll(' ', '');
    const twin = seen.get(key);
    seen.set(key, rule);
    if (lacking.length > 0)
      faults.report(target, () => ({ ...repeatedInLoop(build, rule, text, lacking), severity: 'warning' }));
    else if (twin) faults.report(target, () => ({ ...definedTwiceIn(build, twin, rule, text), severity: 'warning' }));
    for (const { indices } of [target, ...rule.reads]) for (const index of indices) warnOfIndexZero(build, rule, index);
  }
}

/** `1:n-1` starts at 0 whatever n is. */
function warnOfIndexZero(build: Build, { loops }: Rule, index: Term | undefined): void {
  const loop = index?.kind === 'counter' && index.shift === 0 ? loops[index.slot] : undefined;
  const trap =
    loop && /^1:[^()]*-1$/.test(textOf(loop.node.range).replaceAll(' ', '')) && precedenceTrap(build, loop.node.range);
  if (!trap) return;
  const { faults } = build;
  const message = `${trap.message} As it is, the loop starts at 0, but indices start at 1.`;
  faults.report(loop, () => ({ ...trap, at: faults.place(loop.node.range), code: 'index-out-of-range', message }));
}

function slotsIn(marked: Term): number[] {
  const term = unshared(marked);
  return term.kind === 'counter' ? [term.slot] : partsOf(term).flatMap(slotsIn);
}
