// The likelihood of one copy of the data, as a surface over the parameters' unconstrained coordinates.
import { UserError } from '../../../language/diagnostic';
import type { ExprId, Graph } from '../../../language/graph/graph';
import type { Likelihood } from '../../engine/engine';
import { covarianceMatrix, mean } from '../../statistics/moments';
import { combine, dot, principalAxes } from '../../statistics/whitening';
import type { Pace } from '../fitting/pace';
import { asClause } from '../wording';
import type { Level } from './levels';
import { maximise, type Precision, type Summit } from './maximise';

const EXACT: Precision = { step: 1e-4, gain: 1e-10, iterations: 100 };
const SIMULATED: Precision = { step: 0.05, gain: 1e-3, iterations: 15 };
const MOST_SEARCHED = { exact: 40, simulated: 12 };
const TRIED_DRAWS = 16;

/** Samples of the latent nodes. `work` is samples times nodes: it keeps one evaluation well under a second. */
const SAMPLES = { search: 300, usual: 2000, most: 32_000, fewest: 30, work: 5_000_000 };
const WANTED_ERROR = 0.03;

export type Quantity = (point: Float64Array) => number;

/** Once the run is cancelled every height is -Infinity, so climbs end at once and their results mean nothing. */
export class Surface {
  /** The mean of the draws: the data-cloning estimate. */
  readonly centre: Float64Array;
  readonly searchable: boolean;
  /** The parameter that each coordinate stands for. */
  readonly expressions: readonly ExprId[];
  /** Why the engine refused to give a height, if it did. */
  refusal?: string;
  private readonly columns: readonly Float64Array[];
  private readonly affordable: number;
  private cachedStart?: Summit;
  private cachedAxes?: Float64Array[];
  private cachedSummit?: Summit;

  constructor(
    readonly likelihood: Likelihood,
    private readonly level: Level,
    graph: Graph,
    private readonly pace: Pace,
  ) {
    this.expressions = likelihood.coordinates.map(
      ({ node, offset }): ExprId => graph.nodes[node].value.elements[offset],
    );
    this.columns = level.sample.fit.unconstrained.columns;
    this.centre = Float64Array.from(this.columns, mean);
    this.searchable = this.columns.length <= MOST_SEARCHED[likelihood.exact ? 'exact' : 'simulated'];
    this.affordable = Math.max(SAMPLES.fewest, Math.floor(SAMPLES.work / graph.nodes.length));
  }

  /** With as many samples as its error calls for. */
  measure(point: Float64Array): ReturnType<Likelihood['logLik']> {
    const usual = Math.min(SAMPLES.usual, this.affordable);
    const first = this.logLik(point, usual);
    const needed = Math.min(SAMPLES.most, this.affordable, Math.ceil(usual * (first.se / WANTED_ERROR) ** 2));
    return needed > 2 * usual ? this.logLik(point, needed) : first;
  }

  draw(index: number): Float64Array {
    return Float64Array.from(this.columns, (column): number => column[index]);
  }

  async summit(): Promise<Summit> {
    const start = await this.bestKnown();
    return (this.cachedSummit ??= this.searchable ? await this.climb(start.point) : start);
  }

  async climb(start: Float64Array): Promise<Summit> {
    return this.search(start, await this.axes(), (point): Float64Array => point);
  }

  /** The move that changes `quantity` by about one standard error at least cost in likelihood. */
  async stride(quantity: Quantity, point: Float64Array): Promise<Float64Array | undefined> {
    const axes = await this.axes();
    const slopes = axes.map((axis): number => {
      const [down, up] = [-1e-4, 1e-4].map((by): number => quantity(combine([point, axis], [1, by])));
      return up - down;
    });
    const size = Math.sqrt(dot(slopes, slopes));
    const weights = slopes.map((slope): number => slope / size);
    return size > 0 && size < Infinity ? combine(axes, weights) : undefined;
  }

  /** The highest point at which `quantity` has the value that it has at `start`. */
  async climbHolding(quantity: Quantity, start: Float64Array): Promise<Summit> {
    const stride = await this.stride(quantity, start);
    if (!stride) return { point: start, value: await this.height(start) };
    const held = quantity(start);
    const change = (move: Float64Array): number => (quantity(combine([start, move], [1, 1e-6])) - held) / 1e-6;
    const unit = change(stride);
    const sideways = (await this.axes()).map((axis): Float64Array =>
      combine([axis, stride], [1, -change(axis) / unit]),
    );
    return this.search(start, sideways, (point): Float64Array | undefined =>
      restore(quantity, held, unit, point, stride),
    );
  }

  private logLik(point: Float64Array, samples: number): ReturnType<Likelihood['logLik']> {
    try {
      return this.likelihood.logLik(point, samples);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refusal = asClause(error.message);
      return { value: -Infinity, se: 0 };
    }
  }

  private async height(point: Float64Array): Promise<number> {
    await this.pace.breathe();
    if (this.pace.cancelled) return -Infinity;
    const { value } = this.logLik(point, Math.min(SAMPLES.search, Math.ceil(this.affordable / 10) + SAMPLES.fewest));
    return Number.isNaN(value) ? -Infinity : value;
  }

  /** The centre, unless a draw is higher: the centre of a curved ridge lies beside it. */
  private async bestKnown(): Promise<Summit> {
    if (this.cachedStart) return this.cachedStart;
    let best = { point: this.centre, value: await this.height(this.centre) };
    for (let i = 0; i < TRIED_DRAWS; i++) {
      const point = this.draw(Math.floor(((i + 0.5) * this.level.sample.count) / TRIED_DRAWS));
      const value = await this.height(point);
      if (value > best.value) best = { point, value };
    }
    return (this.cachedStart = best);
  }

  private async search(
    start: Float64Array,
    moves: readonly Float64Array[],
    settle: (point: Float64Array) => Float64Array | undefined,
  ): Promise<Summit> {
    const pointAt = (steps: Float64Array): Float64Array | undefined =>
      settle(combine([start, ...moves], [1, ...steps]));
    const heightAt = async (steps: Float64Array): Promise<number> => {
      const point = pointAt(steps);
      return point ? this.height(point) : -Infinity;
    };
    const found = await maximise(heightAt, moves.length, this.likelihood.exact ? EXACT : SIMULATED);
    return { point: pointAt(found.point) ?? start, value: found.value };
  }

  /** Moves of one standard error each, shortened where the likelihood falls faster than the draws suggest. */
  private async axes(): Promise<Float64Array[]> {
    if (this.cachedAxes) return this.cachedAxes;
    const { point, value } = await this.bestKnown();
    const covariance = covarianceMatrix(this.columns).map((entry): number => entry * this.level.clones);
    const axes: Float64Array[] = [];
    for (const { step } of principalAxes(covariance, this.columns.length)) {
      const fall = async (by: number): Promise<number> => value - (await this.height(combine([point, step], [1, by])));
      let length = 1;
      while (length > 1e-3 && !((await fall(length)) + (await fall(-length)) < 3)) length /= 2;
      axes.push(combine([step], [length]));
    }
    return (this.cachedAxes = axes);
  }
}

/** Slides `point` along `stride`, by secants, until `quantity` is `held` again. `unit` is its slope there. */
function restore(
  quantity: Quantity,
  held: number,
  unit: number,
  point: Float64Array,
  stride: Float64Array,
): Float64Array | undefined {
  let [length, slope, miss] = [0, unit, quantity(point) - held];
  for (let iteration = 0; iteration < 30 && Number.isFinite(miss); iteration++) {
    if (Math.abs(miss) <= 1e-11 * Math.abs(unit) + 1e-15 * Math.abs(held)) return combine([point, stride], [1, length]);
    const step = Math.max(-1, Math.min(1, -miss / slope));
    const nextMiss = quantity(combine([point, stride], [1, length + step])) - held;
    [length, slope, miss] = [length + step, (nextMiss - miss) / step, nextMiss];
  }
  return undefined;
}
