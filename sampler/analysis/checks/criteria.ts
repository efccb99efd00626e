// WAIC and DIC, from the log density of each observed node at each draw.
import type { Criteria } from '../../result/result';
import { figure } from '../../result/summary';
import { errorOfMean } from '../../statistics/mixing';
import { mean, variance } from '../../statistics/moments';

/** Vehtari, Gelman and Gabry's (2017) limit for the variance of one observation's log density. */
const INFLUENTIAL = 0.4;

export function criteriaOf(logDensities: readonly Float64Array[], chains: number): Criteria {
  const draws = logDensities[0].length;
  const deviance = new Float64Array(draws);
  const influence = new Float64Array(draws);
  const penalties = Float64Array.from(logDensities, (column): number => variance(column));
  const pointwise = Float64Array.from(
    logDensities,
    (column, i): number => -2 * (accumulate(column, deviance, influence) - penalties[i]),
  );
  const count = pointwise.length;
  const pD = variance(deviance) / 2;
  return {
    draws,
    waic: figure(count * mean(pointwise)),
    waicSe: figure(Math.sqrt(count * variance(pointwise))),
    waicMcse: figure(errorOfMean(influence, chains)),
    pWaic: figure(count * mean(penalties)),
    dic: figure(mean(deviance) + pD),
    pD: figure(pD),
    meanDeviance: figure(mean(deviance)),
    pointwise: Array.from(pointwise, figure),
    influential: penalties.filter((penalty): boolean => penalty > INFLUENTIAL).length,
  };
}

/** Gives the log of the mean density, and adds the node's share of the deviance and of each draw's pull on WAIC. */
function accumulate(logs: Float64Array, deviance: Float64Array, influence: Float64Array): number {
  const centre = mean(logs);
  const densities = new Float64Array(logs.length);
  let top = -Infinity;
  for (let d = 0; d < logs.length; d++) top = Math.max(top, logs[d]);
  for (let d = 0; d < logs.length; d++) densities[d] = Math.exp(logs[d] - top);
  const average = mean(densities);
  for (let d = 0; d < logs.length; d++) {
    deviance[d] -= 2 * logs[d];
    influence[d] -= 2 * (densities[d] / average - (logs[d] - centre) ** 2);
  }
  return top + Math.log(average);
}
