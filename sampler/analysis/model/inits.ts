// Carries starting values over to a build of the model whose variables are larger.
import type { NumericArray, Values } from '../../../language/data/values';
import type { Graph } from '../../../language/graph/graph';
import { counterpart, elementAt } from './elements';
import type { Subject } from './subject';

/** The added elements get none, and so the sampler finds its own. */
export function initsFor({ request, graph: fitted }: Subject, graph: Graph): readonly Values[] | undefined {
  const carry = (name: string, array: NumericArray): NumericArray => {
    const [from, to] = [fitted.variables.get(name), graph.variables.get(name)];
    if (!from || !to || from.elements.length === to.elements.length || from.elements.length !== array.values.length) {
      return array;
    }
    const values = new Float64Array(to.elements.length).fill(NaN);
    array.values.forEach((value, offset): void => {
      const place = counterpart(elementAt(from, offset), graph);
      if (place) values[place.offset] = value;
    });
    return { dims: to.dims, values };
  };
  return request.inits?.map(
    (inits): Values => new Map([...inits].map(([name, array]) => [name, carry(name, array)] as const)),
  );
}
