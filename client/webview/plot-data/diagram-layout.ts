// Places a model diagram's nodes, arrows and plates.
import { graphlib, layout } from '@dagrejs/dagre';
import type { Point } from './chains';
import { platesAround, type Diagram, type DiagramNode } from './model-diagram';

const CLEARANCE = 3;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are of the centre. */
export type Box = Point & Size;

export interface DiagramLayout extends Size {
  readonly nodes: readonly (Box & { readonly node: DiagramNode })[];
  readonly plates: readonly (Box & { readonly label: string })[];
  /** From parent to child. A node's dependence on its own elements is not among them. */
  readonly arrows: readonly (readonly Point[])[];
}

function passesOver(from: Point, to: Point, { x, y, width, height }: Box): boolean {
  return Array.from({ length: 40 }, (_, step) => step / 40).some(
    (t) =>
      Math.abs(from.x + t * (to.x - from.x) - x) < width / 2 + CLEARANCE &&
      Math.abs(from.y + t * (to.y - from.y) - y) < height / 2 + CLEARANCE,
  );
}

/** An arrow that left `own` by its side would seem to come from a neighbour that it passes, so it leaves vertically. */
function clearedStart([start, next, ...rest]: readonly Point[], own: Box, boxes: readonly Box[]): Point[] {
  if (!boxes.some((box) => box !== own && passesOver(start, next, box))) return [start, next, ...rest];
  const x = own.x + (Math.sign(next.x - own.x) * own.width) / 6;
  const y = own.y + (Math.sign(next.y - own.y) * own.height) / 2;
  return [{ x, y }, { x, y: next.y }, next, ...rest];
}

export function layOutDiagram({ nodes, plates }: Diagram, sizeOf: (node: DiagramNode) => Size): DiagramLayout {
  const graph = new graphlib.Graph({ compound: true });
  graph.setGraph({ nodesep: 16, edgesep: 14, ranksep: 34, marginx: 16, marginy: 4 });
  // Ids are our own, since the library keeps them in plain objects.
  const ids = new Map(nodes.map(({ name }, position) => [name, `node${position}`]));
  const used = [...new Set(nodes.flatMap(({ plate }) => platesAround(plates, plate)))];
  for (const plate of used) {
    graph.setNode(`plate${plate}`, {});
    if (plates[plate].parent !== undefined) graph.setParent(`plate${plate}`, `plate${plates[plate].parent}`);
  }
  nodes.forEach((node, position) => {
    graph.setNode(`node${position}`, { ...sizeOf(node) });
    if (node.plate !== undefined) graph.setParent(`node${position}`, `plate${node.plate}`);
  });
  nodes.forEach((node, position) => {
    for (const parent of node.parents) {
      const from = ids.get(parent);
      if (from && parent !== node.name) graph.setEdge(from, `node${position}`, {});
    }
  });
  layout(graph);
  const box = (id: string): Box => {
    const { x, y, width, height } = graph.node(id) as Box;
    return { x, y, width, height };
  };
  const { width, height } = graph.graph() as Size;
  const placed = new Map(nodes.map((node, position) => [`node${position}`, { ...box(`node${position}`), node }]));
  const boxes = [...placed.values()];
  const arrows = graph
    .edges()
    .map((edge) =>
      [edge.v, edge.w].reduce(
        (points, end) => clearedStart(points, placed.get(end) as Box, boxes).reverse(),
        (graph.edge(edge) as { points: Point[] }).points,
      ),
    );
  return {
    width,
    height,
    nodes: boxes,
    plates: used.map((plate) => ({ ...box(`plate${plate}`), label: plates[plate].label })),
    arrows,
  };
}
