// The log of a product of independent importance-sampling means, and its Monte Carlo error.

export interface Estimate {
  readonly value: number;
  readonly se: number;
}

/** With fewer effective samples, the weights' own variance says little of the error. */
const FEW_EFFECTIVE = 30;

export class ImportanceSums {
  private count = 0;
  private readonly groups: {
    peak: number;
    sum: number;
    squares: number;
    logs: number;
    logSquares: number;
    possible: number;
  }[];

  constructor(groups: number) {
    this.groups = Array.from({ length: groups }, () => ({
      peak: -Infinity,
      sum: 0,
      squares: 0,
      logs: 0,
      logSquares: 0,
      possible: 0,
    }));
  }

  add(logWeights: Float64Array): void {
    this.count++;
    this.groups.forEach((group, i) => {
      const log = logWeights[i];
      if (log === -Infinity) return;
      if (log > group.peak) {
        const shrink = Math.exp(group.peak - log);
        group.sum *= shrink;
        group.squares *= shrink * shrink;
        group.peak = log;
      }
      const weight = Math.exp(log - group.peak);
      group.sum += weight;
      group.squares += weight * weight;
      const distance = log - group.logs;
      group.logs += distance / ++group.possible;
      group.logSquares += distance * (log - group.logs);
    });
  }

  estimate(): Estimate {
    const { count } = this;
    let value = 0;
    let variance = 0;
    for (const { peak, sum, squares, logSquares, possible } of this.groups) {
      value += peak + Math.log(sum / count);
      const effective = (sum * sum) / squares;
      const isDegenerate = effective < Math.min(FEW_EFFECTIVE, count / 4);
      variance += Math.max(0, 1 / effective - 1 / count, isDegenerate ? logSquares / possible / effective : 0);
    }
    return { value, se: Math.sqrt(variance) };
  }
}
