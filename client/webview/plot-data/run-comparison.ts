// Pairs up what two runs say about the same nodes.
import type { Result } from '../../../sampler/result/result';
import { monitoredIntervals, quantileIntervals, type NodeInterval } from './intervals';

export interface NodePair {
  readonly name: string;
  /** Absent where the run has no estimate of the node. */
  readonly first?: NodeInterval;
  readonly second?: NodeInterval;
}

/** Nodes that both runs have come first. */
function pairUp(first: readonly NodeInterval[], second: readonly NodeInterval[]): NodePair[] {
  const pairs = new Map<string, NodePair>(
    first.map((interval) => [interval.name, { name: interval.name, first: interval }]),
  );
  for (const interval of second)
    pairs.set(interval.name, { ...pairs.get(interval.name), name: interval.name, second: interval });
  return [...pairs.values()].sort((a, b) => Number(inBoth(b)) - Number(inBoth(a)));
}

export function inBoth(pair: NodePair): pair is Required<NodePair> {
  return pair.first !== undefined && pair.second !== undefined;
}

export function pairedEstimates(first: Result, second: Result): NodePair[] {
  return pairUp(monitoredIntervals(first), monitoredIntervals(second));
}

export function pairedPredictions(first: Result, second: Result): NodePair[] {
  return pairUp(quantileIntervals(first.prediction), quantileIntervals(second.prediction)).filter(inBoth);
}
