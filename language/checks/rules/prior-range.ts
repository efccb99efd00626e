// Priors that give weight to values which the node's use forbids: a normal precision, a probability with no link.
import { DISTRIBUTIONS, isScalarDistribution, type Parameter } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS, DOMAIN_WORDS } from '../../catalogue/domains';
import { nodeName } from '../../graph/element-names';
import { UNDEFINED, type ExprId, type NodeId, type Operand } from '../../graph/graph';
import { logProbabilityBetween } from '../../numerics/truncation';
import { placeOf, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { unwrapped } from '../syntax-tree';
import { isExact } from '../values/value-range';
import { distributionOf, relationOf, replacing } from '../wording';

/** A prior that strays less than this is as good as truncated. */
const TOLERATED_SHARE = 0.05;
/** A prior with more than this below 0 takes no side. */
const EITHER_SIGN = 0.25;
const DEEPEST = 12;
const MOST_TERMS = 50;

/** One element of an argument that has to be positive or a probability. */
interface Use {
  readonly node: NodeId;
  readonly argument: number;
  readonly parameter: Parameter;
  readonly value: ExprId;
}

/** The first finding for each relation. */
function findingsOfUses(context: CheckContext, judge: (use: Use) => Finding | undefined): Finding[] {
  const found = new Map<number, Finding>();
  // Most nodes of a loop share these arguments with the one before.
  const previous: (readonly Operand[] | undefined)[] = [];
  context.graph.nodes.forEach(({ distribution, args, statement }, node) => {
    const before = previous[statement];
    previous[statement] = args;
    const { parameters } = DISTRIBUTIONS[distribution];
    for (let argument = 0; argument < parameters.length; argument++) {
      const parameter = parameters[argument];
      const { lower, whole } = DOMAIN_LIMITS[parameter.domain];
      if (lower !== 0 || whole || found.has(statement)) continue;
      const { elements } = args[argument];
      for (let i = 0; i < elements.length && elements !== before?.[argument].elements; i++) {
        const value = elements[i];
        const finding =
          value === before?.[argument].elements[i] ? undefined : judge({ node, argument, parameter, value });
        if (finding) return void found.set(statement, finding);
      }
    }
  });
  return [...found.values()];
}

/** The prior probability that a node is outside these limits. Undefined unless its arguments are constants. */
function shareOutside({ graph, ranges }: CheckContext, id: NodeId, least: number, most: number): number | undefined {
  const { distribution, args, bounds } = graph.nodes[id];
  const params = args.map(({ elements }) => ranges.of(elements[0]));
  if (!isScalarDistribution(distribution) || !params.every(isExact)) return undefined;
  const { lower } = ranges.of(bounds?.lower ?? UNDEFINED);
  const { upper } = ranges.of(bounds?.upper ?? UNDEFINED);
  if (distribution === 'dflat' && upper - lower === Infinity) return undefined;
  const values = params.map((range) => range.lower);
  const logInside = logProbabilityBetween(distribution, values, Math.max(lower, least), Math.min(upper, most));
  return -Math.expm1(logInside - logProbabilityBetween(distribution, values, lower, upper));
}

/** The unknown of which a value is a power, times a positive constant. */
function powerOfUnknown(context: CheckContext, id: ExprId, depth = 0): { id: ExprId; exponent: number } | undefined {
  const expression = context.graph.expressions[id];
  if (expression.kind === 'unknown') return { id, exponent: 1 };
  if (expression.kind !== 'call' || depth > DEEPEST) return undefined;
  const [first, second] = expression.args;
  const of = (part: ExprId, times: number): ReturnType<typeof powerOfUnknown> => {
    const power = powerOfUnknown(context, part, depth + 1);
    return power && { id: power.id, exponent: power.exponent * times };
  };
  const isScale = (part: ExprId): boolean => isExact(context.ranges.of(part)) && context.ranges.of(part).lower > 0;
  if (expression.fn === 'pow' && isExact(context.ranges.of(second))) return of(first, context.ranges.of(second).lower);
  if (expression.fn === '*' && first === second) return of(first, 2);
  if (expression.fn !== '*' && expression.fn !== '/') return undefined;
  if (isScale(first)) return of(second, expression.fn === '*' ? 1 : -1);
  return isScale(second) ? of(first, 1) : undefined;
}

export function priorOutOfRange(context: CheckContext): Finding[] {
  const { graph, model, ranges } = context;
  return findingsOfUses(context, ({ node, argument, parameter, value }) => {
    const power = powerOfUnknown(context, value);
    const unknown = power && graph.expressions[power.id];
    const { upper } = DOMAIN_LIMITS[parameter.domain];
    if (!power || unknown?.kind !== 'unknown' || (upper === 1 && power.id !== value)) return undefined;
    if (!isScalarDistribution(graph.nodes[unknown.node].distribution)) return undefined;
    const isSpread = power.exponent === -2 && parameter.meaning === 'precision';
    const range = ranges.of(power.id);
    if ((power.exponent % 2 === 0 && !isSpread) || (range.lower >= 0 && range.upper <= upper)) return undefined;
    const share = shareOutside(context, unknown.node, 0, upper);
    // A normal population size under Poisson counts is a common and harmless shortcut.
    const isRisky = range.lower === -Infinity && (upper === 1 || parameter.meaning === 'precision');
    if (share === undefined ? !isRisky : !(share > TOLERATED_SHARE)) return undefined;

    const prior = relationOf(context, unknown.node);
    const [name, child] = [nodeName(graph, unknown.node), nodeName(graph, node)];
    const role = isSpread ? 'standard deviation' : parameter.meaning;
    const verb = isSpread || power.id === value ? 'is' : 'sets';
    const amount = share === undefined ? 'some' : `${Math.round(100 * share)}%`;
    const stray = upper === 1 ? 'outside that range' : 'on negative values';
    const requirement = isSpread ? 'positive' : DOMAIN_WORDS[parameter.domain];
    const message = `${name} ${verb} the ${role} of ${child}, which must be ${requirement}, but its prior puts ${amount} of its weight ${stray}.`;
    const distribution = distributionOf(context, unknown.node);
    const place = placeOf(model, distribution);
    const bounds = upper === 1 ? 'T(0, 1)' : 'T(0, )';
    const end = { ...place, range: { start: place.range.end, end: place.range.end } };
    const fixes = prior.bounds ? [] : [replacing(`Add ${bounds}`, end, ` ${bounds}`)];
    const related = [
      { ...placeOf(model, distributionOf(context, node).args[argument]), message: `The ${role} of ${child}` },
    ];
    return {
      ...place,
      severity: 'warning',
      code: 'prior-out-of-range',
      message,
      fixes,
      related,
      culprit: prior.target.name,
    };
  });
}

/** The constants and unknowns that a value is a weighted sum of. Undefined if it is no such sum. */
function linearTerms(context: CheckContext, id: ExprId, depth = 0): ExprId[] | undefined {
  const expression = context.graph.expressions[id];
  if (expression.kind === 'unknown' || expression.kind === 'constant') return [id];
  if (expression.kind !== 'call' || depth > DEEPEST) return undefined;
  const { fn, args } = expression;
  const varying = args.filter((part) => !isExact(context.ranges.of(part)));
  const isSum = fn === '+' || fn === '-' || fn === 'sum';
  if (!isSum && !(fn === '*' && varying.length === 1)) return undefined;
  const terms: ExprId[] = [];
  for (const part of isSum ? args : varying) {
    const inner = terms.length < MOST_TERMS ? linearTerms(context, part, depth + 1) : undefined;
    if (!inner) return undefined;
    terms.push(...inner);
  }
  return terms;
}

/** A large constant term, as in the zeros trick, is there to keep the sum positive. */
function isLinearPredictor(context: CheckContext, id: ExprId): boolean {
  const terms = linearTerms(context, id)?.map((term) => context.graph.expressions[term]) ?? [];
  if (terms.some((term) => term.kind === 'constant' && term.value > 1)) return false;
  return terms.some(
    (term) => term.kind === 'unknown' && (shareOutside(context, term.node, 0, Infinity) ?? 0) > EITHER_SIGN,
  );
}

export function missingLink(context: CheckContext): Finding[] {
  const { graph, model, relations } = context;
  return findingsOfUses(context, ({ node, argument, parameter, value }) => {
    const isProbability = DOMAIN_LIMITS[parameter.domain].upper === 1;
    if (!isProbability && graph.nodes[node].distribution !== 'dpois') return undefined;
    if (context.ranges.of(value).lower >= 0 || powerOfUnknown(context, value) || !isLinearPredictor(context, value))
      return undefined;
    const written = unwrapped(distributionOf(context, node).args[argument]);
    const [link, inverse] = isProbability ? ['logit', 'ilogit'] : ['log', 'exp'];
    const definitions = relations.filter(
      ({ target }) => written.$type === 'VariableRef' && target.name === written.name,
    );
    const edited = definitions.length === 1 ? definitions[0].target : written;
    const linked = `${edited === written ? inverse : link}(${textOf(edited)})`;
    const advice = edited === written ? linked : `${linked} <- ...`;
    const message = `${textOf(written)} is linear in parameters of either sign, but as the ${parameter.meaning} of ${nodeName(graph, node)} it must be ${DOMAIN_WORDS[parameter.domain]}. A link keeps it so: ${advice}`;
    const fixes = [replacing(`Write ${linked}`, placeOf(model, edited), linked)];
    return {
      ...placeOf(model, edited),
      severity: 'warning',
      code: 'missing-link',
      message,
      fixes,
      culprit: textOf(edited),
    };
  });
}
