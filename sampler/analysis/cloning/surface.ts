// The likelihood of one copy of the data, as a surface over the parameters' unconstrained coordinates.
import type { ExprId, Graph } from '../../../language/graph/graph';
import type { Likelihood } from '../../engine/engine';
import { covarianceMatrix, mean } from '../../statistics/moments';
import { combine, dot, principalAxes } from '../../statistics/whitening';
import type { Level } from './levels';
import { maximise, type Precision, type Summit } from './maximise';

const EXACT: Precision = { step: 1e-4, gain: 1e-10, iterations: 100 };
const SIMULATED: Precision = { step: 0.05, gain: 1e-3, iterations: 15 };
const SAMPLES_IN_SEARCH = 300;
const MOST_SEARCHED = { exact: 40, simulated: 12 };
const TRIED_DRAWS = 16;

export type Quantity = (point: Float64Array) => number;

export class Surface {
  /** The mean of the draws: the data-cloning estimate. */
  readonly centre: Float64Array;
  readonly searchable: boolean;
  /** The parameter that each coordinate stands for. */
  readonly expressions: readonly ExprId[];
  private readonly columns: readonly Float64Array[];
  private readonly precision: Precision;
  private cachedAxes?: Float64Array[];
  private cachedSummit?: Summit;

  constructor(
    readonly likelihood: Likelihood,
    private readonly level: Level,
    graph: Graph,
  ) {
    this.expressions = likelihood.coordinates.map(
      ({ node, offset }): ExprId => graph.nodes[node].value.elements[offset],
    );
    this.columns = level.sample.fit.unconstrained.columns;
    this.centre = Float64Array.from(this.columns, mean);
    this.precision = likelihood.exact ? EXACT : SIMULATED;
    this.searchable = this.columns.length <= MOST_SEARCHED[likelihood.exact ? 'exact' : 'simulated'];
  }

  height(point: Float64Array): number {
    const { value } = this.likelihood.logLik(point, SAMPLES_IN_SEARCH);
    return Number.isNaN(value) ? -Infinity : value;
  }

  draw(index: number): Float64Array {
    return Float64Array.from(this.columns, (column): number => column[index]);
  }

  /** The centre, unless a draw is higher: the centre of a curved ridge lies beside it. */
  bestKnown(): Summit {
    const { count } = this.level.sample;
    const draws = Array.from({ length: TRIED_DRAWS }, (_, i): Float64Array => {
      return this.draw(Math.floor(((i + 0.5) * count) / TRIED_DRAWS));
    });
    return [this.centre, ...draws]
      .map((point): Summit => ({ point, value: this.height(point) }))
      .reduce((best, next): Summit => (next.value > best.value ? next : best));
  }

  summit(): Summit {
    return (this.cachedSummit ??= this.searchable ? this.climb(this.bestKnown().point) : this.bestKnown());
  }

  climb(start: Float64Array): Summit {
    return this.search(start, this.axes(), (point): Float64Array => point);
  }

  /** The move that changes `quantity` by about one standard error at least cost in likelihood. */
  stride(quantity: Quantity, point: Float64Array): Float64Array | undefined {
    const slopes = this.axes().map((axis): number => {
      const [down, up] = [-1e-4, 1e-4].map((by): number => quantity(combine([point, axis], [1, by])));
      return up - down;
    });
    const size = Math.sqrt(dot(slopes, slopes));
    if (!(size > 0 && size < Infinity)) return undefined;
    return combine(
      this.axes(),
      slopes.map((slope): number => slope / size),
    );
  }

  /** The highest point at which `quantity` has the value that it has at `start`. */
  climbHolding(quantity: Quantity, start: Float64Array): Summit {
    const stride = this.stride(quantity, start);
    if (!stride) return { point: start, value: this.height(start) };
    const held = quantity(start);
    const change = (move: Float64Array): number => (quantity(combine([start, move], [1, 1e-6])) - held) / 1e-6;
    const unit = change(stride);
    const sideways = this.axes().map((axis): Float64Array => combine([axis, stride], [1, -change(axis) / unit]));
    return this.search(start, sideways, (point): Float64Array | undefined =>
      restore(quantity, held, unit, point, stride),
    );
  }

  private search(
    start: Float64Array,
    moves: readonly Float64Array[],
    settle: (point: Float64Array) => Float64Array | undefined,
  ): Summit {
    const pointAt = (steps: Float64Array): Float64Array | undefined =>
      settle(combine([start, ...moves], [1, ...steps]));
    const heightAt = (steps: Float64Array): number => {
      const point = pointAt(steps);
      return point ? this.height(point) : -Infinity;
    };
    const found = maximise(heightAt, moves.length, this.precision);
    return { point: pointAt(found.point) ?? start, value: found.value };
  }

  /** Moves of one standard error each, shortened where the likelihood falls faster than the draws suggest. */
  private axes(): Float64Array[] {
    if (this.cachedAxes) return this.cachedAxes;
    const { point, value } = this.bestKnown();
    const covariance = covarianceMatrix(this.columns).map((entry): number => entry * this.level.clones);
    this.cachedAxes = principalAxes(covariance, this.columns.length).map(({ step }): Float64Array => {
      const fall = (by: number): number => value - this.height(combine([point, step], [1, by]));
      let length = 1;
      while (length > 1e-3 && !(fall(length) + fall(-length) < 3)) length /= 2;
      return combine([step], [length]);
    });
    return this.cachedAxes;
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
