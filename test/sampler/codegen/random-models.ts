// Small random models, in which each node's distribution and formula are drawn from all that is smooth.
import fc from 'fast-check';

type Formula = (a: string, b: string) => string;

/** Real functions of any two real values, kept within a moderate range. */
const FORMULAS: Formula[] = [
  (a, b) => `${a} + ${b}`,
  (a, b) => `${a} - 0.5 * ${b}`,
  (a, b) => `tanh(${a}) * ${b}`,
  (a, b) => `${a} / (1 + ${b}^2)`,
  (a, b) => `sin(${a}) + cos(${b})`,
  (a, b) => `log(1 + ${a}^2) - arctan(${b})`,
  (a, b) => `pow(1 + ilogit(${a}), tanh(${b}))`,
  (a, b) => `loggam(2 + phi(${a})) * arcsinh(${b})`,
  (a, b) => `sqrt(1 + ${a}^2) - exp(-${b}^2)`,
  (a, b) => `logit(0.2 + 0.5 * icloglog(tanh(${a}))) + probit(0.1 + 0.8 * ilogit(${b}))`,
  (a, b) => `inprod(c(${a}, ${b}), c(0.3, -0.7))`,
  (a, b) => `sd(c(${a}, ${b} + 9, 1)) / 5`,
];

const positive = (real: string) => `(0.5 + exp(tanh(${real})))`;
const share = (real: string) => `ilogit(tanh(${real}))`;

/** Each with a value that it allows. Counts are always observed. */
const FAMILIES: [Formula, observed: number, isCount?: true][] = [
  [(a, b) => `dnorm(${a}, ${positive(b)})`, 0.7],
  [(a, b) => `dnorm(tanh(${a}), ${positive(b)}) T(0, )`, 0.7],
  [(a, b) => `dnorm(tanh(${a}), ${positive(b)}) T(-1, 2)`, 0.7],
  [(a, b) => `dlnorm(tanh(${a}), ${positive(b)})`, 1.3],
  [(a, b) => `dt(${a}, ${positive(b)}, 2 + ${positive(a)})`, -0.4],
  [(a, b) => `dlogis(${a}, ${positive(b)})`, 0.2],
  [(a, b) => `dgamma(${positive(a)}, ${positive(b)})`, 1.1],
  [(a, b) => `dgamma(${positive(a)}, ${positive(b)}) T(0.2, )`, 1.1],
  [(a, b) => `dweib(${positive(a)}, ${positive(b)})`, 0.8],
  [(a, b) => `dbeta(${positive(a)}, ${positive(b)})`, 0.3],
  [(a, b) => `df(${positive(a)}, ${positive(b)})`, 0.9],
  [(a, b) => `dpois(${positive(a)} * ${positive(b)})`, 3, true],
  [(a) => `dbin(${share(a)}, 7)`, 2, true],
  [(a, b) => `dnegbin(${share(a)}, ${positive(b)})`, 4, true],
  [(a, b) => `dbetabin(${positive(a)}, ${positive(b)}, 9)`, 5, true],
  [(a, b) => `dcat(c(${positive(a)}, 1, ${positive(b)}))`, 3, true],
];

const index = (items: unknown[]) => fc.nat(items.length - 1);
const formula = fc.tuple(index(FORMULAS), fc.nat(), fc.nat());
const node = fc.record({ family: index(FAMILIES), first: formula, second: formula, isObserved: fc.boolean() });

/** Its nodes are v0, v1 and so on. The last is observed and reads all the others. */
export const randomModel = fc.array(node, { minLength: 1, maxLength: 6 }).map((nodes) => {
  const data: Record<string, number> = { last: 0.5 };
  const lines = nodes.map(({ family, first, second, isObserved }, before) => {
    const [call, value, isCount] = FAMILIES[family];
    const [a, b] = [first, second].map(
      ([f, i, j]) => `(${FORMULAS[f](`v${i % (before + 1)}`, `v${j % (before + 1)}`)})`,
    );
    if (isObserved || isCount) data[`v${before + 1}`] = value;
    return `v${before + 1} ~ ${call(a, b)}`;
  });
  const names = ['v0', ...nodes.map((_, i) => `v${i + 1}`)];
  const text = ['model {', 'v0 ~ dnorm(0, 1)', ...lines, `last ~ dlogis(${names.join(' + ')}, 1)`, '}'].join('\n');
  return { text, data };
});
