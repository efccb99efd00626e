// The messages about names that mean nothing, and built-ins that are used wrongly.
import {
  DISTRIBUTION_NAMES,
  findDistribution,
  findFunction,
  FUNCTION_NAMES,
  INVERSE_LINKS,
  usageOf,
  type Signature,
} from '../../catalogue/catalogue';
import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import { countersAround, textOf } from '../../syntax/parsed-model';
import { nearestName } from '../nearest-name';
import { counted, listed, replaceWith, type Faults } from './faults';
import { FOREIGN_DISTRIBUTIONS, FOREIGN_FUNCTIONS, FOREIGN_VALUES, LONG_DISTRIBUTION_NAMES } from './foreign-names';
import type { Table } from './terms';

type Named = ast.Call | ast.Distribution;

function unknown(faults: Faults, node: Named, code: string, what: string, near?: string, advice?: string): void {
  faults.report(node, () => {
    const at = faults.placeOfName(node, node.name);
    const hint = advice ?? (near && `Did you mean ${near}?`);
    const message = `There is no ${what} called ${node.name}.${hint ? ` ${hint}` : ''}`;
    return { at, code, message, ...(near && !advice && { fixes: replaceWith(near, at) }) };
  });
}

export function unknownDistribution(faults: Faults, node: ast.Distribution): void {
  const { name } = node;
  const lower = name.toLowerCase();
  const spellings = [`d${lower}`, lower.replace(/^r/, 'd')];
  const near =
    spellings.find(findDistribution) ??
    spellings.map((each) => LONG_DISTRIBUTION_NAMES.get(each.replace(/[._]/g, ''))).find(Boolean) ??
    nearestName(name, DISTRIBUTION_NAMES) ??
    DISTRIBUTION_NAMES.findLast((known) => known.length > 3 && spellings.some((each) => each.startsWith(known)));
  const advice = findFunction(name) && `${name} is a function: a node that is computed takes <-, not ~.`;
  unknown(faults, node, 'unknown-distribution', 'distribution', near, FOREIGN_DISTRIBUTIONS.get(name) ?? advice);
}

export function unknownFunction(faults: Faults, node: ast.Call, isVariable: boolean): void {
  const { name } = node;
  if (isVariable) {
    const advice = `An index takes square brackets, as in ${name}[i], and a product needs its *.`;
    return unknown(faults, node, 'unknown-function', 'function', undefined, advice);
  }
  const drawn = findDistribution(name) ?? findDistribution(name.replace(/^r/, 'd'));
  const advice = drawn && `A random node is written with ~, as in x ~ ${usageOf(drawn)}.`;
  const foreign = FOREIGN_FUNCTIONS.get(name);
  if (foreign !== undefined && findFunction(foreign)) unknown(faults, node, 'unknown-function', 'function', foreign);
  else unknown(faults, node, 'unknown-function', 'function', nearestName(name, FUNCTION_NAMES), foreign ?? advice);
}

export function unknownLink(faults: Faults, node: ast.Relation, link: string): void {
  faults.report(node, () => {
    const at = faults.placeOfName(node, link);
    const near = nearestName(link, INVERSE_LINKS.keys());
    const message = `${link} cannot stand on the left of <-: only ${listed([...INVERSE_LINKS.keys()])} can. ${near ? `Did you mean ${near}?` : 'Apply its inverse to the right side instead.'}`;
    return { at, code: 'unknown-function', message, ...(near && { fixes: replaceWith(near, at) }) };
  });
}

export function argumentCount(faults: Faults, node: Named, entry: Signature): void {
  const given = node.args.length;
  const relation = node.$container;
  const asDistribution = findDistribution(node.name);
  if (node.$type === 'Call' && relation.$type === 'Relation' && asDistribution?.parameters.length === given) {
    const message = `${node.name} is a distribution, so this relation needs ~ in place of ${relation.operator}.`;
    const fixes = replaceWith(`${textOf(relation.target)} ~ ${textOf(node)}`, faults.place(relation));
    const fault = { at: faults.place(relation), code: 'argument-count', message };
    return faults.report(node, () => (relation.link ? fault : { ...fault, fixes }));
  }
  const wanted = `${entry.variadic ? 'at least ' : ''}${counted(entry.parameters.length, 'argument')}`;
  faults.at(
    node,
    'argument-count',
    () => `${node.name} takes ${wanted}, as in ${usageOf(entry)}, but has ${given} here.`,
  );
}

export function unboundable(faults: Faults, bounds: ast.Bounds, { name }: ast.Distribution): void {
  faults.at(bounds, 'bounds-not-allowed', () => {
    return `${name} cannot take ${bounds.kind}(,). Only distributions of one number with scalar parameters can.`;
  });
}

export function counterAsTarget(faults: Faults, node: ast.VariableRef): void {
  faults.at(node, 'defined-twice', () => {
    return `${node.name} is already the counter of a loop, and cannot be given a value. Choose another name.`;
  });
}

export function malformedSolution(faults: Faults, node: ast.Call): void {
  faults.at(node, 'ode-misuse', () => {
    return 'ode.solution is written ode.solution(init[], times[], D(C[1:k], t), origin, tolerance), with a relation D(C[i], t) <- ... for each state.';
  });
}

function missingBound(name: string): string {
  return `Add it to the data, or use length() in its place. For a table, "rowCount": "${name}" in the run file sets it to the number of rows.`;
}

function statementOf(node: AstNode): AstNode | undefined {
  return node.$type === 'ForLoop' || node.$type === 'Relation' ? node : node.$container && statementOf(node.$container);
}

function loopOf(node: AstNode): AstNode | undefined {
  return node.$type === 'ForLoop' ? node : node.$container && loopOf(node.$container);
}

/** For a one-letter index, as in `for (i in 1:n) { y[t] ~ ... }`: the counter that the indices around it lack. */
function forgottenCounter(node: ast.VariableRef): string | undefined {
  const index = node.$container;
  if (index?.$type !== 'Index' || !/^[a-z]$/.test(node.name)) return undefined;
  const used = textOf(index.$container)
    .split(/[^\w.]+/)
    .slice(1);
  return countersAround(node).find((counter) => !used.includes(counter));
}

/** `candidates` are the names that it may be a misspelling of, the likeliest first. */
export function unknownName(
  faults: Faults,
  table: Table,
  candidates: (isBound: boolean) => string[],
  isCounter: boolean,
): void {
  const { name, references } = table;
  faults.report(table, () => {
    const places = references.map(({ node }) => faults.placeOfName(node, node.name));
    const fault = { at: places[0], code: 'unknown-name' };
    const { node } = references[0];
    if (table.hidden) return { ...fault, message: `No relation D(${node.name}[i], t) <- ... gives these derivatives.` };
    const isOutside = isCounter && node.indices.length === 0;
    const cause = `${name} ${isOutside ? 'is the counter of a loop, but this stands outside that loop' : 'is neither in the data nor defined in the model'}.`;
    const counter = forgottenCounter(node);
    if (counter) {
      const inLoop = places.filter((_, at) => loopOf(references[at].node) === loopOf(node));
      return {
        ...fault,
        message: `${cause} The loop here counts with ${counter}.`,
        fixes: replaceWith(counter, ...inLoop),
      };
    }
    if (isOutside) return { ...fault, message: cause };
    const isBound = references.some((each) => statementOf(each.node)?.$type === 'ForLoop');
    const advice = FOREIGN_VALUES.get(name);
    const near = advice ? undefined : nearestName(name, candidates(isBound));
    const hint =
      advice ??
      (near
        ? `Did you mean ${near}?`
        : isBound
          ? missingBound(name)
          : 'Add it to the data, or define it with ~ or <-.');
    const message = `${cause} ${hint}`;
    return { ...fault, message, ...(near && { fixes: replaceWith(near, ...places) }) };
  });
}
