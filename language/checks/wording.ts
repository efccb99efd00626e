// How findings name values, elements and arguments, and link to them.
import type { Values } from '../data/values';
import type { Diagnostic, Place, QuickFix } from '../diagnostic';
import type { Distribution, Expression, Relation } from '../generated/ast';
import { elementName } from '../graph/element-names';
import type { NodeId } from '../graph/graph';
import { placeOf, textOf } from '../syntax/parsed-model';
import type { CheckContext } from './check-context';
import { unwrapped } from './syntax-tree';
import { isExact, type ValueRange } from './values/value-range';

export interface Element {
  readonly variable: string;
  readonly offset: number;
}

export type Related = NonNullable<Diagnostic['related']>;

export function showValue(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'not a number' : `${value < 0 ? 'minus ' : ''}infinity`;
  const short = Number(value.toPrecision(7));
  // 1.00000001 must not be shown as the 1 that it fails to be.
  return String(Number.isInteger(short) ? value : short);
}

export function showRange(range: ValueRange): string {
  if (isExact(range)) return showValue(range.lower);
  if (range.kind === 'not-a-number') return 'not a number';
  if (range.kind === 'non-finite') return 'infinite or not a number';
  if (range.lower === -Infinity) return `at most ${showValue(range.upper)}`;
  if (range.upper === Infinity) return `at least ${showValue(range.lower)}`;
  return `between ${showValue(range.lower)} and ${showValue(range.upper)}`;
}

export function nameOf({ graph, data }: CheckContext, { variable, offset }: Element): string {
  // Data that only the data block reads are not in the graph.
  const { dims = [] } = graph.variables.get(variable) ?? data?.get(variable) ?? {};
  return elementName({ name: variable, dims }, offset);
}

export function elementOf({ graph }: CheckContext, node: NodeId, position: number): Element {
  return { variable: graph.nodes[node].variable, offset: graph.nodes[node].offsets[position] };
}

export function relationOf({ graph, origins }: CheckContext, node: NodeId): Relation {
  return origins.relationOf(graph.nodes[node].statement);
}

export function distributionOf(context: CheckContext, node: NodeId): Distribution {
  const { distribution } = relationOf(context, node);
  if (!distribution) throw new Error('A stochastic node has no distribution.');
  return distribution;
}

/** The element that an argument written as a variable stands for, or, for an array, its element at `position`. */
export function argumentElement(
  context: CheckContext,
  node: NodeId,
  argument: number,
  position: number,
): Element | undefined {
  const written = unwrapped(distributionOf(context, node).args[argument]);
  if (written.$type !== 'VariableRef') return undefined;
  const id = context.graph.nodes[node].args[argument].elements[position];
  const element = context.origins.sourcesOf(node, argument).at(position);
  const isRead =
    element?.variable === written.name && context.graph.variables.get(written.name)?.elements[element.offset] === id;
  return isRead ? element : undefined;
}

/** `n[2]` for an argument written `n[i]`, the text of any other, and nothing for a plain number. */
export function argumentName(
  context: CheckContext,
  node: NodeId,
  argument: number,
  position?: number,
): string | undefined {
  const text = textOf(unwrapped(distributionOf(context, node).args[argument]));
  const isArray = context.graph.nodes[node].args[argument].elements.length > 1;
  if (isArray && position === undefined) return text;
  const element = argumentElement(context, node, argument, position ?? 0);
  if (element) return nameOf(context, element);
  if (isArray) return `element ${(position ?? 0) + 1} of ${text}`;
  return Number.isNaN(Number(text)) ? text : undefined;
}

/** A link to an element's place in a data or inits file, if it is there. */
export function linkTo(context: CheckContext, values: Values | undefined, element: Element): Related {
  const array = values?.get(element.variable);
  const place = array?.placeOf?.(element.offset) ?? array?.place;
  if (!array || !place || Number.isNaN(array.values[element.offset] ?? NaN)) return [];
  return [{ ...place, message: `${nameOf(context, element)} is ${showValue(array.values[element.offset])}` }];
}

export function andOthers(count: number): string {
  if (count === 0) return '';
  return count === 1
    ? ' One more node of this relation is also at fault.'
    : ` ${count} more nodes of this relation are also at fault.`;
}

export function replacing(title: string, place: Place, newText: string): QuickFix {
  return { title, edits: [{ ...place, newText }] };
}

export function swapping({ model }: CheckContext, first: Expression, second: Expression): QuickFix {
  const edits = [
    { ...placeOf(model, first), newText: textOf(second) },
    { ...placeOf(model, second), newText: textOf(first) },
  ];
  return { title: `Swap ${textOf(first)} and ${textOf(second)}`, edits };
}

/** The text, in brackets if an operator next to it would take it apart. */
export function asOperand(expression: Expression): string {
  return expression.$type === 'Binary' || expression.$type === 'Unary' ? `(${textOf(expression)})` : textOf(expression);
}
