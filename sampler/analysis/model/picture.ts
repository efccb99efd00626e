// The model at the level of its statements, for a drawing with plates.
import type { StochasticNode } from '../../../language/graph/graph';
import type { ModelPicture, PictureStatement, Plate, Role } from '../../result/result';
import type { Subject } from './subject';

export function pictureOf({ graph, parameters, observed }: Subject): ModelPicture {
  const samples = new Map<number, StochasticNode>(graph.nodes.map((node) => [node.statement, node] as const));
  const roles = new Map<number, Role>();
  for (const id of parameters) roles.set(graph.nodes[id].statement, 'parameter');
  for (const id of observed) roles.set(graph.nodes[id].statement, 'data');

  const plates: Plate[] = [];
  const plateOfLoop = new Map<unknown, number>();
  const statements = graph.statements.map(({ variable, kind, place, text, reads, loops }, index): PictureStatement => {
    let plate: number | undefined;
    for (const { id, label } of loops) {
      if (!plateOfLoop.has(id)) plateOfLoop.set(id, plates.push({ label, parent: plate }) - 1);
      plate = plateOfLoop.get(id);
    }
    const role = roles.get(index) ?? (kind === 'stochastic' ? 'latent' : 'derived');
    const distribution = samples.get(index)?.distribution;
    return { variable, kind, role, distribution, text, line: place.range.start.line + 1, plate, parents: reads };
  });

  const defined = new Set(statements.map(({ variable }): string => variable));
  const read = new Set(statements.flatMap(({ parents }): readonly string[] => parents));
  return { statements, plates, inputs: [...read].filter((name): boolean => !defined.has(name)) };
}
