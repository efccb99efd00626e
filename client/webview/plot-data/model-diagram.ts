// Reduces a model's statements to one node for each variable, inside the loops that define it.
import type { ModelPicture, PictureStatement, Role } from '../../../sampler/result/result';

export interface DiagramNode {
  readonly name: string;
  /** An input is a covariate or a constant: data that the model does not describe. */
  readonly role: Role | 'input';
  readonly distribution?: string;
  readonly statements: readonly PictureStatement[];
  /** An index into `Diagram.plates`. */
  readonly plate?: number;
  readonly parents: readonly string[];
}

export interface Diagram {
  readonly nodes: readonly DiagramNode[];
  readonly plates: ModelPicture['plates'];
}

export interface DiagramOptions {
  readonly derived: boolean;
  readonly inputs: boolean;
}

/** The plate and those around it, outermost first. */
export function platesAround(plates: ModelPicture['plates'], plate: number | undefined): number[] {
  return plate === undefined ? [] : [...platesAround(plates, plates[plate].parent), plate];
}

function nodesOf({ statements, plates, inputs }: ModelPicture): DiagramNode[] {
  // Two loops over the same range are one plate.
  const paths = plates.map((_, plate) => JSON.stringify(platesAround(plates, plate).map((i) => plates[i].label)));
  const weight = ({ kind, plate }: PictureStatement): number =>
    (kind === 'stochastic' ? plates.length + 1 : 0) + platesAround(plates, plate).length;
  const defined = [...new Set(statements.map(({ variable }) => variable))].map((name): DiagramNode => {
    const own = statements.filter(({ variable }) => variable === name);
    const { role, distribution, plate } = own.reduce((main, other) => (weight(other) > weight(main) ? other : main));
    const parents = [...new Set(own.flatMap((statement) => statement.parents))];
    return {
      name,
      role,
      distribution,
      statements: own,
      parents,
      plate: plate === undefined ? plate : paths.indexOf(paths[plate]),
    };
  });
  const read = new Set(defined.flatMap(({ parents }) => parents));
  const given = inputs.filter((name) => read.has(name) && !defined.some((node) => node.name === name));
  return [...defined, ...given.map((name): DiagramNode => ({ name, role: 'input', statements: [], parents: [] }))];
}

/** An arrow into a hidden node goes on to that node's children. */
export function modelDiagram(picture: ModelPicture, options: DiagramOptions): Diagram {
  const all = new Map(nodesOf(picture).map((node) => [node.name, node]));
  const shown = ({ role }: DiagramNode): boolean =>
    role === 'derived' ? options.derived : role !== 'input' || options.inputs;
  const shownParents = (node: DiagramNode, seen: Set<string>): string[] =>
    node.parents.flatMap((name) => {
      const parent = all.get(name);
      if (!parent || seen.has(name)) return [];
      seen.add(name);
      return shown(parent) ? [name] : shownParents(parent, seen);
    });
  const nodes = [...all.values()].filter(shown).map((node) => ({ ...node, parents: shownParents(node, new Set()) }));
  return { nodes, plates: picture.plates };
}
