// Repeats the data for a model that has its own clone loop, as dclone's dc.fit does.
import { UserError } from '../diagnostic';
import { formatCount, LIMITS } from '../limits';
import type { CloningSettings } from '../run/run-settings';
import { sizeOf } from './array-layout';
import type { NumericArray, Values } from './values';
import { didYouMean } from './wording';

const RULES = ['multiply', 'unchanged', 'dcdim', 'dctr', 'dciid'] as const;

type Rule = (typeof RULES)[number];

export type CloneRules = Pick<CloningSettings, Rule>;

export interface CloneFault {
  readonly path: readonly ['cloning', Rule, number];
  readonly message: string;
}

export function hasCloneLoop(rules: CloneRules | undefined): boolean {
  return RULES.some((rule) => (rules?.[rule]?.length ?? 0) > 0);
}

export function ruleOf(name: string, rules: CloneRules): Rule | undefined {
  return RULES.find((rule) => rules[rule]?.includes(name));
}

function faultOf(name: string, rule: Rule, data: Values, rules: CloneRules): string | undefined {
  const array = data.get(name);
  if (!array) return `"${rule}" names ${name}, which is not in the data.${didYouMean(name, [...data.keys()])}`;
  const first = ruleOf(name, rules);
  if (first !== rule) return `${name} is in both "${first}" and "${rule}", but can be cloned in one way only.`;
  if (rule === 'dctr' && array.dims.length > 2) {
    return `"dctr" repeats the columns of a matrix, but ${name} has ${array.dims.length} dimensions. Use "dcdim".`;
  }
  const isId = (value: number): boolean => Number.isNaN(value) || (Number.isInteger(value) && value >= 1);
  if (rule === 'dciid' && !array.values.every(isId)) {
    return `"dciid" needs ids that count from 1, but ${name} holds ${array.values.find((value) => !isId(value))}.`;
  }
  return undefined;
}

/** What is wrong with the rules for these data, whatever the number of clones. */
export function cloneFaults(data: Values, rules: CloneRules): CloneFault[] {
  return RULES.flatMap((rule) =>
    (rules[rule] ?? []).flatMap((name, index) => {
      const message = faultOf(name, rule, data, rules);
      return message === undefined ? [] : [{ path: ['cloning', rule, index] as const, message }];
    }),
  );
}

/** The array with `dims[axis]` repeated `clones` times, each value passed through `change`. */
function repeat(
  array: NumericArray,
  dims: readonly number[],
  axis: number,
  clones: number,
  change: (value: number, clone: number) => number = (value): number => value,
): NumericArray {
  const block = sizeOf(dims.slice(0, axis + 1));
  const source = (offset: number): number => Math.floor(offset / (block * clones)) * block + (offset % block);
  const values = new Float64Array(array.values.length * clones);
  for (let i = 0; i < values.length; i++) values[i] = change(array.values[source(i)], Math.floor(i / block) % clones);
  const placeOf: NumericArray['placeOf'] = (offset) => array.placeOf?.(source(offset));
  return { dims: dims.with(axis, dims[axis] * clones), values, place: array.place, placeOf };
}

function cloneArray(array: NumericArray, rule: Rule | undefined, clones: number): NumericArray {
  const dims = array.dims.length > 0 ? array.dims : [1];
  switch (rule) {
    case 'unchanged':
      return array;
    case 'multiply':
      return { ...array, values: array.values.map((value) => value * clones) };
    case 'dcdim': {
      const widened = dims.at(-1) === 1 ? dims : [...dims, 1];
      return repeat(array, widened, widened.length - 1, clones);
    }
    case 'dctr':
      return repeat(array, [dims[0], dims[1] ?? 1], 1, clones);
    case 'dciid': {
      const largest = array.values.reduce((most, value) => (value > most ? value : most), 0);
      return repeat(array, dims, 0, clones, (id, clone) => id + clone * largest);
    }
    case undefined:
      return clones === 1 ? array : repeat(array, dims, 0, clones);
  }
}

/** Throws a UserError if the rules do not fit the data. */
export function cloneData(data: Values, clones: number, rules: CloneRules): Values {
  const [fault] = cloneFaults(data, rules);
  if (fault) throw new UserError(fault.message);
  const copies = (name: string): number => (['multiply', 'unchanged'].includes(ruleOf(name, rules) ?? '') ? 1 : clones);
  const size = [...data].reduce((sum, [name, { values }]) => sum + values.length * copies(name), 0);
  if (size > LIMITS.dataValues) {
    throw new UserError(
      `At ${formatCount(clones)} clones the data would hold ${formatCount(size)} values, and the limit is ` +
        `${formatCount(LIMITS.dataValues)}. Use fewer clones.`,
    );
  }
  return new Map([...data].map(([name, array]) => [name, cloneArray(array, ruleOf(name, rules), clones)]));
}
