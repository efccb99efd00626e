// The right-hand side of a differential equation, as plain data and as a function.
import type { Dag, Term } from './dag';
import { Source } from './dag';
import { applyOp, Op } from './ops';
import { UserError } from '../../language/diagnostic';

/** Registers are the states, the time, the outside values, then one for each step. A step is an Op and its registers. */
export interface Tape {
  readonly inputs: number;
  readonly steps: readonly (readonly number[])[];
  readonly outputs: readonly number[];
}

/** `variables` are the states and the time; `outside` lists what else the derivatives read. */
export function recordTape(
  dag: Dag,
  variables: readonly Term[],
  derivatives: readonly Term[],
): { tape: Tape; outside: Term[] } {
  const reached = new Set(derivatives);
  for (const term of reached) {
    if (!dag.dependsOn(term, Source.Ode)) continue;
    if (dag.op(term) === Op.Block) {
      throw new UserError(
        'A differential equation cannot apply a matrix or distribution function to its states or its time.',
      );
    }
    for (let i = 0; i < dag.operandCount(term); i++) reached.add(dag.operand(term, i));
  }
  const terms = [...reached].sort((a, b) => a - b);
  const outside = terms.filter((term) => !dag.dependsOn(term, Source.Ode));
  const inner = terms.filter((term) => dag.dependsOn(term, Source.Ode) && dag.op(term) !== Op.Input);
  const registers = new Map([...variables, ...outside, ...inner].map((term, register) => [term, register]));
  const register = (term: Term): number => registers.get(term) ?? 0;
  const steps = inner.map((term) => [
    dag.op(term),
    ...Array.from({ length: dag.operandCount(term) }, (_, i) => register(dag.operand(term, i))),
  ]);
  return { tape: { inputs: variables.length + outside.length, steps, outputs: derivatives.map(register) }, outside };
}

const INFIX = new Map<Op, string>([
  [Op.Add, '+'],
  [Op.Sum, '+'],
  [Op.Sub, '-'],
  [Op.Mul, '*'],
  [Op.Div, '/'],
]);

export type TapeFunction = (inputs: Float64Array, outputs: Float64Array) => void;

/** The source holds register numbers only, never the user's text. */
export function compileTape({ inputs, steps, outputs }: Tape): TapeFunction {
  const lines = Array.from({ length: inputs }, (_, i) => `const r${i} = inputs[${i}];`);
  steps.forEach(([op, ...operands], i) => {
    const names = operands.map((register) => `r${register}`);
    const infix = INFIX.get(op);
    const call =
      op === Op.Pick ? `[${names.slice(1).join()}][${names[0]} - 1] ?? NaN` : `apply(${op}, ${names.join()})`;
    lines.push(`const r${inputs + i} = ${infix ? names.join(infix) : call};`);
  });
  lines.push(...outputs.map((register, i) => `outputs[${i}] = r${register};`));
  const factory = new Function('apply', `return (inputs, outputs) => {${lines.join('\n')}};`);
  return (factory as (apply: typeof applyOp) => TapeFunction)(applyOp);
}
