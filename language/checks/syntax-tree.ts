// Walks over a model's syntax tree, without loading Langium.
import type { Block, Expression, ForLoop, Program, Relation, Statement } from '../generated/ast';

function statementsOf(block: Block | undefined): Statement[] {
  return (block?.statements ?? []).flatMap((statement) =>
    statement.$type === 'ForLoop' ? [statement, ...statementsOf(statement.body)] : statement,
  );
}

export function relationsOf(block: Block | undefined): Relation[] {
  return statementsOf(block).filter((statement) => statement.$type === 'Relation');
}

export function loopsOf({ data, model }: Program): ForLoop[] {
  return [data, model].flatMap(statementsOf).filter((statement) => statement.$type === 'ForLoop');
}

export function unwrapped(expression: Expression): Expression {
  return expression.$type === 'Parenthesized' ? unwrapped(expression.inner) : expression;
}

function partsOf(expression: Expression): (Expression | undefined)[] {
  switch (expression.$type) {
    case 'NumberLiteral':
      return [];
    case 'Parenthesized':
      return [expression.inner];
    case 'VariableRef':
      return expression.indices.map(({ value }) => value);
    case 'Unary':
      return [expression.operand];
    case 'Binary':
      return [expression.left, expression.right];
    case 'Call':
      return expression.args;
  }
}

function rootsOf(statement: Statement): (Expression | undefined)[] {
  if (statement.$type === 'ForLoop') return [statement.range];
  const { target, time, value, distribution, bounds } = statement;
  return [target, time, value, ...(distribution?.args ?? []), bounds?.lower, bounds?.upper];
}

/** Every expression of the program, each before its parts. */
export function expressionsOf({ declarations, data, model }: Program): Expression[] {
  const roots = [...declarations.flatMap(({ dims }) => dims), ...[data, model].flatMap(statementsOf).flatMap(rootsOf)];
  const found = roots.filter((root) => root !== undefined);
  for (const expression of found) for (const part of partsOf(expression)) if (part) found.push(part);
  return found;
}
