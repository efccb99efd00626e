// A model as unknown coordinates and the factors of their joint density.
import type { NodeId } from '../../language/graph/graph';
import type { Term } from '../algebra/dag';
import type { Piece } from '../densities/piece';

export interface Factor extends Piece {
  readonly node: NodeId;
  /** Part of the parameters' prior, which clones do not repeat. */
  readonly isPrior: boolean;
}

export interface WholeRange {
  readonly lower: number;
  readonly upper: number;
  /** Neighbouring values are alike, unlike categories. */
  readonly ordered: boolean;
}

/** A real coordinate on the unbounded scale, or a whole number. */
export interface Unknown {
  readonly input: Term;
  readonly node: NodeId;
  readonly offset: number;
  /** One for all clones. */
  readonly shared: boolean;
  /** Present for a whole number. */
  readonly range?: WholeRange;
  /** The factor in which the coordinate itself is normal. */
  readonly normalPrior?: Factor;
  /** A latent normal value that an observation confines to an interval. */
  readonly isCensoredNormal?: boolean;
  /** A plausible value given the unknowns before it. */
  readonly guess: () => Term;
  /** The coordinate at which its node's elements have these values. */
  readonly coordinateOf: (values: readonly Term[]) => Term;
}

const NARROWEST_RELAXED = 12;

/** A latent count that may be large enough to move as a real number. */
export function isRelaxable({ shared, range }: Unknown): boolean {
  return !shared && range !== undefined && range.ordered && range.upper - range.lower >= NARROWEST_RELAXED;
}

export interface Joint {
  /** Each depends only on those before it. */
  readonly unknowns: readonly Unknown[];
  readonly factors: readonly Factor[];
}
