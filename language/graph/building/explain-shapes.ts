// Checks that shapes fit each other, and words the messages where they do not.
import { parameterAt, usageOf, type Dims, type Signature } from '../../catalogue/catalogue';
import { fitsRank, scalarResult, sizeOf } from '../../catalogue/shapes';
import type { AstNode } from 'langium';
import { countersAround, textOf } from '../../syntax/parsed-model';
import { shapeName } from '../element-names';
import type { Operand } from '../graph';
import type { Build } from './build';
import { listed, replaceWith, type Fault, type Faults } from './faults';
import { SCALAR, unshared, type Instance, type Reference, type Term } from './terms';

const RANKS = ['a single number', 'a vector', 'a matrix'];

function isScalar({ dims }: Operand): boolean {
  return dims.length === 0;
}

function shapes(terms: readonly Term[], operands: readonly Operand[]): string {
  return listed(terms.map(({ node }, at) => `${textOf(node)} is ${shapeName(operands[at].dims)}`));
}

/** The first whole array in a term, which has probably lost its index. */
function lackingIndex(terms: readonly Term[]): Reference | undefined {
  for (const term of terms.map(unshared)) {
    if (term.kind === 'reference' && term.indices.length === 0 && sizeOf(term.table.dims ?? []) > 1) return term;
    const isElementwise = term.kind === 'operator' || (term.kind === 'call' && term.entry.kind === 'scalar');
    const found = isElementwise ? lackingIndex(term.args) : undefined;
    if (found) return found;
  }
  return undefined;
}

function withIndexHint(faults: Faults, term: Term, node: AstNode, message: string): Fault {
  const fault = { at: faults.place(node), code: 'shape-mismatch', message };
  const array = lackingIndex([term]);
  if (!array) return fault;
  const { name, dims } = array.table;
  const counters = dims?.length === 1 ? countersAround(array.node) : [];
  const fixes = counters.flatMap((counter) => replaceWith(`${name}[${counter}]`, faults.place(array.node)));
  return { ...fault, message: `${message} Does ${name} need an index?`, ...(fixes.length > 0 && { fixes }) };
}

/** Undefined, with a fault, where the arguments do not fit the function or distribution. */
export function resultDims(
  { faults }: Build,
  entry: Signature,
  node: AstNode,
  terms: readonly Term[],
  args: readonly Operand[],
): Dims | undefined {
  if (args.every(isScalar) && entry.resultDims === scalarResult) return SCALAR;
  const misfit = args.findIndex(
    ({ dims }, at) => dims.length > 0 && !fitsRank(dims, parameterAt(entry, at)?.rank ?? 0),
  );
  if (
    misfit >= 0 &&
    args.length === 2 &&
    args.toReversed().every(({ dims }, at) => fitsRank(dims, parameterAt(entry, at)?.rank ?? 0))
  ) {
    const [first, second] = terms.map((term) => term.node);
    return faults.report(node, () => {
      const message = `The arguments are the wrong way round, perhaps in R's order: BUGS has ${usageOf(entry)}.`;
      const edits = [
        { ...faults.place(first), newText: textOf(second) },
        { ...faults.place(second), newText: textOf(first) },
      ];
      return {
        at: faults.place(node),
        code: 'shape-mismatch',
        message,
        fixes: [{ title: 'Swap the arguments', edits }],
      };
    });
  }
  if (misfit >= 0) {
    const { meaning, rank } = parameterAt(entry, misfit) ?? entry.parameters[0];
    const term = terms[misfit];
    return faults.report(term.node, () => {
      const message = `${entry.name} needs ${RANKS[Number(rank)]} as its ${meaning}, but ${shapes([term], [args[misfit]])}.`;
      return withIndexHint(faults, term, term.node, message);
    });
  }
  return (
    entry.resultDims(args.map(({ dims }) => dims)) ??
    faults.at(node, 'shape-mismatch', () => `These shapes do not fit ${usageOf(entry)}: ${shapes(terms, args)}.`)
  );
}

export function mismatchedOperands(
  { faults }: Build,
  { node, args }: Term & { args: readonly Term[] },
  operands: readonly Operand[],
): undefined {
  faults.at(node, 'shape-mismatch', () => {
    const advice = node.$type === 'Binary' && node.operator === '*' ? ' A matrix product is written %*%.' : '';
    return `Arrays that are combined element by element must have the same shape, but ${shapes(args, operands)}.${advice}`;
  });
}

export function mismatchedTarget({ faults }: Build, { rule, dims }: Instance, given: Dims): undefined {
  const { node, target, definition } = rule;
  faults.report(target, () => {
    const fault = { at: faults.place(node), code: 'shape-mismatch' };
    const left = `${textOf(target.node)} is ${shapeName(dims)}`;
    if (definition.kind !== 'deterministic') {
      const advice =
        definition.kind === 'stochastic' && definition.distribution?.valueRank === 0
          ? ' Give each element its distribution in a for loop.'
          : '';
      return { ...fault, message: `${left}, but this ${node.distribution?.name} gives ${shapeName(given)}.${advice}` };
    }
    const message = `${left}, but the right side is ${shapeName(given)}.`;
    if (sizeOf(given) === 1) return { ...fault, message: `${message} Use a for loop, or rep().` };
    return withIndexHint(faults, definition.value, node, message);
  });
}
