// The state of one build, which its steps share. They call each other through it, since each needs the others:
// a loop's bound may be computed, and computing it needs other loops unrolled.
import type { AstNode } from 'langium';
import type { Dims } from '../../catalogue/entries';
import type { DataDraw } from '../build-options';
import type { ExprId, StochasticNode } from '../graph';
import type { Budget } from './budget';
import type { ExpressionPool } from './expression-pool';
import type { Faults } from './faults';
import type { Instance, Rule, Scope, Table, Term, Value } from './terms';

/** How a horizon lengthens the model. */
export interface Extension {
  readonly steps: number;
  /** By variable, the dimension that is time. */
  readonly axes: ReadonlyMap<string, number>;
  readonly fittedDims: ReadonlyMap<string, Dims>;
}

export interface Interval {
  readonly low: number;
  readonly high: number;
  /** Every whole number in it is a value that can occur. */
  readonly exact?: boolean;
}

export interface Build {
  readonly faults: Faults;
  readonly budget: Budget;
  readonly pool: ExpressionPool;
  readonly tables: ReadonlyMap<string, Table>;
  readonly rules: readonly Rule[];
  readonly nodes: StochasticNode[];
  readonly intervals: Map<ExprId, Interval>;
  /** If not, any stochastic node may yet turn out to be observed. */
  readonly knowsData: boolean;
  /** In a data block, `~` draws a value. */
  readonly dataBlock?: { readonly draw?: DataDraw };
  readonly extension?: Extension;
  readonly hasEquations: boolean;
  /** The unbuilt instances that the current evaluation has come upon. It is repeated once they are built. */
  wanted: Instance[];
  /** The instances that wait for others, each for the next. */
  readonly waiting: Instance[];
  /** Elements are not looked at: all are holes. */
  shapeOnly: boolean;
  /** A loop's range or a target's index is being worked out. */
  unrolling: boolean;
  /** Something has been left out of the graph. */
  incomplete: boolean;
  /** What is being worked on, should it prove too large. */
  current?: AstNode;
  onRead?: (table: Table, offset: number) => void;
  evaluate(term: Term, scope: Scope): Value;
  /** Finds the table's dimensions, and the instance that defines each element. */
  layOut(table: Table): void;
}

/** Runs `action` with some of the build's modes changed. */
export function during<Result>(
  build: Build,
  modes: Partial<Pick<Build, 'shapeOnly' | 'unrolling' | 'wanted' | 'onRead'>>,
  action: () => Result,
): Result {
  const { shapeOnly, unrolling, wanted, onRead } = build;
  Object.assign(build, modes);
  const result = action();
  Object.assign(build, { shapeOnly, unrolling, wanted, onRead });
  return result;
}
