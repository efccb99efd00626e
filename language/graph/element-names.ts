// Names elements, nodes and shapes as JAGS users know them.
import { sizeOf } from '../catalogue/shapes';
import type { Graph, NodeId } from './graph';

interface Shaped {
  readonly name: string;
  readonly dims: readonly number[];
}

/** Counting from 1. */
export function indicesOf(dims: readonly number[], offset: number): number[] {
  let rest = offset;
  return dims.map((extent) => {
    const index = rest % extent;
    rest = (rest - index) / extent;
    return index + 1;
  });
}

/** The offsets of every combination of the indices, the first axis running fastest. */
export function offsetsOf(dims: readonly number[], indices: readonly (readonly number[])[]): number[] {
  let offsets = [0];
  let stride = 1;
  indices.forEach((along, axis) => {
    const wider = new Array<number>(offsets.length * along.length);
    let filled = 0;
    for (const index of along) for (const offset of offsets) wider[filled++] = offset + (index - 1) * stride;
    offsets = wider;
    stride *= dims[axis];
  });
  return offsets;
}

export function sequence(from: number, to: number): number[] {
  const values = new Array<number>(Math.max(0, to - from + 1));
  for (let step = 0; step < values.length; step++) values[step] = from + step;
  return values;
}

/** Such as `x[5,1]`. A variable of one element goes by its bare name. */
export function elementName({ name, dims }: Shaped, offset: number): string {
  return sizeOf(dims) === 1 ? name : `${name}[${indicesOf(dims, offset).join(',')}]`;
}

/** Such as `x[1:3,2]`, for elements that fill a block. */
export function blockName(variable: Shaped, offsets: readonly number[]): string {
  if (offsets.length === 1) return elementName(variable, offsets[0]);
  const elements = offsets.map((offset) => indicesOf(variable.dims, offset));
  const axes = variable.dims.map((_, axis) => {
    const along = [...new Set(elements.map((indices) => indices[axis]))];
    if (along.length === 1) return String(along[0]);
    return along.every((index, at) => index === along[0] + at)
      ? `${along[0]}:${along.at(-1)}`
      : `c(${along.join(',')})`;
  });
  return `${variable.name}[${axes.join(',')}]`;
}

export function nodeName(graph: Graph, node: NodeId): string {
  const { variable, offsets } = graph.nodes[node];
  return blockName(graph.variables.get(variable) ?? { name: variable, dims: [] }, offsets);
}

/** Such as `x[1:20,1:3]`. */
export function extentName({ name, dims }: Shaped): string {
  return dims.length === 0 ? name : `${name}[${dims.map((extent) => (extent === 1 ? '1' : `1:${extent}`)).join(',')}]`;
}

/** Such as `a vector of 3` or `a 2 by 3 matrix`. */
export function shapeName(dims: readonly number[]): string {
  if (sizeOf(dims) === 1) return 'a single number';
  if (dims.length === 1) return `a vector of ${dims[0]}`;
  return `a ${dims.join(' by ')} ${dims.length === 2 ? 'matrix' : 'array'}`;
}
