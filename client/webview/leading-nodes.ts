// Which nodes to plot when there is room for only a few.
import type { Result } from '../../sampler/result/result';
import { RHAT_DOUBTFUL } from './tables/summary-tables';

/** Up to half are those that have converged worst; scalars come next, as they usually matter most. In the run's order. */
export function leadingNodes(
  { summary }: Result,
  count: number,
  names: readonly string[] = Object.keys(summary),
): readonly string[] {
  if (names.length <= count) return names;
  const rhat = (name: string): number => summary[name].rhat ?? 1;
  const worst = names.filter((name) => rhat(name) > RHAT_DOUBTFUL).sort((a, b) => rhat(b) - rhat(a));
  const scalars = names.filter((name) => !name.includes('['));
  const ranked = new Set([...worst.slice(0, count / 2), ...scalars.slice(0, count), ...names.slice(0, count)]);
  const chosen = new Set([...ranked].slice(0, count));
  return names.filter((name) => chosen.has(name));
}
