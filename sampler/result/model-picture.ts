// The model's graph at the level of its statements: what a drawing with plates needs.

export type Role = 'data' | 'parameter' | 'latent' | 'derived';

/** A `for` loop. */
export interface Plate {
  /** Such as `t in 2:T`. */
  readonly label: string;
  /** The index of the plate around it. */
  readonly parent?: number;
}

export interface PictureStatement {
  readonly variable: string;
  readonly kind: 'stochastic' | 'deterministic';
  readonly role: Role;
  readonly distribution?: string;
  /** As written. */
  readonly text: string;
  /** Counted from 1. */
  readonly line: number;
  /** The index of the innermost plate around it. */
  readonly plate?: number;
  /** The variables that it reads. It names its own variable if it depends on other elements of it. */
  readonly parents: readonly string[];
}

export interface ModelPicture {
  readonly statements: readonly PictureStatement[];
  readonly plates: readonly Plate[];
  /** Variables that only the data define: covariates and constants. */
  readonly inputs: readonly string[];
}
