// Finds built-in distributions and functions by the names that users write.
import { DISTRIBUTIONS } from './distributions';
import type { DistributionEntry, FunctionEntry, Parameter, Signature } from './entries';
import { FUNCTIONS } from './functions';

export { DISTRIBUTIONS } from './distributions';
export { FUNCTIONS, INVERSE_LINKS } from './functions';
export { isScalarDistribution } from '../numerics/scalar-distributions';
export type * from './entries';

function bySpelling<Entry extends Signature>(entries: readonly Entry[]): ReadonlyMap<string, Entry> {
  return new Map(entries.flatMap((entry) => [entry.name, ...entry.aliases].map((name) => [name, entry] as const)));
}

const distributions = bySpelling(Object.values(DISTRIBUTIONS));
const functions = bySpelling(FUNCTIONS);

/** Every spelling, aliases included. */
export const DISTRIBUTION_NAMES: readonly string[] = [...distributions.keys()];
export const FUNCTION_NAMES: readonly string[] = [...functions.keys()];

export function findDistribution(name: string): DistributionEntry | undefined {
  return distributions.get(name);
}

export function findFunction(name: string): FunctionEntry | undefined {
  return functions.get(name);
}

export function acceptsCount({ parameters, variadic }: Signature, count: number): boolean {
  return variadic ? count >= parameters.length : count === parameters.length;
}

export function parameterAt({ parameters, variadic }: Signature, position: number): Parameter | undefined {
  return parameters[variadic ? Math.min(position, parameters.length - 1) : position];
}

/** For example `dnorm(mu, tau)` or `max(x, ...)`. */
export function usageOf({ name, parameters, variadic }: Signature): string {
  const names = parameters.map((parameter) => parameter.name);
  if (name.startsWith('%')) return names.join(` ${name} `);
  return `${name}(${[...names, ...(variadic ? ['...'] : [])].join(', ')})`;
}
