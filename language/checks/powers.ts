// Reads an expression as a power of one thing: `1 / (sigma * sigma)` is sigma to the power -2.
import type { Expression } from '../generated/ast';
import { textOf } from '../syntax/parsed-model';
import { constantValue } from './constant-value';
import { unwrapped } from './syntax-tree';

export interface Power {
  readonly base: Expression;
  readonly exponent: number;
}

function raised(factors: readonly Power[], by: number): Power[] {
  return factors.map(({ base, exponent }) => ({ base, exponent: exponent * by }));
}

function factorsOf(written: Expression): Power[] {
  const base = unwrapped(written);
  const toThe = (of: Expression, power: Expression): Power[] => {
    const exponent = constantValue(power, () => NaN);
    return Number.isNaN(exponent) ? [{ base, exponent: 1 }] : raised(factorsOf(of), exponent);
  };
  if (base.$type === 'NumberLiteral') return [];
  if (base.$type === 'Binary') {
    const { operator, left, right } = base;
    if (operator === '^' || operator === '**') return toThe(left, right);
    if (operator === '*' || operator === '/') {
      return [...factorsOf(left), ...raised(factorsOf(right), operator === '*' ? 1 : -1)];
    }
  }
  if (base.$type === 'Call') {
    const { name, args } = base;
    if (name === 'pow' && args.length === 2) return toThe(args[0], args[1]);
    if (name === 'sqrt' && args.length === 1) return raised(factorsOf(args[0]), 0.5);
    if (name === 'inverse' && args.length === 1) return raised(factorsOf(args[0]), -1);
  }
  return [{ base, exponent: 1 }];
}

/** Constant factors are ignored. Undefined for a constant, and for a product of different things. */
export function asPower(expression: Expression): Power | undefined {
  const factors = factorsOf(expression);
  if (new Set(factors.map(({ base }) => textOf(base))).size !== 1) return undefined;
  return { base: factors[0].base, exponent: factors.reduce((sum, { exponent }) => sum + exponent, 0) };
}
