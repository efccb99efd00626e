// Whether to check the model against its data, and on how many draws.
import { inputsOf } from '../../../language/graph/dependencies';
import type { ExprId, Graph } from '../../../language/graph/graph';
import type { FitOrder } from '../fitting/fitter';
import { nodesIn } from '../model/elements';
import type { Subject } from '../model/subject';

/** `work` is observations times draws. Unasked, the checks must add no more than about a hundredth of a second. */
const UNASKED = { work: 10_000, fewest: 200, most: 500, observations: 300 };
const ASKED = { work: 4_000_000, fewest: 100, most: 2000, observations: Infinity };

/** `graph` is the one to be fitted, which may have a horizon or a clone loop. */
export function checksRecording(subject: Subject, graph: Graph): FitOrder['sparse'] {
  const { checks } = subject.settings;
  const { work, fewest, most, observations } = checks ? ASKED : UNASKED;
  const count = subject.observed.reduce((sum, id): number => sum + subject.graph.nodes[id].offsets.length, 0);
  if (checks === false || count === 0 || count > observations) return undefined;
  const expressions = nodesIn(graph, subject.graph, subject.observed).flatMap((id): ExprId[] => [
    ...inputsOf(graph.nodes[id]),
    ...graph.nodes[id].value.elements,
  ]);
  return { expressions, draws: Math.min(most, Math.max(fewest, Math.floor(work / count))) };
}
