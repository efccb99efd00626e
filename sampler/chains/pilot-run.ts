// A short run in warm-up, and what it shows of a kernel's mixing and cost.
import { logSumExp } from '../../language/numerics/special';
import { concatenate } from '../kernels/cloud';
import type { Tally } from '../kernels/kernel';
import { effectiveSize } from '../statistics/mixing';
import type { Ensemble } from './ensemble';
import type { KernelSettings, Pilot } from './tasks';

export class PilotRun {
  /** For each chain. */
  readonly points: Float64Array[];
  readonly logDensities: Float64Array[];

  private constructor(
    private readonly batches: readonly (readonly Pilot[])[],
    private readonly length: number,
  ) {
    this.points = batches.map((parts) => concatenate(parts.map(({ points }) => points)));
    this.logDensities = batches.map((parts) => concatenate(parts.map(({ logDensities }) => logDensities)));
  }

  static async of(
    ensemble: Ensemble,
    length: number,
    settings: KernelSettings,
    onBatch: (count: number) => void,
  ): Promise<PilotRun> {
    const batches = ensemble.states.map((): Pilot[] => []);
    await ensemble.inBatches(length, ensemble.states[0].repeats, async (count) => {
      (await ensemble.each('pilot', { ...settings, count })).forEach((pilot, chain) => batches[chain].push(pilot));
      onBatch(count);
    });
    return new PilotRun(batches, length);
  }

  /** The ratio of the posterior to the independence proposal at each point. Its mean is 1 at best. */
  weights(): Float64Array {
    const logMean = this.logMeanWeight();
    return this.all('logWeights').map((value) => Math.exp(value - logMean));
  }

  /** The log of the posterior's normalising constant over the proposal's. */
  logMeanWeight(): number {
    const proposed = this.all('proposedLogWeights').filter((value) => !Number.isNaN(value));
    return logSumExp(proposed) - Math.log(proposed.length);
  }

  private all(field: 'logWeights' | 'proposedLogWeights'): Float64Array {
    return concatenate(this.batches.flat().map((pilot) => pilot[field]));
  }

  /** For one iteration of one chain. */
  mean(field: keyof Tally | 'renewed'): number {
    const total = this.batches.flat().reduce((sum, pilot) => sum + pilot[field], 0);
    // Rounded, so that the split into batches cannot show in the last digits.
    return Number((total / (this.length * this.batches.length)).toPrecision(6));
  }

  /** Iterations for each effective draw of the slowest watched parameter, or of the log density. */
  slowness(withLogDensity: boolean): number {
    const { length, points } = this;
    const width = points[0].length / length;
    const all = concatenate(points);
    const columns: Float64Array[] = Array.from({ length: width }, (_, j) =>
      Float64Array.from({ length: all.length / width }, (_, i) => all[i * width + j]),
    );
    if (withLogDensity || width === 0) columns.push(concatenate(this.logDensities));
    return Math.max(0.5, ...columns.map((column) => column.length / effectiveSize(column, points.length) || 0));
  }
}
