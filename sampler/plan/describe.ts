// Says, a sentence each, which method each part of a model got.
import type { Graph, NodeId } from '../../language/graph/graph';
import { formatCount } from '../../language/limits';
import type { Unknown } from './joint';
import type { Plan } from './plan';

const MOST_NAMES = 6;

function namesOf(graph: Graph, nodes: readonly NodeId[]): string {
  const names = [...new Set(nodes.map((node) => graph.nodes[node].variable))];
  const shown =
    names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), `${names.length - MOST_NAMES + 1} more`] : names;
  const list = shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
  return nodes.length > names.length ? `${list} (${formatCount(nodes.length)} values)` : list;
}

export function describe(
  { model, summed, integrated, smooth, stepped }: Plan,
  whitened: boolean,
  byNuts: boolean,
): string[] {
  const sentences: string[] = [];
  const say = (unknowns: readonly Pick<Unknown, 'node'>[], method: string): void => {
    if (unknowns.length > 0)
      sentences.push(
        `${namesOf(
          model.terms.graph,
          unknowns.map(({ node }) => node),
        )}: ${method}.`,
      );
  };
  const latent = smooth.filter(({ shared }) => !shared);
  say(
    summed.flatMap(({ unknowns }) => unknowns),
    'summed out exactly by the forward algorithm, and drawn back where needed',
  );
  say(
    integrated.flatMap(({ unknowns }) => unknowns),
    'integrated out exactly by a Kalman filter, and drawn back where needed',
  );
  if (byNuts) {
    say(whitened ? latent : [], 'whitened by a Laplace fit');
    say(smooth, 'sampled by the No-U-Turn sampler with a learnt metric');
    say(
      stepped.filter(({ range }) => range),
      'discrete, and updated by Gibbs and slice steps',
    );
    say(
      stepped.filter(({ range }) => !range),
      'updated by slice steps, since the density jumps',
    );
  } else {
    say(latent, 'whitened by a Laplace fit, moved along with the parameters and refreshed in blocks');
    say(
      [...smooth, ...stepped].filter(({ shared }) => shared),
      'sampled by Metropolis-Hastings with a learnt independence proposal',
    );
  }
  say(
    model.simulated.map((node) => ({ node })),
    'simulated forward after each draw, since no observation depends on them',
  );
  if (model.clones > 1) {
    const isExact = [...smooth, ...stepped].every(({ shared }) => shared);
    const sharing = isExact
      ? 'the likelihood of one is raised to that power'
      : whitened
        ? 'they share one Laplace fit'
        : 'they share one compiled density';
    sentences.push(`The ${formatCount(model.clones)} clones are identical, so ${sharing}.`);
  }
  return sentences;
}
