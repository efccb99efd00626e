// exp, log and their kin on two doubles at once. Arguments outside the common range go to JavaScript.
import { applyOp, Op } from '../algebra/ops';
import { call, choose, type Code, get, i32, pair, set, V128, type WasmFunction } from './wasm';

const { add, sub, mul, div } = pair;

/** The index of the imported `applyOp`, and of the imported function that runs a block. */
export const HOST_APPLY = 0;
export const HOST_BLOCK = 1;
const FIRST_FUNCTION = 2;

/** Bytes at the start of memory that hold the pairs below: V8 builds a literal pair slowly, but loads one at once. */
const LITERAL_BYTES = 2048;
/** After them comes the log gamma of so many whole numbers, from -1 up. */
const WHOLE_NUMBERS = 512;
export const TABLE_BYTES = LITERAL_BYTES + 8 * WHOLE_NUMBERS;

const tableBits: bigint[] = [];

function bits(pattern: bigint): Code {
  if (!tableBits.includes(pattern)) tableBits.push(pattern);
  return pair.loadAt(16 * tableBits.indexOf(pattern));
}

export function literal(value: number): Code {
  return bits(new BigUint64Array(Float64Array.of(value).buffer)[0]);
}

export function writeTable(memory: ArrayBufferLike): void {
  new BigUint64Array(memory, 0, LITERAL_BYTES / 8).set(tableBits.flatMap((pattern) => [pattern, pattern]));
  const logGammas = new Float64Array(memory, LITERAL_BYTES, WHOLE_NUMBERS);
  for (let i = 0; i < WHOLE_NUMBERS; i++) logGammas[i] = applyOp(Op.LogGamma, i - 1, 0, 0);
}

/** `a` and `b` are read twice, so they should be locals. */
export function viaHost(op: Op, a: Code, b: Code): Code {
  const lane = (i: number): Code => call(HOST_APPLY, i32.of(op), pair.lane(a, i), pair.lane(b, i));
  return pair.of(lane(0), lane(1));
}

const X = 0;
const [A, B, POWER_1, POWER_2, POWER_4, POWER_8] = [1, 2, 3, 4, 5, 6];
const x = get(X);

/** Estrin's scheme, whose short chains of dependence suit a pipeline. */
function polynomial(at: Code, coefficients: readonly number[]): Code {
  const powers = [POWER_1, POWER_2, POWER_4, POWER_8];
  const part = (from: number, level: number): Code => {
    if (level < 0) return literal(coefficients[from]);
    const middle = from + 2 ** level;
    const low = part(from, level - 1);
    return middle < coefficients.length ? add(low, mul(get(powers[level]), part(middle, level - 1))) : low;
  };
  const squares = powers.slice(1).map((power, i) => set(power, mul(get(powers[i]), get(powers[i]))));
  return [set(POWER_1, at), squares, part(0, powers.length - 1)];
}

function between(op: Op, lowest: number, highest: number, body: Code): Code {
  const inRange = pair.allTrue(pair.and(pair.less(literal(lowest), x), pair.less(x, literal(highest))));
  return choose(V128, inRange, body, viaHost(op, x, x));
}

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

function exp(): Code {
  // Adding this rounds to a whole number k, and leaves the exponent bits of 2^k at the low end.
  const rounder = literal(1.5 * 2 ** 52 + 1023);
  const taylor = [1];
  for (let i = 1; i <= 12; i++) taylor.push(taylor[i - 1] / i);
  const rest = sub(sub(x, mul(get(B), literal(LN2_HIGH))), mul(get(B), literal(LN2_LOW)));
  return between(Op.Exp, -708, 709, [
    set(A, add(mul(x, literal(Math.LOG2E)), rounder)),
    set(B, sub(get(A), rounder)),
    mul(polynomial(rest, taylor), pair.shiftLeft(get(A), i32.of(52))),
  ]);
}

/** With x = 2^k m and m near 1, log m = 2 artanh((m - 1) / (m + 1)). */
function log(): Code {
  const rootHalf = 0x3fe6a09e667f3bcdn;
  const exponent = sub(pair.or(pair.shiftRight(get(A), i32.of(52)), literal(2 ** 52)), literal(2 ** 52 + 1023));
  const series = Array.from({ length: 10 }, (_, i) => 2 / (2 * i + 1));
  return between(Op.Log, 2 ** -1022, Infinity, [
    set(A, pair.addBits(x, bits(0x3ff0000000000000n - rootHalf))),
    set(B, pair.addBits(pair.and(get(A), bits(2n ** 52n - 1n)), bits(rootHalf))),
    set(B, div(sub(get(B), literal(1)), add(get(B), literal(1)))),
    add(mul(exponent, literal(Math.LN2)), mul(get(B), polynomial(mul(get(B), get(B)), series))),
  ]);
}

function log1p(): Code {
  const lostInRounding = div(sub(x, sub(get(A), literal(1))), get(A));
  return between(Op.Log1p, -1, Infinity, [set(A, add(x, literal(1))), add(vectorCall(Op.Log, get(A)), lostInRounding)]);
}

/** Asymptotic series hold from here on; smaller arguments are moved up by as much. */
const SHIFT = 8;
const isSmall = (): Code => pair.less(x, literal(SHIFT));
const passedOver = (): Code[] => Array.from({ length: SHIFT }, (_, i) => add(x, literal(i)));
const shifted = (): Code => [set(A, add(x, pair.and(isSmall(), literal(SHIFT)))), set(B, div(literal(1), get(A)))];

function logGamma(): Code {
  const stirling = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
  const leading = sub(mul(sub(get(A), literal(0.5)), vectorCall(Op.Log, get(A))), get(A));
  const tail = add(literal(0.5 * Math.log(2 * Math.PI)), mul(get(B), polynomial(mul(get(B), get(B)), stirling)));
  const product = pair.select(isSmall(), passedOver().reduce(mul), literal(1));
  const correction = choose(
    V128,
    pair.allTrue(pair.lessEq(literal(SHIFT), x)),
    literal(0),
    vectorCall(Op.Log, product),
  );
  const isListed = pair.allTrue(pair.and(pair.equal(pair.floor(x), x), pair.less(x, literal(WHOLE_NUMBERS - 1))));
  const addresses = mul(add(pair.quickMax(x, literal(-1)), literal(1 + LITERAL_BYTES / 8)), literal(8));
  const address = (lane: number): Code => i32.ofDouble(pair.lane(get(A), lane));
  return choose(
    V128,
    isListed,
    [set(A, addresses), pair.gather(address(0), address(1))],
    between(Op.LogGamma, 2 ** -1022, Infinity, [shifted(), sub(add(leading, tail), correction)]),
  );
}

function digamma(): Code {
  const series = [0, 1 / 12, -1 / 120, 1 / 252, -1 / 240, 1 / 132, -691 / 32760, 1 / 12];
  const tail = add(mul(literal(0.5), get(B)), polynomial(mul(get(B), get(B)), series));
  const correction = pair.and(
    isSmall(),
    passedOver()
      .map((value) => div(literal(1), value))
      .reduce(add),
  );
  return between(Op.Digamma, 2 ** -1022, Infinity, [shifted(), sub(sub(vectorCall(Op.Log, get(A)), tail), correction)]);
}

const BODIES = new Map<Op, () => Code>([
  [Op.Exp, exp],
  [Op.Log, log],
  [Op.Log1p, log1p],
  [Op.Logistic, (): Code => div(literal(1), add(literal(1), vectorCall(Op.Exp, pair.neg(x))))],
  [
    Op.Softplus,
    (): Code => add(pair.quickMax(x, literal(0)), vectorCall(Op.Log1p, vectorCall(Op.Exp, pair.neg(pair.abs(x))))),
  ],
  [Op.LogGamma, logGamma],
  [Op.Digamma, digamma],
]);

export const VECTOR_OPS: readonly Op[] = [...BODIES.keys()];

export function vectorCall(op: Op, argument: Code): Code {
  return call(FIRST_FUNCTION + VECTOR_OPS.indexOf(op), argument);
}

export function vectorFunctions(): WasmFunction[] {
  const locals = new Array<number>(POWER_8).fill(V128);
  return [...BODIES.values()].map((body) => ({ params: [V128], results: [V128], locals, body: body() }));
}
