// The data that observe the states of a path.

export const LINKS = { identity: (y: number): number => y, log: Math.log, exp: Math.exp } as const;
export type Link = keyof typeof LINKS;

export interface Observation {
  readonly node: string;
  /** Of the state that it observes. */
  readonly step: number;
  /** Its own place along its variable's time dimension, counted from 1. */
  readonly row: number;
  readonly value: number;
}

export interface Match {
  readonly variable: string;
  /** The length of that variable's time dimension in the data. */
  readonly rows: number;
  readonly observations: readonly Observation[];
  /** Absent where the data depend on the state but are on no scale of its, as presences are. */
  readonly link?: Link;
}
