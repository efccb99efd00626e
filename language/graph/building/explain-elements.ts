// The messages about elements that are read but do not exist, or that depend on themselves.
import type { Diagnostic } from '../../diagnostic';
import type { Expression } from '../../generated/ast';
import { textOf } from '../../syntax/parsed-model';
import { rangeTrap } from '../../syntax/range-trap';
import { blockName, extentName } from '../element-names';
import type { Build } from './build';
import { wholeNumber } from './constants';
import { beyondData } from './explain-future';
import { relatedTo, replaceWith, type Fault } from './faults';
import { atCounters, nameOf, placeInData, sourceOf } from './source-of';
import { unshared, type Instance, type Loop, type Reference, type Scope, type Term } from './terms';

export function undefinedElement(build: Build, reference: Reference, scope: Scope, offset: number): void {
  const { faults } = build;
  const { table, node } = reference;
  if (table.open) return;
  if (scope.step > 0) return beyondData(build, reference, () => nameOf(table, offset));
  faults.report(table, (): Fault => {
    const [name, at] = [nameOf(table, offset), faults.place(node)];
    if (table.data && table.rules.length === 0) {
      const missing = table.data.values.filter(Number.isNaN).length;
      const others = missing > 1 ? ` In all, ${missing} values of ${table.name} are missing.` : '';
      const advice = build.dataBlock
        ? 'A data block cannot compute with a missing value. Transform the data in their file, or let the distribution do it, as dlnorm does for logarithms.'
        : `Fill it in, leave that row out, or give ${table.name} a distribution so that it is estimated.`;
      const message = `${name} is missing (NA) in the data, but the model needs it here.${others} ${advice}`;
      return {
        at,
        code: 'missing-data',
        message,
        ...relatedTo(placeInData(table, offset), `${name} is missing here.`),
      };
    }
    const inData = table.data ? 'it is missing (NA) in the data' : 'it is not in the data';
    const message = atCounters(
      scope,
      `${textOf(node)} needs ${name}, but no relation defines it and ${inData}. Give it a prior or a value.`,
    );
    return {
      at,
      code: 'undefined-element',
      message,
      ...relatedTo(placeInData(table, offset), `${name} is missing here.`),
    };
  });
}

/** For a reference that is read, or a target. */
export function outOfRange(build: Build, reference: Reference, scope: Scope, axis: number, index: number): void {
  const { faults } = build;
  const { table, node, indices } = reference;
  const isSized = table.data !== undefined || table.declaration !== undefined;
  if (index >= 1 && (table.vague || (table.open && !isSized))) return;
  const term = indices[axis] && unshared(indices[axis]);
  const loop = term?.kind === 'counter' ? scope.loops[term.slot] : undefined;
  const element = (): string => {
    const along = indices.map((each, at) => (at === axis ? index : indexText(build, each, scope)));
    return `${table.name}[${along.join(',')}]`;
  };
  if (scope.step > 0) return beyondData(build, reference, element);
  faults.report(loop ? overrunOf(loop.node.range, index < 1) : `${table.name} ${axis}`, (): Fault => {
    const fault = { at: faults.place(node), code: 'index-out-of-range' };
    const whole = extentName({ name: table.name, dims: table.dims ?? [] });
    const owner = table.data ? 'the data have' : table.declaration ? 'var declares' : 'the model defines';
    const has = table.dims?.includes(0) ? `the loops that define ${table.name} are empty` : `${owner} only ${whole}`;
    const limit = index < 1 ? 'indices start at 1' : has;
    const trap = term && precedenceTrap(build, loop?.node.range ?? term.node);
    if (trap) return { ...fault, ...trap, message: `${trap.message} As it is, it reaches ${element()}, but ${limit}.` };
    if (term?.kind === 'reference') {
      const { text, place } = sourceOf(build, term, scope);
      const message = `${text} is ${index}, so ${textOf(node)} stands for ${element()}, but ${limit}.`;
      if (text !== textOf(term.node) || place)
        return { ...fault, message, ...relatedTo(place, `${text} is given here.`) };
    }
    const standsFor = element() === textOf(node).replaceAll(' ', '') ? 'does not exist:' : `reaches ${element()}, but`;
    const fitsSwapped = table.data?.dims.length === 2 && index >= 1 && index <= table.data.dims[1 - axis];
    const advice = `${loop ? ` The loop runs over ${rangeText(loop)}.` : ''}${fitsSwapped ? ' Are rows and columns swapped?' : ''}`;
    const message = `${atCounters(scope, `${textOf(node)} ${standsFor} ${limit}.`)}${advice}`;
    return {
      ...fault,
      message,
      ...relatedTo(index < 1 ? undefined : table.data?.place, `${table.name} is given here.`),
    };
  });
}

/** A loop that runs too far is one mistake, however many arrays it overruns. */
export function overrunOf(range: Expression, isBelow: boolean): string {
  return `${textOf(range)} ${isBelow}`;
}

function rangeText({ node }: Loop): string {
  return textOf(node.range);
}

function indexText(build: Build, term: Term | undefined, scope: Scope): string {
  if (!term) return '';
  const index = build.faults.quietly(() => wholeNumber(build, term, scope, ''));
  return index === undefined ? textOf(term.node) : String(index);
}

export function precedenceTrap(
  { faults }: Build,
  range: Expression,
): Pick<Diagnostic, 'message' | 'fixes'> | undefined {
  const trap = rangeTrap(range);
  if (!trap) return undefined;
  return {
    message: `${textOf(range)} means ${trap.reading}: write ${trap.meant}.`,
    fixes: replaceWith(trap.meant, faults.place(range)),
  };
}

export function sizeOfItself({ faults, shapeOnly, unrolling }: Build, { table, node }: Reference): undefined {
  if (table.open || (shapeOnly && !unrolling)) return;
  faults.at(node, 'cycle', () => {
    return `The size of ${table.name} depends on ${table.name} itself. Give it in the data, or declare it with var.`;
  });
}

export function instanceName({ rule, offsets }: Instance): string {
  const { name, dims = [] } = rule.target.table;
  return blockName({ name, dims }, offsets);
}

/** `instance` is needed while it waits for what it needs. */
export function cycle({ faults, waiting }: Build, instance: Instance): void {
  const ring = waiting.slice(Math.max(0, waiting.lastIndexOf(instance)));
  // However often a cycle is entered, and wherever, it is one mistake.
  const firstStatement = ring.reduce((first, { rule }) => Math.min(first, rule.statement), instance.rule.statement);
  faults.report(`cycle ${firstStatement}`, () => {
    const shown = ring.length > 6 ? [...ring.slice(1, 4), undefined, ring[ring.length - 1]] : ring.slice(1);
    const name = instanceName(instance);
    const steps = [...shown.map((each) => (each ? instanceName(each) : '...')), name];
    const message =
      ring.length < 2
        ? `${name} is defined in terms of itself. A relation is not an assignment: give the new value its own name or index.`
        : `${name} depends on itself: it needs ${steps.join(', which needs ')}. A model cannot have a cycle.`;
    const related = shown
      .filter((each) => each !== undefined)
      .map((each) => ({ ...faults.place(each.rule.node), message: `${instanceName(each)} is defined here.` }));
    return { at: faults.place(instance.rule.target.node), code: 'cycle', message, related };
  });
}
