// Builds instances, each after those that it needs. The depth of the graph takes no depth of stack.
import type { DistributionEntry } from '../../catalogue/entries';
import { sameDims } from '../../catalogue/shapes';
import { isObservable } from '../../numerics/observables';
import { textOf } from '../../syntax/parsed-model';
import { inputsOf } from '../dependencies';
import { shapeName } from '../element-names';
import { UNDEFINED, type Bounds, type ExprId, type Operand, type StochasticNode } from '../graph';
import { during, type Build } from './build';
import { observable } from './expand-function';
import { instanceName } from './explain-elements';
import { mismatchedTarget, resultDims } from './explain-shapes';
import { hasHole } from './expression-pool';
import { replaceWith } from './faults';
import { dependsOnStates } from './ode';
import { HOLE, operandOf, type Definition, type Instance, type Term, type Value } from './terms';

type Stochastic = Definition & { kind: 'stochastic' };

export function buildInstances(build: Build, instances: readonly Instance[]): void {
  const stack = instances.toReversed();
  const wanted: Instance[] = [];
  const { waiting } = build;
  during(build, { wanted, shapeOnly: false, unrolling: false, onRead: undefined }, () => {
    for (let instance = stack.at(-1); instance; instance = stack.at(-1)) {
      if (instance.state === 'new') waiting.push(instance);
      if (instance.state !== 'built') {
        instance.state = 'waiting';
        attempt(build, instance);
      }
      if (wanted.length === 0) stack.pop();
      while (wanted.length > 0) stack.push(wanted.pop() as Instance);
    }
  });
}

/** Repeats a computation until all that it reads has been built. */
export function settled<Result>(build: Build, compute: () => Result): Result {
  for (;;) {
    const outer = build.wanted;
    const wanted: Instance[] = (build.wanted = []);
    const result = compute();
    build.wanted = outer;
    if (wanted.length === 0) return result;
    buildInstances(build, wanted);
  }
}

/** Builds the instance, unless that turns up others that must be built first. */
function attempt(build: Build, instance: Instance): void {
  const { rule, offsets } = instance;
  const { definition, target } = rule;
  build.current = rule.node;
  build.budget.spend(1);
  let elements: readonly ExprId[] | undefined;
  if (definition.kind === 'ode-states')
    elements = offsets.map((_, offset) => build.pool.add({ kind: 'ode-state', offset }));
  else if (definition.kind === 'stochastic') elements = stochastic(build, instance, definition);
  else elements = fitted(build, instance, build.evaluate(definition.value, instance));
  if (build.wanted.length > 0) return;
  for (let at = 0; at < offsets.length; at++) {
    const id = elements?.[at] ?? HOLE;
    if (id === HOLE && instance.step === 0) build.incomplete = true;
    if (target.table.elements[offsets[at]] === UNDEFINED) target.table.elements[offsets[at]] = id;
  }
  instance.state = 'built';
  build.waiting.pop();
}

function fitted(build: Build, instance: Instance, value: Value): readonly ExprId[] | undefined {
  if (value === undefined) return undefined;
  const { dims, elements } = operandOf(value);
  return fitsTarget(build, instance, dims) ? elements : undefined;
}

function fitsTarget(build: Build, instance: Instance, dims: readonly number[]): boolean {
  if (dims.length + instance.dims.length === 0 || sameDims(dims, instance.dims)) return true;
  if (!instance.rule.target.table.vague) mismatchedTarget(build, instance, dims);
  return false;
}

function stochastic(build: Build, instance: Instance, definition: Stochastic): readonly ExprId[] | undefined {
  const { rule, offsets, dims } = instance;
  const { distribution } = definition;
  const values = definition.args.map((arg) => build.evaluate(arg, instance));
  const lower = definition.lower && bound(build, definition.lower, instance);
  const upper = definition.upper && bound(build, definition.upper, instance);
  if (build.wanted.length > 0 || !distribution || !values.every((value) => value !== undefined)) return undefined;
  const args = values.map((value) => build.pool.operand(value));
  const given = resultDims(build, distribution, rule.node.distribution ?? rule.node, definition.args, args);
  if (!given || !fitsTarget(build, instance, given)) return undefined;
  if (lower === HOLE || upper === HOLE || hasHole(args)) return undefined;

  const { table } = rule.target;
  const elements = offsets.map((offset) => table.elements[offset]);
  const { name } = distribution;
  if (distribution.observable && isObservable(name) && elements.every((id) => id === UNDEFINED))
    return observable(build, name, args);
  const bounds = (lower ?? upper) === undefined ? undefined : boundsOf(build, instance, args, lower, upper);
  if (build.dataBlock) return drawn(build, instance, distribution, args, bounds);
  const node: StochasticNode = {
    variable: table.name,
    offsets,
    value: elements.length === 1 && elements[0] !== UNDEFINED ? build.pool.operand(elements[0]) : { dims, elements },
    distribution: name,
    args,
    bounds,
    statement: rule.statement,
  };
  if (build.hasEquations && inputsOf(node).some((id) => dependsOnStates(build, id))) {
    return build.faults.at(rule.node, 'ode-misuse', () => {
      return `${textOf(rule.target.node)} depends on a state or the time of a differential equation, which have a value only in D(,) relations. Use the result of ode.solution.`;
    });
  }
  const id = build.nodes.push(node) - 1;
  for (let offset = 0; offset < elements.length; offset++) {
    if (elements[offset] === UNDEFINED) elements[offset] = build.pool.add({ kind: 'unknown', node: id, offset });
  }
  return elements;
}

function bound(build: Build, term: Term, instance: Instance): ExprId {
  const value = build.evaluate(term, instance);
  if (typeof value !== 'object') return value ?? HOLE;
  build.faults.at(term.node, 'shape-mismatch', () => {
    return `A bound must be a single number, but ${textOf(term.node)} is ${shapeName(value.dims)}.`;
  });
  return HOLE;
}

/** I(,) is truncation in JAGS, which allows it only with fixed parameters, and censoring in WinBUGS. */
function boundsOf(build: Build, { rule }: Instance, args: Operand[], lower?: ExprId, upper?: ExprId): Bounds {
  const { bounds } = rule.node;
  if (!bounds || bounds.kind === 'T' || (bounds.kind === 'I' && build.pool.valuesOf(args))) {
    return { kind: 'truncated', lower, upper };
  }
  if (bounds.kind === 'I' && build.knowsData && !rule.target.table.data) {
    build.faults.report(bounds, () => {
      const at = build.faults.placeOfName(bounds, 'I');
      const message = `With parameters that are not fixed, I(,) means censoring, as in WinBUGS: ${textOf(rule.target.node)} was seen to lie within the bounds. Write T(,) for a truncated distribution, or C(,) to confirm censoring.`;
      const fixes = textOf(bounds).startsWith('I') ? [...replaceWith('T', at), ...replaceWith('C', at)] : [];
      return { at, code: 'ambiguous-bounds', severity: 'warning', message, fixes };
    });
  }
  return { kind: 'censored', lower, upper };
}

function drawn(
  build: Build,
  instance: Instance,
  { name }: DistributionEntry,
  args: readonly Operand[],
  bounds: Bounds | undefined,
): ExprId[] | undefined {
  const { pool } = build;
  const limits = bounds && {
    lower: pool.valueOf(bounds.lower ?? HOLE) ?? -Infinity,
    upper: pool.valueOf(bounds.upper ?? HOLE) ?? Infinity,
  };
  const { offsets, rule } = instance;
  const given = offsets.map((offset) => rule.target.table.elements[offset]);
  if (!given.includes(UNDEFINED)) return given;
  if (given.some((id) => id !== UNDEFINED)) {
    return build.faults.at(rule.node, 'invalid-data-block', () => {
      return `The data give only some of ${instanceName(instance)}, so the data block cannot draw it.`;
    });
  }
  const values = pool.valuesOf(args);
  const result = values && build.dataBlock?.draw?.(name, values, limits, offsets.length);
  return result && Array.from(result, (value) => pool.constant(value));
}
