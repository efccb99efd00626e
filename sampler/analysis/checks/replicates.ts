// For each observed node and each draw: its density, its expected value and a replicate of it.
import type { NumericArray } from '../../../language/data/values';
import type { ExprId, Operand, StochasticNode } from '../../../language/graph/graph';
import { logDensity } from '../../../language/numerics/log-density';
import { inverse, total } from '../../../language/numerics/matrix';
import { momentsOf, type Moments } from '../../../language/numerics/moments';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { logProbabilityBetween } from '../../../language/numerics/truncation';
import type { ScalarDistributionName } from '../../../language/catalogue/names';
import { draw } from '../../random/draw';
import { drawScalar } from '../../random/draw-scalar';
import type { Random } from '../../random/random';

/** One observed value. The arrays have an entry for each draw. */
export interface Replicated {
  readonly offset: number;
  readonly value: number;
  readonly replicate: Float64Array;
  readonly mean: Float64Array;
  readonly sd: Float64Array;
}

export interface NodeReplicates {
  readonly logDensity: Float64Array;
  readonly elements: readonly Replicated[];
}

export type ColumnOf = (expr: ExprId) => Float64Array;

export function replicate(node: StochasticNode, columnOf: ColumnOf, random: Random): NodeReplicates {
  const values = node.value.elements.map(columnOf);
  const blank = (): Float64Array => new Float64Array(values[0].length);
  const elements = node.offsets.map((offset, i): Replicated => {
    return { offset, value: values[i][0], replicate: blank(), mean: blank(), sd: blank() };
  });
  const found = { logDensity: blank(), elements };
  if (isScalarDistribution(node.distribution)) fillScalar(node, node.distribution, columnOf, random, found);
  else fillArray(node, columnOf, random, found);
  return found;
}

function fillScalar(
  { args, bounds }: StochasticNode,
  name: ScalarDistributionName,
  columnOf: ColumnOf,
  random: Random,
  { logDensity: densities, elements: [element] }: NodeReplicates,
): void {
  const family = SCALAR_DISTRIBUTIONS[name];
  const columns = args.map(({ elements }): Float64Array => columnOf(elements[0]));
  const [lowers, uppers] = [bounds?.lower, bounds?.upper].map((expr): Float64Array | undefined =>
    expr === undefined || bounds?.kind !== 'truncated' ? undefined : columnOf(expr),
  );
  const params = columns.map((): number => NaN);
  for (let d = 0; d < densities.length; d++) {
    for (let k = 0; k < columns.length; k++) params[k] = columns[k][d];
    densities[d] = family.logDensity(element.value, params);
    if (lowers || uppers)
      densities[d] -= logProbabilityBetween(name, params, lowers?.[d] ?? -Infinity, uppers?.[d] ?? Infinity);
    element.replicate[d] = drawScalar(name, params, random, lowers?.[d], uppers?.[d]);
    const { mean, variance } = momentsOf(name, params);
    // Tails too heavy for a variance still have a middle and quartiles.
    element.mean[d] = variance < Infinity ? mean : family.quantile(0.5, params);
    element.sd[d] =
      variance < Infinity ? Math.sqrt(variance) : family.quantile(0.75, params) - family.quantile(0.25, params);
  }
}

function fillArray(node: StochasticNode, columnOf: ColumnOf, random: Random, found: NodeReplicates): void {
  const reader = ({ dims, elements }: Operand): ((d: number) => NumericArray) => {
    const columns = elements.map(columnOf);
    const array = { dims, values: new Float64Array(columns.length) };
    return (d): NumericArray => {
      for (let i = 0; i < columns.length; i++) array.values[i] = columns[i][d];
      return array;
    };
  };
  const [valueAt, ...readers] = [node.value, ...node.args].map(reader);
  const copy = new Float64Array(node.offsets.length);
  for (let d = 0; d < found.logDensity.length; d++) {
    const args = readers.map((read): NumericArray => read(d));
    found.logDensity[d] = logDensity(node.distribution, valueAt(d), args);
    draw(node.distribution, args, random, copy);
    const momentsAt = arrayMoments(node.distribution, args);
    found.elements.forEach((element, i): void => {
      const { mean, variance } = momentsAt(i);
      element.replicate[d] = copy[i];
      element.mean[d] = mean;
      element.sd[d] = Math.sqrt(variance);
    });
  }
}

/** NaN for a distribution whose values have no residuals, such as categories. */
function arrayMoments(
  name: StochasticNode['distribution'],
  args: readonly NumericArray[],
): (element: number) => Moments {
  const [first, second] = args.map(({ values }): Float64Array => values);
  if (name === 'dmulti' || name === 'ddirch') {
    const sum = total(first);
    const [size, spread] = name === 'dmulti' ? [second[0], second[0]] : [1, 1 / (sum + 1)];
    return (i): Moments => ({
      mean: (size * first[i]) / sum,
      variance: (spread * first[i] * (sum - first[i])) / sum ** 2,
    });
  }
  if (name === 'dmnorm' || name === 'dmt' || name === 'dmnorm.vcov') {
    const covariance = name === 'dmnorm.vcov' ? second : inverse(second, first.length);
    return (i): Moments => ({ mean: first[i], variance: covariance?.[i * (first.length + 1)] ?? NaN });
  }
  return (): Moments => ({ mean: NaN, variance: NaN });
}
