// Finds quantiles that have no closed form, from the logarithm of either tail.

/** Maps the whole real line onto a support, so that one search serves values of any size. */
export interface Scale {
  readonly toValue: (u: number) => number;
  readonly fromValue: (x: number) => number;
  readonly logSlope: (x: number) => number;
}

export const POSITIVE_SCALE: Scale = { toValue: Math.exp, fromValue: Math.log, logSlope: Math.log };
export const REAL_SCALE: Scale = {
  toValue: Math.sinh,
  fromValue: Math.asinh,
  logSlope: (x) => Math.log(Math.hypot(1, x)),
};
export const UNIT_SCALE: Scale = {
  toValue: (u) => (u < 0 ? Math.exp(u) / (1 + Math.exp(u)) : 1 / (1 + Math.exp(-u))),
  fromValue: (x) => Math.log(x / (1 - x)),
  logSlope: (x) => Math.log(x * (1 - x)),
};

export interface TailProblem {
  readonly logTail: (x: number) => number;
  readonly logP: number;
  readonly upperTail: boolean;
  readonly guess: number;
}

/** Beyond this every scale has reached the end of its support. */
const REACH = 750;

/** Newton's method on the log tail, kept within a bracket that it halves when a step would be a poor one. */
export function invertContinuousTail(problem: TailProblem, logDensity: (x: number) => number, scale: Scale): number {
  let low = -REACH;
  let high = REACH;
  let u = scale.fromValue(problem.guess);
  if (!(Math.abs(u) < 700)) u = 0;
  let lastStep = Infinity;
  for (let i = 0; i < 200; i++) {
    const x = scale.toValue(u);
    const logTail = problem.logTail(x);
    const excess = problem.upperTail ? problem.logP - logTail : logTail - problem.logP;
    if (Number.isNaN(excess)) return NaN;
    if (excess > 0) high = u;
    else low = u;
    const step = -excess * Math.exp(logTail - logDensity(x) - scale.logSlope(x));
    const tolerance = 4e-16 * Math.max(1, Math.abs(u));
    if (Math.abs(excess) < 1e-9 && Math.abs(step) < 1e-8) return scale.toValue(u + step);
    if (excess === 0 || high - low < tolerance) return x;
    const useful = u + step > low && u + step < high && Math.abs(step) < 0.75 * lastStep;
    const next = useful ? u + step : (low + high) / 2;
    lastStep = Math.abs(next - u);
    u = next;
  }
  return scale.toValue(u);
}

/** The smallest whole number whose lower tail reaches the probability, or whose upper tail has fallen to it. */
export function invertDiscreteTail(problem: TailProblem, lowest: number, highest: number): number {
  // The slack lets q(p(x)) return x despite rounding.
  const slack = 1e-13 * Math.max(1, Math.abs(problem.logP));
  const reached = (x: number): boolean =>
    problem.upperTail ? !(problem.logTail(x) > problem.logP + slack) : !(problem.logTail(x) < problem.logP - slack);
  let high = Math.min(highest, Math.max(lowest, Number.isFinite(problem.guess) ? Math.round(problem.guess) : lowest));
  let low = high;
  if (reached(high)) {
    for (let step = 1; (low = Math.max(lowest - 1, high - step)) >= lowest && reached(low); step *= 2) high = low;
  } else {
    for (let step = 1; (high = Math.min(highest, low + step)) < highest && !reached(high); step *= 2) low = high;
  }
  for (;;) {
    const middle = Math.floor(low / 2 + high / 2);
    if (!(middle > low && middle < high)) return high;
    if (reached(middle)) high = middle;
    else low = middle;
  }
}
