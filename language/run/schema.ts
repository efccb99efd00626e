// Schemas that both check a value and describe it as JSON Schema. A schema library would add 15 ms to every start.
import { formatCount } from '../limits';
import { didYouMean } from '../data/wording';

/** The keys and list positions that lead to a value, such as `['monitor', 2]`. */
export type Path = readonly (string | number)[];

export interface SchemaFault {
  readonly path: Path;
  readonly message: string;
  /** For a key that does not belong: the fault is in the key, not in its value. */
  readonly isKey?: boolean;
}

export interface Schema<T> {
  readonly json: Readonly<Record<string, unknown>>;
  /** Ends the sentence "It must be ...". */
  readonly expected: string;
  readonly mayBeAbsent?: boolean;
  /** Whether the value is of this kind, right or wrong in its details. It picks among alternatives. */
  readonly claims: (value: unknown) => boolean;
  /** The value with its defaults applied. After a fault the result must not be used. */
  readonly read: (value: unknown, path: Path, faults: SchemaFault[]) => T;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function pathText(path: Path): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step + 1}]` : `.${step}`));
  return path.length > 0 ? `"${steps.join('').replace(/^\./, '')}"` : 'The run file';
}

function define<T>(
  json: Schema<T>['json'],
  expected: string,
  claims: Schema<T>['claims'],
  read: Schema<T>['read'] = (value): T => value as T,
  accepts: Schema<T>['claims'] = claims,
): Schema<T> {
  const checked: Schema<T>['read'] = (value, path, faults) => {
    if (accepts(value)) return read(value, path, faults);
    const shown = JSON.stringify(value) ?? 'missing';
    const found = shown.length <= 40 ? `, but it is ${shown}` : '';
    faults.push({ path, message: `${pathText(path)} must be ${expected}${found}.` });
    return value as T;
  };
  return { json, expected, claims, read: checked };
}

export function text(expected: string = 'text in quotes'): Schema<string> {
  const isText = (value: unknown): boolean => typeof value === 'string';
  return define(
    { type: 'string', minLength: 1 },
    expected,
    isText,
    undefined,
    (value) => isText(value) && value !== '',
  );
}

export const flag: Schema<boolean> = define(
  { type: 'boolean' },
  'true or false',
  (value) => typeof value === 'boolean',
);

export const number: Schema<number> = define({ type: 'number' }, 'a number', (value) => typeof value === 'number');

export function wholeNumber(minimum: number, maximum: number): Schema<number> {
  const range = maximum < Number.MAX_SAFE_INTEGER ? ` from ${formatCount(minimum)} to ${formatCount(maximum)}` : '';
  const isInRange = (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) >= minimum && (value as number) <= maximum;
  return define({ type: 'integer', minimum, maximum }, `a whole number${range}`, number.claims, undefined, isInRange);
}

export function choice<const T extends string | null>(...options: readonly T[]): Schema<T> {
  const expected = options.map((option) => JSON.stringify(option)).join(' or ');
  return define({ enum: options }, expected, (value) => options.includes(value as T));
}

export function list<T>(item: Schema<T>, expected: string, minItems: number = 0): Schema<T[]> {
  return define(
    { type: 'array', items: item.json, ...(minItems > 0 && { minItems }) },
    expected,
    Array.isArray,
    (value, path, faults) => (value as unknown[]).map((each, index) => item.read(each, [...path, index], faults)),
    (value) => Array.isArray(value) && value.length >= minItems,
  );
}

/** An object whose keys are the user's own. */
export function record<T>(item: Schema<T>, expected: string): Schema<Record<string, T>> {
  return define({ type: 'object', additionalProperties: item.json }, expected, isObject, (value, path, faults) =>
    Object.fromEntries(
      Object.entries(value as object).map(([key, each]) => [key, item.read(each, [...path, key], faults)]),
    ),
  );
}

export type Fields<T> = { readonly [Key in keyof Required<T>]: Schema<T[Key]> };

/** An object with these keys and no others. With `marker`, it claims only the objects that pass that test. */
export function object<T>(fields: Fields<T>, marker?: (value: Record<string, unknown>) => boolean): Schema<T> {
  const entries: [string, Schema<unknown>][] = Object.entries(fields);
  const json = {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, field]) => [key, field.json])),
    required: entries.filter(([, field]) => !field.mayBeAbsent).map(([key]) => key),
    additionalProperties: false,
  };
  const claims = (value: unknown): boolean => isObject(value) && (marker?.(value) ?? true);
  return define(json, 'an object in { }', claims, (value, path, faults) => {
    const given = value as Record<string, unknown>;
    for (const key of Object.keys(given).filter((each) => !Object.hasOwn(fields, each))) {
      const keys = Object.keys(fields);
      const hint = didYouMean(key, keys) || ` Its keys are ${keys.join(', ')}.`;
      faults.push({ path: [...path, key], isKey: true, message: `${pathText(path)} has no key "${key}".${hint}` });
    }
    const read = entries.map(([key, field]) => [key, field.read(given[key], [...path, key], faults)]);
    return Object.fromEntries(read.filter(([, each]) => each !== undefined)) as T;
  });
}

/** The first of the alternatives that claims the value. */
export function oneOf<T>(expected: string, ...options: readonly Schema<T>[]): Schema<T> {
  const pick = (value: unknown): Schema<T> | undefined => options.find((option) => option.claims(value));
  return define(
    { anyOf: options.map((option) => option.json) },
    expected,
    (value) => pick(value) !== undefined,
    (value, path, faults) => pick(value)?.read(value, path, faults) as T,
  );
}

/** Stands for a schema that contains itself. The JSON Schema must list it under `definitions`. */
export function reference<T>(name: string, target: () => Schema<T>): Schema<T> {
  return {
    json: { $ref: `#/definitions/${name}` },
    expected: name,
    claims: (value) => target().claims(value),
    read: (value, path, faults) => target().read(value, path, faults),
  };
}

/** A key that must be given. `description` is what the editor shows for it. */
export function required<T>(schema: Schema<T>, description: string): Schema<T> {
  return { ...schema, json: { description, ...schema.json } };
}

export function optional<T>(schema: Schema<T>, description: string): Schema<T | undefined> {
  return withDefault<T | undefined>(schema, undefined, description);
}

export function withDefault<T>(schema: Schema<T>, fallback: T, description: string): Schema<T> {
  return {
    ...schema,
    json: { description, ...schema.json, default: fallback },
    mayBeAbsent: true,
    read: (value, path, faults) => (value === undefined ? fallback : schema.read(value, path, faults)),
  };
}
