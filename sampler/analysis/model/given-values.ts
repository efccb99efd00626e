// Turns the values that a user fixes into values of the graph's unknowns.
import type { Values } from '../../../language/data/values';
import { UserError } from '../../../language/diagnostic';
import { UNDEFINED, type ExprId, type Graph } from '../../../language/graph/graph';
import { nearestName } from '../../../language/graph/nearest-name';
import { elementAt, type Element } from './elements';
import { oneInputFunction } from './one-input';

/** The places between which the input of a function is sought: positive ones first, as for a standard deviation. */
const POSITIVE = Array.from({ length: 161 }, (_, i): number => 2 ** ((i - 80) / 2));
const GRID = [...POSITIVE.toReversed(), 0, ...POSITIVE.map((value): number => -value)];

export function givenValues(graph: Graph, values: Values): Map<ExprId, number> {
  const given = new Map<ExprId, number>();
  const setBy = new Map<ExprId, string>();
  for (const [name, array] of values) {
    const variable = graph.variables.get(name);
    if (!variable) {
      const near = nearestName(name, [...graph.variables.keys()]);
      throw new UserError(
        `A value is given for ${name}, but the model has no such node.${near ? ` Did you mean ${near}?` : ''}`,
      );
    }
    if (array.values.length !== variable.elements.length) {
      throw new UserError(
        `${name} has ${variable.elements.length} elements, but ${array.values.length} values are given for it.`,
      );
    }
    array.values.forEach((value, offset): void => {
      if (Number.isNaN(value)) return;
      const element = elementAt(variable, offset);
      const [unknown, input] = solveFor(graph, element, value);
      if (setBy.has(unknown))
        throw new UserError(`${setBy.get(unknown)} and ${element.name} fix the same node. Give only one of them.`);
      setBy.set(unknown, element.name);
      given.set(unknown, input);
    });
  }
  return given;
}

function solveFor(graph: Graph, { name, expr }: Element, value: number): [ExprId, number] {
  const map = expr === UNDEFINED ? undefined : oneInputFunction(graph, expr);
  if (!map) {
    throw new UserError(
      `${name} cannot be fixed: it is data, or is computed from several nodes. Give values for nodes that have a prior (~).`,
    );
  }
  if (map.input === expr) return [expr, value];
  const miss = (x: number): number => map.at(x) - value;
  for (let i = 1; i < GRID.length; i++) {
    let [from, to] = [GRID[i - 1], GRID[i]];
    if (!(miss(from) * miss(to) <= 0)) continue;
    for (let halving = 0; halving < 60; halving++) {
      const middle = (from + to) / 2;
      if (miss(from) * miss(middle) <= 0) to = middle;
      else from = middle;
    }
    if (Math.abs(miss(to)) <= 1e-9 * Math.max(1, Math.abs(value))) return [map.input, to];
  }
  throw new UserError(`${name} cannot be ${value}, whatever the value of the node that it is computed from.`);
}
