import { valuesOf, type InlineValues } from '../../language/data/inline-values';
import { graphOrThrow, type BuildOptions } from '../../language/graph/build-graph';
import type { Graph } from '../../language/graph/graph';
import { parseModel } from '../../language/syntax/parse-model';

export { valuesOf };

/** Throws on any error. A matrix is a list of rows, and null is a missing value. */
export function graphOf(text: string, data: InlineValues = {}, options?: BuildOptions): Graph {
  return graphOrThrow(parseModel(text, 'model.bug'), valuesOf(data), options);
}
