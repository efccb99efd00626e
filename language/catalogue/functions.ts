// Every function: its parameters, the shape of its result, and how a call is evaluated.
import { DISTRIBUTIONS } from './distributions';
import {
  parameter,
  type Dims,
  type DistributionEntry,
  type DistributionForm,
  type Domain,
  type Evaluation,
  type FunctionEntry,
  type Parameter,
  type Signature,
} from './entries';
import type { ArrayFunctionName, OperatorName, ScalarFunctionName } from './names';
import * as shapes from './shapes';

type Reduction = Extract<Evaluation, { kind: 'reduction' }>['fn'];
type ElementwiseName = Exclude<ScalarFunctionName, OperatorName | Reduction>;
type ExpandedName = Extract<Evaluation, { kind: 'expanded' }>['fn'];
type Unnamed = Omit<Signature, 'name'>;

/** The functions that have a name of their own, as against the forms of a distribution. */
export type NamedFunction = ElementwiseName | Reduction | ExpandedName | ArrayFunctionName | 'ode.solution';

function signature(parameters: readonly Parameter[], resultDims: Signature['resultDims'], variadic = false): Unnamed {
  return { parameters, resultDims, variadic, aliases: [] };
}

function unary(domain: Domain = 'real', ...aliases: string[]): Unnamed {
  return { ...signature([parameter('x', 'argument', domain)], shapes.elementwiseResult), aliases };
}

const ELEMENTWISE: Record<ElementwiseName, Unnamed> = {
  abs: unary(),
  arccos: unary('within-one', 'acos'),
  arccosh: unary('at-least-one', 'acosh'),
  arcsin: unary('within-one', 'asin'),
  arcsinh: unary('real', 'asinh'),
  arctan: unary('real', 'atan'),
  arctanh: unary('within-one', 'atanh'),
  cloglog: unary('probability'),
  cos: unary(),
  cosh: unary(),
  equals: signature([parameter('x', 'first value'), parameter('y', 'second value')], shapes.elementwiseResult),
  exp: unary(),
  icloglog: unary(),
  ifelse: signature(
    [parameter('test', 'condition'), parameter('yes', 'value if true'), parameter('no', 'value if false')],
    shapes.elementwiseResult,
  ),
  ilogit: unary(),
  log: unary('non-negative'),
  logfact: unary('above-minus-one'),
  loggam: unary('positive'),
  logit: unary('probability'),
  phi: unary(),
  pow: signature([parameter('x', 'base'), parameter('z', 'exponent')], shapes.elementwiseResult),
  probit: unary('probability'),
  round: unary(),
  sin: unary(),
  sinh: unary(),
  sqrt: unary('non-negative'),
  step: unary(),
  tan: unary(),
  tanh: unary(),
  trunc: unary(),
};

const anyArray = (name: string): Parameter => parameter(name, 'values', 'real', 'any');
const vector = (name: string, meaning = 'vector'): Parameter => parameter(name, meaning, 'real', 1);
const matrix = (name: string, domain: Domain = 'real'): Parameter => parameter(name, 'matrix', domain, 2);

const REDUCTION = signature([anyArray('x')], shapes.scalarResult, true);
const REDUCTIONS: Record<Reduction, Unnamed> = { max: REDUCTION, min: REDUCTION, prod: REDUCTION, sum: REDUCTION };

const EXPANDED: Record<ExpandedName, Unnamed> = {
  '%*%': signature([matrix('A'), matrix('B')], shapes.matrixProductResult),
  c: signature([anyArray('x')], (args) => [args.reduce((size, dims) => size + shapes.sizeOf(dims), 0)], true),
  dim: signature([anyArray('x')], ([dims]) => [Math.max(1, dims.length)]),
  inprod: signature([anyArray('x'), anyArray('y')], shapes.scalarOfEqualSizes),
  length: signature([anyArray('x')], shapes.scalarResult),
  mean: signature([anyArray('x')], shapes.scalarResult),
  rep: signature([vector('x'), parameter('times', 'repeats', 'count', 1)], () => undefined),
  sd: signature([anyArray('x')], ([dims]) => (shapes.sizeOf(dims) > 1 ? [] : undefined)),
  t: signature([matrix('A')], shapes.transposedResult),
};

const PROJECTION = [parameter('A', 'projection matrix', 'non-negative', 2)];

const WHOLE_ARRAY: Record<ArrayFunctionName, Unnamed> = {
  'interp.lin': signature(
    [parameter('e', 'point'), parameter('x', 'grid', 'increasing', 1), vector('y', 'values on the grid')],
    (args) => shapes.scalarOfEqualSizes(args.slice(1)),
  ),
  inverse: signature([matrix('A')], shapes.squareLikeFirst),
  logdet: signature([matrix('A', 'positive-definite')], shapes.scalarOfSquare),
  mexp: signature([matrix('A')], shapes.squareLikeFirst),
  order: signature([vector('x')], shapes.vectorLikeFirst),
  rank: signature([vector('x')], shapes.vectorLikeFirst),
  sort: signature([vector('x')], shapes.vectorLikeFirst),
  'dominant.eigenvalue': signature(PROJECTION, shapes.scalarOfSquare),
  'stable.stage': signature(PROJECTION, shapes.vectorOfSquare),
  'reproductive.value': signature(PROJECTION, shapes.vectorOfSquare),
};

const ODE_SOLUTION: FunctionEntry = {
  kind: 'ode',
  name: 'ode.solution',
  ...signature(
    [
      vector('init', 'initial state'),
      vector('times', 'output times'),
      vector('D', 'derivatives'),
      parameter('origin', 'starting time'),
      parameter('tol', 'tolerance', 'positive'),
    ],
    ([initial, times, derivatives]) =>
      shapes.sizeOf(initial) === shapes.sizeOf(derivatives)
        ? [shapes.sizeOf(times), shapes.sizeOf(initial)]
        : undefined,
  ),
  aliases: ['ode'],
};

function entriesOf<Name extends string>(
  table: Record<Name, Unnamed>,
  evaluation: (fn: Name) => Evaluation,
): FunctionEntry[] {
  return (Object.keys(table) as Name[]).map((name) => ({ name, ...table[name], ...evaluation(name) }));
}

const FORM_PREFIXES: Record<DistributionForm, string> = {
  density: 'd',
  logdensity: 'logdensity.',
  cdf: 'p',
  quantile: 'q',
};

function formOf(entry: DistributionEntry, form: DistributionForm): FunctionEntry {
  const spell = (name: string): string => FORM_PREFIXES[form] + name.slice(1);
  const first =
    form === 'quantile'
      ? parameter('prob', 'probability', 'probability')
      : parameter('x', 'value', 'real', entry.valueRank);
  const wholeResult = ([value, ...args]: readonly Dims[]): Dims | undefined => {
    const expected = entry.resultDims(args);
    return expected && shapes.sameDims(value, expected) ? [] : undefined;
  };
  return {
    kind: 'distribution',
    form,
    distribution: entry.name,
    name: spell(entry.name),
    aliases: entry.aliases.map(spell),
    parameters: [first, ...entry.parameters],
    variadic: entry.variadic,
    resultDims: entry.truncatable ? shapes.elementwiseResult : wholeResult,
  };
}

function formsOf(entry: DistributionEntry): FunctionEntry[] {
  const { name, aliases, parameters, variadic, resultDims } = entry;
  if (name === 'sum' || name === 'dflat') return [];
  const logDensity = formOf(entry, 'logdensity');
  if (name === 'dinterval' || name === 'dround' || name === 'dsum') {
    return [{ kind: 'observable', fn: name, name, aliases, parameters, variadic, resultDims }, logDensity];
  }
  if (!entry.truncatable) return [logDensity];
  return [formOf(entry, 'density'), formOf(entry, 'cdf'), formOf(entry, 'quantile'), logDensity];
}

export const FUNCTIONS: readonly FunctionEntry[] = [
  ...entriesOf(ELEMENTWISE, (fn) => ({ kind: 'scalar', fn })),
  ...entriesOf(REDUCTIONS, (fn) => ({ kind: 'reduction', fn })),
  ...entriesOf(EXPANDED, (fn) => ({ kind: 'expanded', fn })),
  ...entriesOf(WHOLE_ARRAY, (fn) => ({ kind: 'array', fn })),
  ODE_SOLUTION,
  ...Object.values(DISTRIBUTIONS).flatMap(formsOf),
];

/** `link(y) <- x` means `y <- inverse(x)`. */
export const INVERSE_LINKS: ReadonlyMap<string, ScalarFunctionName> = new Map<string, ScalarFunctionName>([
  ['cloglog', 'icloglog'],
  ['log', 'exp'],
  ['logit', 'ilogit'],
  ['probit', 'phi'],
]);
