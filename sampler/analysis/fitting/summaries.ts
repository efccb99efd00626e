// Summaries of many nodes, which a cancellation does not have to wait for.
import type { ByName, NamedDraws, NodeSummary } from '../../result/result';
import { evenlySpaced } from '../../statistics/moments';
import { summarise, summariseUnmixed } from '../../statistics/summarise';
import type { Pace } from './pace';

/** About as many draws as can be summarised in a third of a second. */
const DRAWS_AFTER_CANCEL = 2_000_000;
const FEWEST_DRAWS = 100;

export async function summariseAll({ names, columns, chains }: NamedDraws, pace: Pace): Promise<ByName<NodeSummary>> {
  const allowance = Math.max(FEWEST_DRAWS, Math.floor(DRAWS_AFTER_CANCEL / columns.length));
  const entries: [string, NodeSummary][] = [];
  for (const [j, column] of columns.entries()) {
    const hurried = pace.cancelled && column.length > allowance;
    entries.push([names[j], hurried ? summariseUnmixed(evenlySpaced(column, allowance)) : summarise(column, chains)]);
    await pace.breathe();
  }
  return Object.fromEntries(entries);
}
