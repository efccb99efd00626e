// Tunes the step size of NUTS by Nesterov's dual averaging, as Hoffman and Gelman (2014) do.

export interface DualAverage {
  count: number;
  readonly centre: number;
  shortfall: number;
  logAverage: number;
}

const SHRINKAGE = 0.08;
const DELAY = 10;
const DECAY = 0.75;

export function startAveraging(stepSize: number): DualAverage {
  return { count: 0, centre: Math.log(2 * stepSize), shortfall: 0, logAverage: Math.log(stepSize) };
}

/** Gives the step size to try next. */
export function nextStepSize(average: DualAverage, acceptance: number, wanted: number): number {
  const count = ++average.count;
  average.shortfall += (wanted - acceptance - average.shortfall) / (count + DELAY);
  const logStep = Math.min(1, average.centre - (Math.sqrt(count) / SHRINKAGE) * average.shortfall);
  average.logAverage += (logStep - average.logAverage) * count ** -DECAY;
  return Math.exp(logStep);
}

/** Halves or doubles until about half of single steps are accepted. */
export function roughStepSize(acceptanceAt: (stepSize: number) => number, stepSize: number): number {
  if (acceptanceAt(stepSize) > 0.5) {
    while (stepSize < 1 && acceptanceAt(2 * stepSize) > 0.5) stepSize *= 2;
  } else {
    for (let halving = 0; halving < 60 && !(acceptanceAt((stepSize /= 2)) > 0.5); halving++);
  }
  return stepSize;
}
