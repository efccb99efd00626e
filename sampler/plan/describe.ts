// Says, a sentence each, which method each part of a model got.
import type { Graph, NodeId } from '../../language/graph/graph';
import { formatCount } from '../../language/limits';
import type { TargetCode } from '../kernels/target-code';
import type { KernelNeeds } from './compile-target';
import { isRelaxable, type Unknown } from './joint';
import type { Plan } from './plan';

const MOST_NAMES = 6;

/** Such as "The node a was" or "The 19 values of x and y were". */
function subjectOf(graph: Graph, nodes: readonly NodeId[]): string {
  const names = [...new Set(nodes.map((node) => graph.nodes[node].variable))];
  const shown =
    names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), `${names.length - MOST_NAMES + 1} more`] : names;
  const list = shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
  if (nodes.length > names.length) return `The ${formatCount(nodes.length)} values of ${list} were`;
  return names.length > 1 ? `The nodes ${list} were` : `The node ${list} was`;
}

export function describe(
  plan: Plan,
  whitened: boolean,
  { byNuts, relaxes }: KernelNeeds,
  { stateSlopes }: TargetCode,
): string[] {
  const { model, summed, integrated, smooth, stepped } = plan;
  const latent = smooth.filter(({ shared }) => !shared);
  const isRelaxed = (unknown: Unknown): boolean => relaxes === true && isRelaxable(unknown);
  type Part = readonly [readonly Pick<Unknown, 'node'>[], method: string];
  const removed: Part[] = [
    [
      summed.flatMap(({ unknowns }) => unknowns),
      'summed out exactly by the forward algorithm, and drawn back where needed',
    ],
    [
      integrated.flatMap(({ unknowns }) => unknowns),
      'integrated out exactly by a Kalman filter, and drawn back where needed',
    ],
  ];
  const sampled: Part[] = byNuts
    ? [
        [whitened ? latent : [], 'whitened by a Laplace fit'],
        [smooth, 'sampled by the No-U-Turn sampler with a learnt metric'],
        [
          stepped.filter(isRelaxed),
          'moved as real numbers by the No-U-Turn sampler, and rounded under a Metropolis test',
        ],
        [
          stepped.filter((unknown) => unknown.range && !isRelaxed(unknown)),
          'updated by discrete Gibbs and slice steps',
        ],
        [stepped.filter(({ range }) => !range), 'updated by slice steps, since the density jumps'],
      ]
    : [
        [
          latent,
          `whitened by a Laplace fit, moved along with the parameters and refreshed ${stateSlopes ? 'along their gradient' : 'in blocks'}`,
        ],
        [
          [...smooth, ...stepped].filter(({ shared }) => shared),
          'sampled by Metropolis-Hastings with a learnt independence proposal',
        ],
      ];
  const simulated: Part = [
    model.simulated.map((node) => ({ node })),
    'simulated forward after each draw, having no observed descendant',
  ];
  const sentences = [...removed, ...sampled, simulated]
    .filter(([unknowns]) => unknowns.length > 0)
    .map(
      ([unknowns, method]) =>
        `${subjectOf(
          model.terms.graph,
          unknowns.map(({ node }) => node),
        )} ${method}.`,
    );
  if (model.clones === 1) return sentences;
  const isExact = [...smooth, ...stepped].every(({ shared }) => shared);
  const shares = whitened ? 'they shared one Laplace fit' : 'they shared one compiled density';
  const sharing = isExact ? 'the likelihood of one was raised to that power' : shares;
  return [...sentences, `The ${formatCount(model.clones)} clones are identical, so ${sharing}.`];
}
