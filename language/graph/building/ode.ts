// Builds the solution of a system of differential equations, and keeps its states from leaking into the model.
import { textOf } from '../../syntax/parsed-model';
import { operandsOf } from '../dependencies';
import type { ExprId, Operand } from '../graph';
import type { Build } from './build';
import { hasHole } from './expression-pool';
import { HOLE, operandOf, type Scope, type Term } from './terms';

/** The solution's elements: a row for each time and a column for each state. */
export function solveEquations(
  build: Build,
  term: Term & { kind: 'call' },
  args: readonly Operand[],
  scope: Scope,
): ExprId[] | undefined {
  const { pool, faults } = build;
  const system = term.args[2];
  const states = operandOf((system.kind === 'derivatives' ? build.evaluate(system.args[1], scope) : HOLE) ?? HOLE);
  if (hasHole([...args, states])) return undefined;
  const [initial, times, derivatives, [origin], [given]] = args.map(({ elements }) => elements);
  const tolerance = pool.valueOf(given) ?? NaN;
  if (!(tolerance > 0)) {
    return faults.at(
      term.args[4].node,
      'ode-misuse',
      () => 'The tolerance must be a positive constant, such as 1.0E-6.',
    );
  }
  const ownState = (id: ExprId): boolean => {
    const expr = pool.expressions[id];
    return expr.kind !== 'ode-state' || states.elements[expr.offset] === id;
  };
  if (!states.elements.every(ownState) || !freeVariables(build, derivatives).every(ownState)) {
    return faults.at(system.node, 'ode-misuse', () => {
      return `${textOf(system.node)} must name all the states that its derivatives use, and no other system may name only some of them.`;
    });
  }
  if (freeVariables(build, [...initial, ...times, origin]).length > 0) {
    return faults.at(term.node, 'ode-misuse', () => 'The initial state and the times cannot depend on the states.');
  }
  const solution = { kind: 'ode', initial, times, derivatives, origin, tolerance } as const;
  return pool.elementsOf(solution, times.length * initial.length);
}

export function usesStates(build: Build, { elements }: Operand): boolean {
  return elements.some((id) => dependsOnStates(build, id));
}

/** The solver takes scalar arithmetic only, so interp.lin is written out as a sum of ramps, one for each segment. */
export function callWithinEquation(
  build: Build,
  { entry, node }: Term & { kind: 'call' },
  args: readonly Operand[],
  size: number,
): ExprId[] {
  const { pool, faults } = build;
  if (entry.name !== 'interp.lin') {
    faults.at(
      node,
      'ode-misuse',
      () => `${entry.name} cannot be applied to the states or the time of a differential equation.`,
    );
    return new Array<ExprId>(size).fill(HOLE);
  }
  const [[point], x, y] = args.map(({ elements }) => elements);
  const ramps = x.slice(1).map((end, k) => {
    const slope = pool.call('/', [pool.call('-', [y[k + 1], y[k]]), pool.call('-', [end, x[k]])]);
    const within = pool.call('min', [pool.call('max', [point, x[k]]), end]);
    return pool.call('*', [slope, pool.call('-', [within, x[k]])]);
  });
  return [pool.call('sum', [y[0], ...ramps])];
}

/** By build: which expressions depend on a state or on time, outside any solution. */
const freeByBuild = new WeakMap<Build, boolean[]>();

export function dependsOnStates(build: Build, id: ExprId): boolean {
  const { expressions } = build.pool;
  const free = freeByBuild.get(build) ?? [];
  freeByBuild.set(build, free);
  while (free.length <= id) {
    const expr = expressions[free.length];
    const isVariable = expr.kind === 'ode-state' || expr.kind === 'ode-time';
    free.push(isVariable || (expr.kind !== 'ode' && operandsOf(expr).some((operand) => free[operand])));
  }
  return id >= 0 && free[id];
}

function freeVariables(build: Build, roots: readonly ExprId[]): ExprId[] {
  const { expressions } = build.pool;
  const seen = new Set(roots.filter((id) => dependsOnStates(build, id)));
  for (const id of seen) {
    for (const operand of operandsOf(expressions[id])) if (dependsOnStates(build, operand)) seen.add(operand);
  }
  return [...seen].filter((id) => operandsOf(expressions[id]).length === 0);
}
