// Checks that shapes fit each other, and words the messages where they do not.
import { parameterAt, usageOf, type Dims, type Signature } from '../../catalogue/catalogue';
import { fitsRank, scalarResult, sizeOf } from '../../catalogue/shapes';
import type { AstNode } from 'langium';
import { textOf } from '../../syntax/parsed-model';
import { shapeName } from '../element-names';
import type { Operand } from '../graph';
import type { Build } from './build';
import { listed } from './faults';
import { SCALAR, unshared, type Instance, type Term } from './terms';

const RANKS = ['a single number', 'a vector', 'a matrix'];

function isScalar({ dims }: Operand): boolean {
  return dims.length === 0;
}

function shapes(terms: readonly Term[], operands: readonly Operand[]): string {
  return listed(terms.map(({ node }, at) => `${textOf(node)} is ${shapeName(operands[at].dims)}`));
}

/** Names the first whole array in a term, which has probably lost its index. */
function forgottenIndex(terms: readonly Term[]): string {
  for (const term of terms.map(unshared)) {
    if (term.kind === 'reference' && term.indices.length === 0 && sizeOf(term.table.dims ?? []) > 1) {
      return ` Does ${term.table.name} need an index?`;
    }
    const isElementwise = term.kind === 'operator' || (term.kind === 'call' && term.entry.kind === 'scalar');
    const hint = isElementwise ? forgottenIndex(term.args) : '';
    if (hint) return hint;
  }
  return '';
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
    return faults.at(term.node, 'shape-mismatch', () => {
      return `${entry.name} needs ${RANKS[Number(rank)]} as its ${meaning}, but ${shapes([term], [args[misfit]])}.${forgottenIndex([term])}`;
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
  const word = (): string => {
    const left = `${textOf(target.node)} is ${shapeName(dims)}`;
    if (definition.kind !== 'deterministic') {
      const advice = sizeOf(given) === 1 ? ' Give each element its distribution in a for loop.' : '';
      return `${left}, but this ${node.distribution?.name} gives ${shapeName(given)}.${advice}`;
    }
    const advice = sizeOf(given) === 1 ? ' Use a for loop, or rep().' : forgottenIndex([definition.value]);
    return `${left}, but the right side is ${shapeName(given)}.${advice}`;
  };
  faults.report(target, () => ({ at: faults.place(node), code: 'shape-mismatch', message: word() }));
}
