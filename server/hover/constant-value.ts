// The value of a scalar expression that numbers and data alone decide.
import { findFunction, acceptsCount } from '../../language/catalogue/catalogue';
import type { ScalarFunctionName } from '../../language/catalogue/names';
import type { Expression } from '../../language/generated/ast';
import { SCALAR_FUNCTIONS } from '../../language/numerics/scalar-functions';

/** NaN if the expression is not such a constant. `valueOf` gives a name's value, or NaN. */
export function constantValue(expression: Expression, valueOf: (name: string) => number): number {
  const apply = (fn: ScalarFunctionName, operands: readonly Expression[]): number => {
    const values = operands.map((operand) => constantValue(operand, valueOf));
    return values.some(Number.isNaN) ? NaN : SCALAR_FUNCTIONS[fn](...values);
  };
  switch (expression.$type) {
    case 'NumberLiteral':
      return expression.value;
    case 'Parenthesized':
      return constantValue(expression.inner, valueOf);
    case 'VariableRef':
      return expression.indices.length === 0 ? valueOf(expression.name) : NaN;
    case 'Unary':
      if (expression.operator === '+') return constantValue(expression.operand, valueOf);
      return apply(expression.operator === '-' ? 'neg' : '!', [expression.operand]);
    case 'Binary': {
      const { operator, left, right } = expression;
      if (operator === ':' || operator === '%*%') return NaN;
      return apply(operator === '^' || operator === '**' ? 'pow' : operator, [left, right]);
    }
    case 'Call': {
      const entry = findFunction(expression.name);
      const isScalar = entry?.kind === 'scalar' || entry?.kind === 'reduction';
      return isScalar && acceptsCount(entry, expression.args.length) ? apply(entry.fn, expression.args) : NaN;
    }
  }
}
