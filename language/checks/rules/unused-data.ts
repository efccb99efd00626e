// Data that never reach the model, and models that no data reach.
import type { NumericArray } from '../../data/values';
import type { Place } from '../../diagnostic';
import { sameDims } from '../../catalogue/shapes';
import type { Statement } from '../../generated/ast';
import { isObserved } from '../../graph/dependencies';
import type { Variable } from '../../graph/graph';
import { nearestName } from '../../graph/nearest-name';
import { placeOf, placeOfName, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { expressionsOf } from '../syntax-tree';
import { linkTo } from '../wording';

/** One finding is enough for a model that misses its data. */
const THE_DATA = 'the data';
const SHORTEST_MISSPELLING = 4;

function unusedNames({ data, mentions, model }: CheckContext): [string, NumericArray][] {
  return [...(data ?? [])].filter(([name]) => !mentions.has(name) && !model.skippedNames.has(name));
}

function modelPlace({ model }: CheckContext): Place {
  const { start } = placeOf(model, model.program.model ?? model.program).range;
  return { file: model.file, range: { start, end: { line: start.line, character: start.character + 1 } } };
}

function isNearly(given: string, node: string): boolean {
  const [a, b] = [given, node].map((name) => name.toLowerCase().replace(/[._ ]/g, ''));
  if (a === b || `${a}s` === b || a === `${b}s`) return true;
  // Names that differ by a number, such as count1 and count2, are different things.
  if (a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  return (
    Math.min(a.length, b.length) >= SHORTEST_MISSPELLING &&
    Math.abs(a.length - b.length) <= 1 &&
    nearestName(a, [b]) === b
  );
}

function fits(array: NumericArray, { dims }: Variable): boolean {
  if (sameDims(array.dims, dims)) return true;
  return array.dims.length === dims.length && dims.every((extent, axis) => extent > 1 && array.dims[axis] >= extent);
}

export function misnamedData(context: CheckContext): Finding[] {
  const { model, graph, data, relations } = context;
  const unobserved = relations.filter(({ distribution, target }) => distribution && !data?.has(target.name));
  return unusedNames(context).flatMap(([given, array]) => {
    const target = unobserved.find(({ target: { name } }) => {
      const variable = graph.variables.get(name);
      return variable && isNearly(given, name) && fits(array, variable);
    })?.target;
    if (!target) return [];
    const { name } = target;
    const edits = expressionsOf(model.program)
      .filter((expression) => expression.$type === 'VariableRef' && expression.name === name)
      .map((reference) => ({ ...placeOfName(model, reference, name), newText: given }));
    return {
      ...placeOfName(model, target, name),
      severity: 'warning',
      code: 'misnamed-data',
      message: `The data have ${given}, which the model never uses, while ${name} has no data and will be treated as unknown. Are they the same?`,
      related: array.place ? [{ ...array.place, message: `${given} in the data` }] : [],
      fixes: /^[A-Za-z_][\w.]*$/.test(given) ? [{ title: `Rename ${name} to ${given}`, edits }] : [],
    };
  });
}

export function nothingObserved(context: CheckContext): Finding[] {
  const { graph, data, complete } = context;
  const isSeen = graph.nodes.some((node) => node.bounds?.kind === 'censored' || isObserved(graph, node));
  if (!complete || isSeen || graph.nodes.length === 0 || misnamedData(context).length > 0) return [];
  const unused = unusedNames(context).map(([name]) => name);
  const hint = unused.length > 0 ? ` The model never uses the data's ${unused.slice(0, 5).join(', ')}.` : '';
  const cause = data ? 'no node on the left of a ~ has a value in the data' : 'the model has no data';
  const message = `Nothing is observed: ${cause}, so a run only draws from the priors.${hint}`;
  return [
    {
      ...modelPlace(context),
      severity: data ? 'warning' : 'info',
      code: 'nothing-observed',
      message,
      culprit: THE_DATA,
    },
  ];
}

export function unusedData(context: CheckContext): Finding[] {
  const unused = unusedNames(context).filter(([name]) => !context.incidental?.has(name));
  if (!context.complete || unused.length === 0 || misnamedData(context).length > 0) return [];
  const names = unused.slice(0, 8).map(([name]) => name);
  const more = unused.length > names.length ? ` and ${unused.length - names.length} more` : '';
  const message = `The model never uses the data's ${names.join(', ')}${more}.`;
  const related = unused.flatMap(([name, { place }]) => (place ? { ...place, message: `${name} in the data` } : []));
  return [{ ...modelPlace(context), severity: 'info', code: 'unused-data', message, related, culprit: THE_DATA }];
}

/** A loop to `n - 1` leaves a value out on purpose. */
function stopsShort(statement: Statement): boolean {
  const loop = statement.$container.$container;
  if (loop.$type !== 'ForLoop') return false;
  return textOf(loop.range).includes('-') || stopsShort(loop);
}

/** Observations past the end of their loop, as when `n` was not raised with the series. */
export function dataBeyondLoop(context: CheckContext): Finding[] {
  const { graph, data, relations, mentions } = context;
  if (!context.complete) return [];
  return relations.flatMap((relation) => {
    const { target, distribution } = relation;
    const [variable, array] = [graph.variables.get(target.name), data?.get(target.name)];
    // A series that is read elsewhere too may be held back on purpose, to compare with a forecast.
    if (!distribution || !variable || !array || mentions.get(target.name) !== 1 || stopsShort(relation)) return [];
    const rows = variable.dims[0] ?? 1;
    const usedRows = variable.definedBy.reduce(
      (last, by, offset) => (by < 0 ? last : Math.max(last, (offset % rows) + 1)),
      0,
    );
    const offset = array.values.findIndex((value, at) => at % rows >= usedRows && !Number.isNaN(value));
    if (usedRows === 0 || offset < 0 || !sameDims(array.dims, variable.dims)) return [];
    const unit = variable.dims.length > 1 ? 'rows' : 'values';
    return {
      ...placeOf(context.model, target),
      severity: 'warning',
      code: 'data-beyond-loop',
      message: `${target.name} has ${rows} ${unit} in the data, but the model stops at ${usedRows}. The rest are ignored.`,
      related: linkTo(context, data, { variable: target.name, offset }),
    };
  });
}
