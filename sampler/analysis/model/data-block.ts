// Observations that a data block computes from the data, such as `log.count[t] <- log(count[t])`.
import type { NumericArray, Values } from '../../../language/data/values';
import { UserError } from '../../../language/diagnostic';
import { UNDEFINED, type Graph } from '../../../language/graph/graph';
import { constantOf } from './elements';

type Transform = (value: number) => number;

const TRANSFORMS: readonly (readonly [forward: Transform, back: Transform])[] = [
  [(x): number => x, (y): number => y],
  [Math.log, Math.exp],
  [Math.log1p, Math.expm1],
  [(x): number => Math.log(x / (1 - x)), (y): number => 1 / (1 + Math.exp(-y))],
];

/** The data, with all that the data block adds to them for the model block. */
export function withDataBlock(graph: Graph, data: Values): Values {
  const all = new Map(data);
  for (const { name, dims, elements, definedBy } of graph.variables.values()) {
    const values = Float64Array.from(elements, (expr, offset): number => {
      const isComputed = graph.statements[definedBy[offset]]?.kind === 'deterministic';
      return expr === UNDEFINED || isComputed ? NaN : (constantOf(graph, expr) ?? NaN);
    });
    if (!data.has(name) && !values.every(Number.isNaN)) all.set(name, { dims, values });
  }
  return all;
}

/** Gives the function that turns new values of `name` back into the data from which `computed` came. */
export function undoDataBlock(
  name: string,
  computed: NumericArray,
  data: Values,
): (array: NumericArray) => [string, NumericArray] {
  for (const [source, { dims, values }] of data) {
    if (values.length !== computed.values.length) continue;
    const agrees = (forward: Transform): boolean =>
      computed.values.every(
        (y, i): boolean => Number.isNaN(y) || Math.abs(forward(values[i]) - y) <= 1e-12 * (1 + Math.abs(y)),
      );
    const back = TRANSFORMS.find(([forward]): boolean => agrees(forward))?.[1];
    if (!back) continue;
    return (array): [string, NumericArray] => {
      return [source, { dims, values: array.values.map((y, i): number => (Number.isNaN(y) ? values[i] : back(y))) }];
    };
  }
  throw new UserError(
    `${name} cannot be simulated: the data block computes it, and only log(x), log(x + 1) and logit(x) can be undone. ` +
      'Give it as data instead.',
  );
}
