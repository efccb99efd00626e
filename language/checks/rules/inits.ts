// Initial values that name nothing, have the wrong shape, or belong to a node that takes none.
import { sameDims } from '../../catalogue/shapes';
import type { NumericArray, Values } from '../../data/values';
import type { Place } from '../../diagnostic';
import { UNDEFINED, type Variable } from '../../graph/graph';
import { nearestName } from '../../graph/nearest-name';
import { placeOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { linkTo, nameOf, showValue } from '../wording';

type Judge = (name: string, array: NumericArray, inits: Values) => Finding | undefined;

/** Chains that share a mistake share its message. */
function findingsOfInits({ inits = [] }: CheckContext, judge: Judge): Finding[] {
  return inits.flatMap((values) =>
    [...values].flatMap(([name, array]) => {
      const finding = name.startsWith('.RNG.') ? undefined : judge(name, array, values);
      return finding ? { ...finding, culprit: `inits of ${name}` } : [];
    }),
  );
}

/** The definition in the model, or else the name in the inits. */
function placeFor({ model, relations }: CheckContext, name: string, array: NumericArray): Place {
  const relation = relations.find(({ target }) => target.name === name);
  return (relation ? placeOf(model, relation.target) : array.place) ?? placeOf(model, model.program);
}

function describeShape(dims: readonly number[]): string {
  if (dims.length > 1) return `${dims.join(' by ')} values`;
  return (dims[0] ?? 1) === 1 ? 'one value' : `${dims[0]} values`;
}

export function hasInitsShape(array: NumericArray, variable: Variable): boolean {
  return sameDims(array.dims, variable.dims);
}

export function unknownInit(context: CheckContext): Finding[] {
  const { mentions, model, relations } = context;
  return findingsOfInits(context, (name, array, inits) => {
    if (mentions.has(name) || model.skippedNames.has(name)) return undefined;
    const candidates = relations.filter(({ distribution, target }) => distribution && !inits.has(target.name));
    const near = nearestName(
      name,
      candidates.map(({ target }) => target.name),
    );
    const message = `The inits give ${name}, but the model has no such node, so it is ignored.${near ? ` Did you mean ${near}?` : ''}`;
    return { ...placeFor(context, name, array), severity: 'warning', code: 'unknown-init', message };
  });
}

export function initShape(context: CheckContext): Finding[] {
  if (!context.complete || context.hasCloneLoop) return [];
  return findingsOfInits(context, (name, array) => {
    const variable = context.graph.variables.get(name);
    // A node that is only defined in an empty loop has no shape.
    if (!variable?.elements.some((id) => id !== UNDEFINED) || hasInitsShape(array, variable)) return undefined;
    const isTransposed = array.dims.length > 1 && sameDims(array.dims.toReversed(), variable.dims);
    const advice = isTransposed ? 'They look transposed.' : 'Give one for each element, with NA where none is wanted.';
    const message = `The inits give ${describeShape(array.dims)} for ${name}, which has ${describeShape(variable.dims)}. ${advice}`;
    const related = array.place ? [{ ...array.place, message: `${name} in the inits` }] : [];
    return { ...placeFor(context, name, array), severity: 'error', code: 'init-shape', message, related };
  });
}

export function initForFixedNode(context: CheckContext): Finding[] {
  const { graph } = context;
  return findingsOfInits(context, (name, array, inits) => {
    const variable = graph.variables.get(name);
    if (!variable || !hasInitsShape(array, variable)) return undefined;
    const offset = array.values.findIndex((value, at) => {
      if (Number.isNaN(value) || variable.elements[at] === UNDEFINED) return false;
      const expression = graph.expressions[variable.elements[at]];
      // Repeating the value that a node is fixed at does no harm.
      return expression.kind === 'constant' ? expression.value !== value : expression.kind !== 'unknown';
    });
    if (offset < 0) return undefined;
    const element = { variable: name, offset };
    const statement = graph.statements[variable.definedBy[offset]];
    const isComputed = variable.definedBy[offset] >= 0 && statement.kind === 'deterministic';
    const role = isComputed ? 'computed with <-' : variable.definedBy[offset] < 0 ? 'data' : 'observed';
    const advice = array.values.length > 1 ? 'Put NA there.' : 'Leave it out.';
    const message = `The inits set ${nameOf(context, element)} to ${showValue(array.values[offset])}, but it is ${role}, and only unknowns take an initial value. ${advice}`;
    const place = variable.definedBy[offset] < 0 ? placeFor(context, name, array) : statement.place;
    return {
      ...place,
      severity: 'error',
      code: 'init-for-fixed-node',
      message,
      related: linkTo(context, inits, element),
    };
  });
}
