// A standard deviation or a variance, where a distribution takes a precision.
import { findDistribution } from '../../catalogue/catalogue';
import type { Expression, Relation } from '../../generated/ast';
import { placeOf, placeOfName, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { asPower, type Power } from '../powers';

import { asOperand, replacing } from '../wording';

const LONGEST_CHAIN = 8;

/** Each measure of spread, as a power of the standard deviation. */
const STANDARD_DEVIATION = 1;
const VARIANCE = 2;
const PRECISION = -2;

const WORDS: readonly (readonly [RegExp, number])[] = [
  [/^(tau|prec|precision|inv|inverse|omega|isigma|itau)/, PRECISION],
  [/^(var|variance|sig2|sigma2|sigmasq|sigsq|s2|sq|squared|cov|vcov)$/, VARIANCE],
  [/^(sigma[a-z\d]?|(sig|sd|se|std|stdev|stddev)\d?)$/, STANDARD_DEVIATION],
];

/** The measure that a name such as `sigma.obs`, `procVar` or `tau_y` claims to be. */
function measureNamed(name: string): number | undefined {
  const words = name.split(/[._]|(?<=[a-z\d])(?=[A-Z])/).map((word) => word.toLowerCase());
  return WORDS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
}

function nameIn({ base }: Power): string | undefined {
  return base.$type === 'VariableRef' ? base.name : undefined;
}

/** The argument as a power of each name through which it is computed, the nearest first. Undefined if it is no power. */
function chainOf({ relations }: CheckContext, argument: Expression): Power[] | undefined {
  const chain: Power[] = [];
  for (let [value, scale] = [argument, 1]; chain.length < LONGEST_CHAIN;) {
    const power = asPower(value);
    if (!power) return Number.isNaN(constantValue(value, () => NaN)) ? undefined : chain;
    chain.push({ base: power.base, exponent: (scale *= power.exponent) });
    const definitions = relations.filter(({ target }) => target.name === nameIn(power));
    if (definitions.length !== 1 || definitions[0].link || !definitions[0].value) break;
    value = definitions[0].value;
  }
  return chain;
}

/** The relation that computes this power of a name: `tau <- 1 / s^2` shows that s is a standard deviation. */
function conversionOf({ relations }: CheckContext, name: string, exponent: number): Relation | undefined {
  return relations.find(({ value, link }) => {
    const power = value && !link ? asPower(value) : undefined;
    return power?.exponent === exponent && nameIn(power) === name;
  });
}

/** What a name stands for, by what the model computes from it, or else by its spelling. */
function measureOf(context: CheckContext, power: Power): number | undefined {
  const name = nameIn(power);
  if (name === undefined) return undefined;
  if (conversionOf(context, name, -0.5)) return PRECISION;
  const inverseSquare = conversionOf(context, name, -2)?.target.name;
  if (inverseSquare !== undefined && measureNamed(inverseSquare) !== STANDARD_DEVIATION) return STANDARD_DEVIATION;
  const inverse = conversionOf(context, name, -1)?.target.name;
  const named = measureNamed(name);
  if (inverse === undefined || power.exponent < 0) return named;
  return measureNamed(inverse) === PRECISION && named !== PRECISION ? (named ?? VARIANCE) : PRECISION;
}

/** Variances are often called sigma, but never sd. A sigma counts if it has a uniform prior and no root is taken of it. */
function isSurelyStandardDeviation(context: CheckContext, name: string): boolean {
  if (/(^|[._])(sd|se|stdev)([._]|$)/i.test(name)) return true;
  const isUniform = context.relations.some(
    ({ target, distribution }) => target.name === name && distribution?.name === 'dunif',
  );
  return isUniform && measureNamed(name) === STANDARD_DEVIATION && !conversionOf(context, name, 0.5);
}

/** The power of the standard deviation that the argument amounts to, if that is plainly not a precision. */
function wrongMeasure(context: CheckContext, chain: readonly Power[]): number | undefined {
  const last = chain.at(-1);
  if (!last) return undefined;
  if (last.exponent === 0) return 0;
  if (last.exponent === -0.5 && measureOf(context, last) === PRECISION) return STANDARD_DEVIATION;
  const [outer, inner] = [chain[0], last].map((power) => measureNamed(nameIn(power) ?? ''));
  if (last.exponent === -1 && chain[0].exponent === 1 && outer === VARIANCE && inner === PRECISION) return VARIANCE;
  if (last.exponent === -1 && isSurelyStandardDeviation(context, nameIn(last) ?? '')) return -1;
  if (chain.some(({ exponent }) => exponent < 0)) return undefined;
  const measures = chain.map((power) => (measureOf(context, power) ?? NaN) * power.exponent);
  const measure = measures.findLast((value) => !Number.isNaN(value));
  return measure === STANDARD_DEVIATION || measure === VARIANCE ? measure : undefined;
}

/** The precision that the model has already, or else the formula for it. */
function precisionFor(context: CheckContext, argument: Expression, chain: readonly Power[], measure: number): string {
  const isScalar = (each: Expression): boolean => each.$type === 'VariableRef' && each.indices.length === 0;
  const last = chain[chain.length - 1];
  if (isScalar(last.base)) {
    if (last.exponent < 0) return textOf(last.base);
    const target = conversionOf(context, textOf(last.base), (-2 * last.exponent) / measure)?.target;
    if (target && isScalar(target)) return target.name;
  }
  if (measure !== VARIANCE) return `1 / ${asOperand(argument)}^2`;
  return `1 / ${argument.$type === 'Binary' && argument.operator === '^' ? textOf(argument) : asOperand(argument)}`;
}

function describe(context: CheckContext, relation: Relation, argument: Expression): Finding | undefined {
  const chain = chainOf(context, argument) ?? [];
  const measure = wrongMeasure(context, chain);
  const { distribution } = relation;
  if (measure === undefined || !distribution) return undefined;
  const place = placeOf(context.model, argument);
  const finding = { ...place, severity: 'warning', code: 'not-a-precision', culprit: textOf(argument) } as const;
  const takes = `${distribution.name} takes a precision, 1 / sd^2, but ${textOf(argument)}`;
  const root = chain[chain.length - 1].base;
  if (measure === 0) {
    const text = asOperand(root);
    return {
      ...finding,
      message: `${takes} does not depend on ${text}: 1 / ${text} * ${text} is 1. Write 1 / ${text}^2.`,
    };
  }
  if (measure === -1) return { ...finding, message: `${takes} lacks the square. Write 1 / ${textOf(root)}^2.` };
  if (findDistribution(distribution.name)?.name === 'dmnorm') {
    const fix = replacing(
      'Write dmnorm.vcov',
      placeOfName(context.model, distribution, distribution.name),
      'dmnorm.vcov',
    );
    const message = `dmnorm takes a precision matrix, but ${textOf(argument)} looks like a covariance matrix. Use dmnorm.vcov for that.`;
    return { ...finding, message, fixes: [fix] };
  }
  const precision = precisionFor(context, argument, chain, measure);
  const source = nameIn(chain[0]) !== undefined && chain.length > 1 ? `, computed from ${textOf(root)}` : '';
  const message = `${takes} looks like a ${measure === VARIANCE ? 'variance' : 'standard deviation'}${source}. Write ${precision}.`;
  return { ...finding, message, fixes: [replacing(`Write ${precision}`, place, precision)] };
}

function precisionOf({ distribution }: Relation): Expression | undefined {
  const entry = distribution && findDistribution(distribution.name);
  const takesPrecision = ['dnorm', 'dlnorm', 'dt', 'dnt', 'dmnorm'].includes(entry?.name ?? '');
  return takesPrecision && distribution?.args.length === entry?.parameters.length ? distribution?.args[1] : undefined;
}

export function notAPrecision(context: CheckContext): Finding[] {
  return context.relations.flatMap((relation) => {
    const argument = precisionOf(relation);
    return (argument && describe(context, relation, argument)) ?? [];
  });
}

/** `sigma <- pow(tau, -2)` or `sqrt(tau)`, where tau serves as a precision and sigma is only reported. */
export function wrongConversion({ model, relations, mentions }: CheckContext): Finding[] {
  const precisions = new Set(
    relations.map(precisionOf).map((used) => (used?.$type === 'VariableRef' ? used.name : undefined)),
  );
  return relations.flatMap(({ target, value, link }) => {
    const power = value && !link && measureNamed(target.name) === STANDARD_DEVIATION ? asPower(value) : undefined;
    const name = power && nameIn(power);
    if (!value || !name || !precisions.has(name) || mentions.get(target.name) !== 1) return [];
    if (measureNamed(name) !== PRECISION || (power.exponent !== -2 && power.exponent !== 0.5)) return [];
    const [place, right] = [placeOf(model, value), `1 / sqrt(${textOf(power.base)})`];
    const message = `${name} is used as a precision, so its standard deviation is ${right}, not ${textOf(value)}.`;
    return {
      ...place,
      severity: 'warning',
      code: 'wrong-conversion',
      message,
      fixes: [replacing(`Write ${right}`, place, right)],
    };
  });
}

/** From here on, a power of ten in `dnorm(0, ...)` is more often a vague prior gone wrong than a tight one. */
const SUSPECT_PRECISION = 100;

export function narrowPrior({ model, relations, data }: CheckContext): Finding[] {
  return relations.flatMap((relation) => {
    const argument = precisionOf(relation);
    const mean = relation.distribution?.args[0];
    if (argument?.$type !== 'NumberLiteral' || mean?.$type !== 'NumberLiteral' || mean.value !== 0) return [];
    const isSuspect = argument.value >= SUSPECT_PRECISION && Number.isInteger(Math.log10(argument.value));
    if (!isSuspect || relation.bounds || data?.has(relation.target.name)) return [];
    const [place, text] = [placeOf(model, argument), textOf(argument)];
    const sd = Number((argument.value ** -0.5).toPrecision(2));
    const message = `${text} is a precision, so this prior has a standard deviation of only ${sd} and holds ${textOf(relation.target)} very close to ${relation.distribution?.name === 'dlnorm' ? 1 : 0}. A vague prior has a small precision.`;
    const fixes = [
      replacing(`Make ${text} the standard deviation`, place, `1 / ${text}^2`),
      replacing(`Make ${text} the variance`, place, `1 / ${text}`),
    ];
    return { ...place, severity: 'warning', code: 'narrow-prior', message, fixes };
  });
}
