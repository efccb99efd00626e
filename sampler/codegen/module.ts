// The WebAssembly for one model: a loop for each of its shapes, driven by a stream of addresses in memory.
import { Op } from '../algebra/ops';
import { LEAF, type Shape, type ShapeId } from './shapes';
import { HOST_BLOCK, literal, VECTOR_OPS, vectorCall, vectorFunctions, viaHost } from './vector-math';
import {
  BLOCK,
  branch,
  branchIf,
  branchTable,
  call,
  choose,
  type Code,
  encodeModule,
  END,
  F64,
  f64,
  get,
  I32,
  i32,
  LOOP,
  pair,
  RETURN,
  set,
  tee,
  V128,
} from './wasm';

/**
 * A stream is a list of 32-bit words, in which each instruction starts with its kind:
 * - Sum: the count of groups, the target, then four addresses a group;
 * - Pick: the count of options, the target, the index, the options;
 * - Block: its number;
 * - a shape: the count of pairs, then for each pair two targets and two addresses a leaf.
 */
export const enum Instruction {
  Stop,
  Sum,
  Pick,
  Block,
  FirstShape,
}

const [CURSOR, COUNT, TARGET, LEFT, RIGHT] = [0, 1, 2, 3, 4];

const word = (index: number): Code => i32.load(get(CURSOR), 4 * index);
const words = (index: number): Code => pair.gather(word(index), word(index + 1));
const advance = (count: number): Code => set(CURSOR, i32.add(get(CURSOR), i32.of(4 * count)));
const repeat = (body: Code): Code => [LOOP, body, branchIf(0, tee(COUNT, i32.sub(get(COUNT), i32.of(1)))), END];

function operation(op: Op, a: Code, b: Code, c: Code): Code {
  const truth = (mask: Code): Code => pair.and(mask, literal(1));
  switch (op) {
    case Op.Neg:
      return pair.neg(a);
    case Op.Square:
      return pair.mul(tee(LEFT, a), get(LEFT));
    case Op.Abs:
      return pair.abs(a);
    case Op.Sqrt:
      return pair.sqrt(a);
    case Op.Floor:
      return pair.floor(a);
    case Op.Trunc:
      return pair.trunc(a);
    case Op.Frozen:
      return a;
    case Op.Add:
      return pair.add(a, b);
    case Op.Sub:
      return pair.sub(a, b);
    case Op.Mul:
      return pair.mul(a, b);
    case Op.Div:
      return pair.div(a, b);
    case Op.Min:
      return pair.min(a, b);
    case Op.Max:
      return pair.max(a, b);
    case Op.Less:
      return truth(pair.less(a, b));
    case Op.LessEq:
      return truth(pair.lessEq(a, b));
    case Op.Equal:
      return truth(pair.equal(a, b));
    case Op.Gate:
      return pair.and(pair.mul(b, tee(LEFT, a)), pair.notEqual(get(LEFT), literal(0)));
    case Op.If:
      return pair.select(pair.notEqual(a, literal(0)), b, c);
    case Op.Pow:
      return [set(LEFT, [a, set(RIGHT, b)]), viaHost(op, get(LEFT), get(RIGHT))];
    default:
      return VECTOR_OPS.includes(op) ? vectorCall(op, a) : [set(LEFT, a), viaHost(op, get(LEFT), get(LEFT))];
  }
}

function shapeLoop(shapes: readonly Shape[], root: ShapeId): Code {
  let next = 0;
  const tree = (id: ShapeId): Code => {
    if (id === LEAF) return words((next += 2));
    const [a, b, c] = shapes[id].operands.map(tree);
    return operation(shapes[id].op, a, b, c);
  };
  const stores = [0, 1].map((lane) => pair.storeLane(word(lane), get(LEFT), lane));
  return [set(COUNT, word(1)), advance(2), repeat([set(LEFT, tree(root)), stores, advance(next + 2)])];
}

function sum(): Code {
  const total = pair.add(get(LEFT), get(RIGHT));
  return [
    [set(COUNT, word(1)), set(TARGET, word(2)), advance(3), set(LEFT, tee(RIGHT, literal(0)))],
    repeat([set(LEFT, pair.add(get(LEFT), words(0))), set(RIGHT, pair.add(get(RIGHT), words(2))), advance(4)]),
    f64.store(get(TARGET), f64.add(pair.lane(tee(LEFT, total), 0), pair.lane(get(LEFT), 1))),
  ];
}

function pick(): Code {
  const index = f64.load(word(3));
  const wordsOn = (count: Code): Code => i32.add(get(CURSOR), i32.shiftLeft(count, i32.of(2)));
  const isValid = i32.and(
    i32.below(i32.sub(get(COUNT), i32.of(1)), word(1)),
    f64.equal(index, f64.ofInteger(get(COUNT))),
  );
  const chosen = choose(F64, isValid, f64.load(i32.load(wordsOn(get(COUNT)), 12)), pair.lane(literal(NaN), 0));
  return [set(COUNT, i32.ofDouble(index)), f64.store(word(2), chosen), set(CURSOR, wordsOn(word(1))), advance(4)];
}

/** The shape `used[i]` is the instruction `FirstShape + i`. */
export function moduleBytes(shapes: readonly Shape[], used: readonly ShapeId[]): Uint8Array<ArrayBuffer> {
  const block = [call(HOST_BLOCK, word(1)), advance(2)];
  const cases = [RETURN, sum(), pick(), block, ...used.map((id) => shapeLoop(shapes, id))];
  const body = [
    [LOOP, cases.map(() => BLOCK), branchTable([...cases.keys()], word(0))],
    cases.map((code, i) => [END, code, branch(cases.length - 1 - i)]),
    END,
  ];
  const imports = [
    { params: [I32, F64, F64], results: [F64] },
    { params: [I32], results: [] },
  ];
  return encodeModule(imports, [
    ...vectorFunctions(),
    { params: [I32], results: [], locals: [I32, I32, V128, V128], body },
  ]);
}
