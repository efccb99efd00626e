// Names what the data do determine of parameters that they cannot separate, by trying the usual forms.
import { inverse } from '../../../language/numerics/matrix';
import type { Ridge } from '../../result/result';
import { covarianceMatrix, evenlySpaced, variance } from '../../statistics/moments';
import { combine } from '../../statistics/whitening';
import type { Element } from '../model/elements';
import { listOf, rounded } from '../wording';
import { decayRate, quartileRange, trendOf } from './decay';
import { pairOf, type Evidence } from './judge-parameters';

const DRAWS = 1000;
const MOST_IN_SUBSETS = 7;
const MOST_MEMBERS = 40;

/** The combination must leave less than this share of its first member's variance. */
const LARGEST_RESIDUAL = 0.5;

interface Form {
  readonly apply: (x: number) => number;
  readonly write: (name: string) => string;
}

const LOG: Form = { apply: Math.log, write: (name): string => `log(${name})` };

/** Simplest first. Standard deviations, variances, precisions and their logarithms are all among them. */
const FORMS: readonly Form[] = [
  { apply: (x): number => x, write: (name): string => name },
  LOG,
  { apply: (x): number => x * x, write: (name): string => `${name}^2` },
  { apply: (x): number => 1 / x, write: (name): string => `1/${name}` },
  { apply: Math.exp, write: (name): string => `exp(${name})` },
  { apply: (x): number => Math.exp(2 * x), write: (name): string => `exp(2*${name})` },
  { apply: (x): number => -Math.log1p(Math.exp(-x)), write: (name): string => `log(ilogit(${name}))` },
];

interface Relation {
  readonly members: readonly Element[];
  readonly forms: readonly Form[];
  readonly weights: readonly number[];
  readonly residual: number;
}

export function findRidges(flat: readonly Element[], evidence: Evidence): Ridge[] {
  const relations: Relation[] = [];
  let groups = flat.map((element): Element[] => [element]);
  for (const members of candidates(flat)) {
    const touched = groups.filter((group): boolean => members.some((member): boolean => group.includes(member)));
    const redundant = relations.some((known): boolean => known.members.every((m): boolean => members.includes(m)));
    const relation = touched.length > 1 && !redundant ? relate(members, evidence) : undefined;
    if (!relation) continue;
    relations.push(relation);
    groups = [...groups.filter((group): boolean => !touched.includes(group)), touched.flat()];
  }
  const alone = groups.filter((group): boolean => group.length === 1).flat();
  return [...groups.filter((group): boolean => group.length > 1), ...(alone.length > 0 ? [alone] : [])].map((group) =>
    describeRidge(
      flat.filter((element): boolean => group.includes(element)).map(({ name }): string => name),
      relations.filter(({ members }): boolean => group.includes(members[0])),
    ),
  );
}

/** Pairs, then triples, then all together. Among many, the first is paired with each other. */
function candidates(flat: readonly Element[]): Element[][] {
  if (flat.length > MOST_IN_SUBSETS) return flat.slice(1, MOST_MEMBERS).map((other): Element[] => [flat[0], other]);
  const subsets = Array.from({ length: 2 ** flat.length }, (_, bits): Element[] =>
    flat.filter((_, i): boolean => (bits & (1 << i)) !== 0),
  );
  return subsets
    .filter(({ length }): boolean => length > 1 && (length < 4 || length === flat.length))
    .sort((a, b): number => a.length - b.length);
}

function relate(members: readonly Element[], evidence: Evidence): Relation | undefined {
  const draws = members.map((member): Float64Array => evenlySpaced(evidence.top.sample.of(member), DRAWS));
  const uniform = FORMS.map((form): Form[] => members.map((): Form => form));
  const mixed = members.length > 2 ? [] : FORMS.flatMap((a): Form[][] => FORMS.map((b): Form[] => [a, b]));
  let best: Relation | undefined;
  for (const forms of [...uniform, ...mixed]) {
    const next = regress(members, forms, draws);
    // Over a short ridge many forms fit, so a less simple one has to be clearly better.
    if (next && next.residual < (best ? 0.9 * best.residual : LARGEST_RESIDUAL)) best = next;
  }
  if (!best) return undefined;
  const { forms, weights } = best;
  const pair = pairOf(evidence, ({ sample }): Float64Array => {
    const columns = members.map((member, i): Float64Array => sample.of(member).map(forms[i].apply));
    return combine(columns, weights);
  });
  return pair && trendOf(decayRate(pair)) === 'falling' ? best : undefined;
}

/** Predicts the first member from the others, and rounds the weights to simple ones if that costs little. */
function regress(
  members: readonly Element[],
  forms: readonly Form[],
  draws: readonly Float64Array[],
): Relation | undefined {
  const columns = draws.map((column, i): Float64Array => column.map(forms[i].apply));
  const covariance = covarianceMatrix(columns);
  const precision = covariance.every(Number.isFinite) ? inverse(covariance, members.length) : undefined;
  if (!precision) return undefined;
  const fitted = members.map((_, i): number => precision[i] / precision[0]);
  const simple = fitted.map((weight): number => Math.sign(weight) * 2 ** Math.round(Math.log2(Math.abs(weight))));
  const [loose, neat] = [fitted, simple].map((weights): number => variance(combine(columns, weights)) / covariance[0]);
  const isNeat =
    neat < loose * (1.05 + loose) && simple.every((weight): boolean => Math.abs(Math.log2(Math.abs(weight))) < 2);
  // A form with wild draws can fit those and nothing else.
  const ofBulk = (quartileRange(combine(columns, fitted)) / quartileRange(columns[0])) ** 2;
  const residual = ofBulk > 2 * loose ? ofBulk : loose;
  return { members, forms, weights: isNeat ? simple : fitted, residual: isNeat ? residual / 2 : residual };
}

function formula({ members, forms, weights }: Relation): string {
  const isProduct = forms.every((form): boolean => form === LOG);
  const terms = members.map(({ name }, i): string => {
    const size = rounded(Math.abs(weights[i]), 2);
    const sign = i === 0 ? '' : ` ${(isProduct ? '*/' : '+-')[Number(weights[i] < 0)]} `;
    if (isProduct) return `${sign}${name}${size === '1' ? '' : `^${size}`}`;
    return `${sign}${size === '1' ? '' : `${size} * `}${forms[i].write(name)}`;
  });
  return terms.join('');
}

function describeRidge(nodes: readonly string[], relations: readonly Relation[]): Ridge {
  const determined = relations.map(formula);
  if (determined.length > 0) {
    // Weights other than 1 were fitted, and may only follow a curved ridge over the range of the draws.
    const isPlain = relations.every(({ weights }): boolean =>
      weights.every((weight): boolean => Math.abs(weight) === 1),
    );
    const what = `${isPlain ? '' : 'something close to '}${listOf(determined)}`;
    const message = `The data cannot separate ${listOf(nodes)}: they determine only ${what}.`;
    return { nodes, determined, message };
  }
  return { nodes, determined, message: `Different values of ${listOf(nodes)} fit the data equally well.` };
}
