// Makes the graph's expressions: what constants decide is folded, and equal expressions get the same id.
import type { Dims } from '../../catalogue/entries';
import type { ArrayFunctionName, DistributionName, ScalarFunctionName } from '../../catalogue/names';
import { sizeOf } from '../../catalogue/shapes';
import type { NumericArray } from '../../data/values';
import { formatCount, LIMITS } from '../../limits';
import { ARRAY_FUNCTIONS } from '../../numerics/array-functions';
import { logDensity } from '../../numerics/log-density';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../numerics/scalar-distributions';
import { SCALAR_FUNCTIONS } from '../../numerics/scalar-functions';
import { operandsOf } from '../dependencies';
import { sequence } from '../element-names';
import type { Expr, ExprId, Operand } from '../graph';
import { TooLarge } from './budget';
import { HOLE, operandOf } from './terms';

type Form = Extract<Expr, { kind: 'distribution-call' }>['form'];

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

const NAME_HASHES = new Map(Object.keys(SCALAR_FUNCTIONS).map((name, position) => [name, position + 2]));

export class ExpressionPool {
  readonly expressions: Expr[] = [];
  /** The latest scalar operands, by the last bits of their ids, so that nodes with the same argument share one. */
  private readonly scalars = new Array<Operand | undefined>(1024);
  /** An open-addressed table of pairs: a hash, then an id plus 1. */
  private slots = new Int32Array(2048);
  private interned = 0;
  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  readonly odeTime = (): ExprId => this.intern({ kind: 'ode-time' }, 0);

  /** Gives a new id whatever the expression. */
  add(expr: Expr): ExprId {
    if (this.expressions.length >= LIMITS.expressions) {
      throw new TooLarge(`This model computes more than ${formatCount(LIMITS.expressions)} different values.`);
    }
    return this.expressions.push(expr) - 1;
  }

  constant(value: number): ExprId {
    // Adding 0 turns -0 into 0.
    DOUBLE[0] = value + 0;
    const hash = Number.isNaN(value) ? 0 : mix(mix(0, HALVES[1]), HALVES[0]);
    return this.intern({ kind: 'constant', value: value + 0 }, hash);
  }

  operand(value: ExprId | Operand): Operand {
    if (typeof value !== 'number') return value;
    const slot = value & (this.scalars.length - 1);
    const latest = this.scalars[slot];
    return latest?.elements[0] === value ? latest : (this.scalars[slot] = operandOf(value));
  }

  /** Undefined for anything but a constant. */
  valueOf(id: ExprId): number | undefined {
    if (id < 0) return undefined;
    const expr = this.expressions[id];
    return expr.kind === 'constant' ? expr.value : undefined;
  }

  /** Undefined unless all their elements are constants. */
  valuesOf(operands: readonly Operand[]): NumericArray[] | undefined {
    if (!operands.every(({ elements }) => elements.every((id) => this.valueOf(id) !== undefined))) return undefined;
    return operands.map(({ dims, elements }) => ({
      dims,
      values: Float64Array.from(elements, (id) => this.valueOf(id) ?? NaN),
    }));
  }

  call(fn: ScalarFunctionName, args: readonly ExprId[]): ExprId {
    let hash = NAME_HASHES.get(fn) ?? 0;
    let folds = true;
    for (const id of args) {
      if (id < 0) return HOLE;
      folds &&= this.expressions[id].kind === 'constant';
      hash = mix(hash, id);
    }
    const simpler = this.simplified(fn, args);
    if (simpler !== undefined) return simpler;
    if (!folds) return this.intern({ kind: 'call', fn, args }, hash);
    const compute = SCALAR_FUNCTIONS[fn];
    const values = args.map((id) => this.valueOf(id) ?? NaN);
    // Only sums and their like have more than three arguments, and perhaps more than a call can take.
    return this.constant(values.length > 3 ? values.reduce((a, b) => compute(a, b)) : compute(...values));
  }

  /** `options` holds no hole. */
  select(index: ExprId, options: readonly ExprId[]): ExprId {
    const hash = mix(mix(mix(mix(1, index), options[0]), options[options.length >> 1]), options[options.length - 1]);
    return this.intern({ kind: 'select', index, options }, hash);
  }

  distributionCall(form: Form, distribution: DistributionName, args: readonly Operand[]): ExprId {
    if (hasHole(args)) return HOLE;
    const values = this.valuesOf(args);
    if (!values) return this.internWhole({ kind: 'distribution-call', form, distribution, args });
    const [first, ...rest] = values;
    if (form === 'logdensity' || !isScalarDistribution(distribution)) {
      return this.constant(logDensity(distribution, first, rest));
    }
    const parameters = rest.map((parameter) => parameter.values[0]);
    return this.constant(SCALAR_DISTRIBUTIONS[distribution][form](first.values[0], parameters));
  }

  arrayCall(fn: ArrayFunctionName, args: readonly Operand[], dims: Dims): ExprId[] {
    if (hasHole(args)) return new Array<ExprId>(sizeOf(dims)).fill(HOLE);
    const values = this.valuesOf(args);
    if (values) return Array.from(ARRAY_FUNCTIONS[fn](values), (value) => this.constant(value));
    return this.elementsOf({ kind: 'array-call', fn, args, dims }, sizeOf(dims));
  }

  /** The elements of an expression whose value is an array. */
  elementsOf(array: Expr, size: number): ExprId[] {
    const of = this.internWhole(array);
    return sequence(0, size - 1).map((offset) => this.intern({ kind: 'element', of, offset }, mix(mix(0, of), offset)));
  }

  /** As in JAGS, a product with a factor of 0 is 0 even if another is infinite. */
  private simplified(fn: ScalarFunctionName, args: readonly ExprId[]): ExprId | undefined {
    const { zero, one } = this;
    const a = args[0];
    const b = args[1];
    switch (fn) {
      case '+':
        return a === zero ? b : b === zero ? a : undefined;
      case '-':
        return b === zero ? a : undefined;
      case '*':
        return a === zero || b === zero ? zero : a === one ? b : b === one ? a : undefined;
      case '/':
      case 'pow':
        return b === one ? a : undefined;
      case 'ifelse': {
        const test = this.valueOf(a);
        return test === undefined || Number.isNaN(test) ? undefined : args[test === 0 ? 2 : 1];
      }
      case 'sum':
        return this.without(zero, fn, args);
      case 'prod':
        return args.includes(zero) ? zero : this.without(one, fn, args);
      case 'max':
      case 'min':
        return args.length === 1 ? a : undefined;
      default:
        return undefined;
    }
  }

  private without(neutral: ExprId, fn: ScalarFunctionName, args: readonly ExprId[]): ExprId | undefined {
    if (args.length > 1 && !args.includes(neutral)) return undefined;
    const rest = args.filter((id) => id !== neutral);
    return rest.length > 1 ? this.call(fn, rest) : (rest.at(0) ?? neutral);
  }

  private internWhole(expr: Expr): ExprId {
    return this.intern(expr, operandsOf(expr).reduce(mix, 0));
  }

  private intern(expr: Expr, hash: number): ExprId {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && areEqual(this.expressions[slots[at + 1] - 1], expr)) return slots[at + 1] - 1;
    }
    const id = this.add(expr);
    slots[at] = hash;
    slots[at + 1] = id + 1;
    if (++this.interned * 4 > slots.length) this.grow();
    return id;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 4));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

export function hasHole(operands: readonly Operand[]): boolean {
  for (const { elements } of operands)
    for (let at = 0; at < elements.length; at++) if (elements[at] === HOLE) return true;
  return false;
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 13), 0x85ebca6b) + Math.imul(value + 1, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function sameIds(a: readonly ExprId[], b: readonly ExprId[]): boolean {
  if (a.length !== b.length) return false;
  if (a !== b) for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function areEqual(a: Expr, b: Expr): boolean {
  if (a.kind === 'constant' && b.kind === 'constant') return Object.is(a.value, b.value);
  if (a.kind === 'call' && b.kind === 'call') return a.fn === b.fn && sameIds(a.args, b.args);
  if (a.kind === 'select' && b.kind === 'select') return a.index === b.index && sameIds(a.options, b.options);
  return a.kind === b.kind && JSON.stringify(a) === JSON.stringify(b);
}
