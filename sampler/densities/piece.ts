// A part of a log density, with the structure that the plan's rules look for.
import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/dag';

export interface TermArray {
  readonly dims: readonly number[];
  readonly terms: readonly Term[];
}

/** How a piece varies with one quantity: its slope, and its Fisher information as the curvature, both written in `of`. */
export interface Row {
  readonly of: Term;
  readonly score: Term;
  readonly information: Term;
  /** In a mixture, the probability of the row's component. It weighs the row, and is held at its anchor. */
  readonly share?: Term;
}

export interface Normal {
  readonly value: Term;
  readonly mean: Term;
  readonly precision: Term;
}

export interface Piece {
  readonly log: Term;
  /** exp(log), where that is a probability that costs less than its logarithm. */
  readonly mass?: Term;
  readonly rows?: () => Row[];
  readonly normal?: Normal;
}

export function constraint(g: Algebra, condition: Term): Piece {
  return { log: g.barrier(condition), mass: condition, rows: () => [] };
}

/** The same piece where `condition` holds, and impossible elsewhere. */
export function provided(g: Algebra, condition: Term, piece: Piece): Piece {
  const mass = piece.mass === undefined ? undefined : g.gate(condition, piece.mass);
  return { ...piece, log: g.add(piece.log, g.barrier(condition)), mass };
}
