// A reason to doubt a run.
import type { Warning } from '../../result/result';

export interface Concern extends Warning {
  /** `bad`: the numbers are wrong or meaningless. `caution`: they may be off. */
  readonly severity: 'caution' | 'bad';
  /** What to try, most useful first. */
  readonly advice: readonly string[];
  /** Whether running the same chains further is likely to help. */
  readonly continuable?: boolean;
}

/** A warning stands alone in a terminal or a file, so it carries its first advice. */
export function asWarning({ code, message, nodes, advice }: Concern): Warning {
  return { code, message: [message, ...advice.slice(0, 1)].join(' '), ...(nodes && { nodes }) };
}
