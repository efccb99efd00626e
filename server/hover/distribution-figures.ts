// What a distribution with constant arguments amounts to: its mean, sd, 95% range and a picture.
import { acceptsCount, findDistribution, isScalarDistribution } from '../../language/catalogue/catalogue';
import type { ScalarDistributionName } from '../../language/catalogue/names';
import { constantValue } from '../../language/checks/constant-value';
import type { Expression, Relation } from '../../language/generated/ast';
import { momentsOf } from '../../language/numerics/moments';
import { SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import { truncatedQuantile } from '../../language/numerics/truncation';
import { densityPicture } from './density-picture';
import { digitsFor, formatNumber, paragraphs } from './markdown';

export function distributionFigures(relation: Relation, valueOf: (name: string) => number): string | undefined {
  const { distribution, bounds } = relation;
  const entry = distribution && findDistribution(distribution.name);
  if (!entry || entry.name === 'dflat' || !isScalarDistribution(entry.name)) return undefined;
  const valueOr = (absent: number, expression?: Expression): number =>
    expression ? constantValue(expression, valueOf) : absent;
  const params = distribution.args.map((argument) => valueOr(NaN, argument));
  const numerics = SCALAR_DISTRIBUTIONS[entry.name];
  if (!acceptsCount(entry, params.length) || !params.every(Number.isFinite) || !numerics.valid(params))
    return undefined;

  const discrete = entry.discrete === true;
  const truncation = bounds?.kind === 'C' ? undefined : bounds;
  const [least, most] = [valueOr(-Infinity, truncation?.lower), valueOr(Infinity, truncation?.upper)];
  const { name } = entry;
  const quantile = (p: number): number => truncatedQuantile(name, p, params, least, most);
  const [lower, median, upper] = least <= most ? [0.025, 0.5, 0.975].map(quantile) : [NaN, NaN, NaN];
  if (Number.isNaN(median)) return undefined;

  // A median of 1e-17 beside a range of -2 to 2 is rounding error.
  const isNoise = (x: number): boolean => lower < 0 && upper > 0 && Math.abs(x) < 1e-12 * (upper - lower);
  const print = (x: number): string => formatNumber(isNoise(x) ? 0 : x, digitsFor(x, upper - lower));
  const centre = truncation ? `median ${print(median)}` : describeMoments(name, params, median, print);
  const caption = truncation ? 'Here, truncated' : bounds ? 'Here, without the bounds' : 'Here';

  // The picture runs to the end of the support if that is near, and otherwise leaves out the far tails.
  const support = numerics.support(params);
  const [first, last] = [Math.max(least, support[0]), Math.min(most, support[1])];
  const width = Math.max(upper - lower, discrete ? 4 : 0);
  const from = lower - first <= width / 2 ? first : Math.max(quantile(0.001), lower - width / 2);
  const to = last - upper <= width / 2 ? last : Math.min(quantile(0.999), upper + width / 2);
  const axis = discrete ? { from: Math.ceil(from), to: Math.floor(to) } : { from, to };
  const density = (x: number): number => Math.exp(numerics.logDensity(x, params));
  return paragraphs(
    `**${caption}:** ${centre}, 95% between ${print(lower)} and ${print(upper)}`,
    densityPicture({ density, discrete, lower, upper, ...axis }),
  );
}

function describeMoments(
  name: ScalarDistributionName,
  params: number[],
  median: number,
  print: (x: number) => string,
): string {
  const { mean, variance } = momentsOf(name, params);
  const centre = Number.isFinite(mean) ? `mean ${print(mean)}` : `median ${print(median)}`;
  return Number.isFinite(variance) ? `${centre}, sd ${formatNumber(Math.sqrt(variance))}` : centre;
}
