// The model's relations in the form in which they are unrolled: names are looked up, and loop counters numbered.
import type { Dims, DistributionEntry, FunctionEntry } from '../../catalogue/entries';
import type { ScalarFunctionName } from '../../catalogue/names';
import type { NumericArray } from '../../data/values';
import type { Declaration, Expression, ForLoop, Relation, VariableRef } from '../../generated/ast';
import type { ExprId, Operand } from '../graph';

/** Stands for an element that cannot be had: it is yet to be built, at fault, or a matter of data that are absent. */
export const HOLE: ExprId = -2;

/** A scalar, an array of two or more elements, or undefined where not even the shape is known. */
export type Value = ExprId | Operand | undefined;

export type Term = { readonly node: Expression } & (
  | { readonly kind: 'number'; readonly value: number }
  /** A loop counter, plus a whole number. `slot` is the depth of its loop. */
  | { readonly kind: 'counter'; readonly slot: number; readonly shift: number }
  | Reference
  | { readonly kind: 'range'; readonly args: readonly [Term, Term] }
  | { readonly kind: 'operator'; readonly fn: ScalarFunctionName; readonly args: readonly Term[] }
  | { readonly kind: 'call'; readonly entry: FunctionEntry; readonly args: readonly Term[] }
  /** `D(C[1:2], t)`, as an argument of ode.solution. */
  | { readonly kind: 'derivatives'; readonly args: readonly [derivatives: Reference, states: Reference] }
  | { readonly kind: 'ode-time' }
  /** It depends on only some of the counters around it, so its values are remembered by those. */
  | { readonly kind: 'shared'; readonly inner: Term; readonly slots: number[]; readonly known: Map<unknown, Value> }
  /** Its fault has been reported. */
  | { readonly kind: 'broken'; readonly args: readonly Term[] }
);

export interface Reference {
  readonly kind: 'reference';
  readonly node: VariableRef;
  readonly table: Table;
  /** Empty for a whole variable. An entry is undefined for a whole dimension. */
  readonly indices: readonly (Term | undefined)[];
}

export interface Loop {
  readonly id: number;
  readonly node: ForLoop;
  readonly range: Term;
}

export type Definition =
  | { readonly kind: 'deterministic'; readonly value: Term }
  /** The distribution is absent where it is at fault. */
  | {
      readonly kind: 'stochastic';
      readonly distribution?: DistributionEntry;
      readonly args: readonly Term[];
      readonly lower?: Term;
      readonly upper?: Term;
    }
  /** A call of ode.solution defines the states that its `D(C[], t)` names. They have the shape of `initial`. */
  | { readonly kind: 'ode-states'; readonly initial: Term };

/** A relation, with the loops around it, outermost first. */
export interface Rule {
  readonly statement: number;
  readonly node: Relation;
  readonly loops: readonly Loop[];
  readonly target: Reference;
  readonly definition: Definition;
  /** Every reference in its loops, its target's indices and its definition. */
  readonly reads: readonly Reference[];
  /** Its loops have no steps, so it is no part of the model. */
  isSkipped?: boolean;
  /** Under a horizon: the depth of its time loop, and the dimension of its target that the loop runs over. */
  time?: { readonly slot: number; readonly axis: number };
}

/** Where a term is evaluated. */
export interface Scope {
  readonly loops: readonly Loop[];
  readonly counters: readonly number[];
  /** How many steps beyond the end of the time loop it lies: 0 in the fitted part of a model. */
  readonly step: number;
}

/** A rule at one value of its counters. */
export interface Instance extends Scope {
  readonly rule: Rule;
  offsets: readonly number[];
  /** Of its target, without extents of 1. */
  dims: Dims;
  state: 'new' | 'waiting' | 'built';
}

/** All that is known about one name. */
export class Table {
  readonly rules: Rule[] = [];
  readonly references: Reference[] = [];
  declaration?: Declaration;
  stage: 'new' | 'unrolling' | 'unrolled' = 'new';
  /** Absent until known. */
  dims?: Dims;
  /** What an empty index or length() sees: the dimensions without a horizon. */
  fittedDims?: Dims;
  elements = new Int32Array(0);
  /** The instance that defines each element, as an index into `instances`, or -1. */
  owners = new Int32Array(0);
  readonly instances: Instance[] = [];
  /** Something that could not be read may define more of it, so a gap is not a mistake of its own. */
  open = false;
  /** For the same reason, it may be larger than `dims`. */
  vague = false;
  /** The arrays from which stochastic indices choose, by their first offset, so that all nodes share them. */
  readonly choices = new Map<number, { stride: number; low: number; high: number; options: readonly ExprId[] }>();

  constructor(
    readonly name: string,
    readonly data: NumericArray | undefined,
    /** It holds states or derivatives of a differential equation, which have no value of their own. */
    public hidden = false,
  ) {}
}

export function operandOf(value: ExprId | Operand): Operand {
  return typeof value === 'number' ? { dims: SCALAR, elements: [value] } : value;
}

export function arrayOf(dims: Dims, elements: readonly ExprId[]): ExprId | Operand {
  return elements.length === 1 ? elements[0] : { dims, elements };
}

export function unshared(term: Term): Term {
  return term.kind === 'shared' ? term.inner : term;
}

export const SCALAR: Dims = [];
