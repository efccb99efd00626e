import { expect, it } from 'vitest';
import { DISTRIBUTIONS, findFunction, FUNCTIONS } from '../../../language/catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../../language/catalogue/domains';
import type { ScalarDistributionName } from '../../../language/catalogue/names';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import fromJags from '../../fixtures/numerics/jags-values.json';
import tails from '../../fixtures/numerics/tails.json';
import { graphOf } from '../../support/graph-of';
import { byQuadrature, constantOf, expectPosterior, midpoints } from './exact-posterior';

// In each of these, x is uniform from 0.1 to 0.9.
const UNARY =
  'abs arccos arcsin arcsinh arctan arctanh cloglog cos cosh exp icloglog ilogit log logfact loggam logit phi probit sin sinh sqrt tan tanh';
const NAMED = [
  ...UNARY.split(' ').map((name) => `${name}(x)`),
  ...['<', '<=', '>', '>='].map((operator) => `x + (x ${operator} 0.5)`),
  ...['==', '!='].map((operator) => `x + (round(x) ${operator} 1)`),
  ...['&&', '||'].map((operator) => `x + (x > 0.3 ${operator} !(x < 0.7))`),
  ...[
    'abs(x - 0.4)',
    'arccosh(1 + x)',
    'equals(trunc(2 * x), 1)',
    'step(x - 0.3) * x',
    'round(5 * x)',
    'trunc(5 * x - 2.5)',
  ],
  ...['ifelse(x > 0.5, log(x - 0.4), x)', 'ifelse(x < 0.5, sqrt(0.5 - x), x)', '-x / (1 + x)'],
  ...[
    'pow(x, 2.5)',
    'pow(x - 1, 3)',
    'pow(2, x)',
    'pow(x, x)',
    'max(x, 0.4, 1 - 2 * x)',
    'min(x * v)',
    'prod(x + v)',
    'sum(x^v)',
  ],
  ...['mean(x^v) * length(v)', 'sd(c(x, w))', 'inprod(x^v, w)', 'inprod(rep(c(x, 1), 2), v)', 'x * sum(dim(A))'],
  ...[
    'three %*% t(S + x) %*% (x * cuts)',
    'inprod(inverse(S + x), R)',
    'inprod(inverse(x * Q + S), R)',
    'logdet(S + x * R)',
    'inprod(mexp(3 * x * Q), R)',
  ],
  ...['interp.lin(4 * x - 1.5, cuts, three)', 'interp.lin(0.2, cuts + x, three)', 'interp.lin(0.2, cuts, three^2 * x)'],
  ...['sort', 'rank', 'order'].map((name) => `inprod(${name}(c(x, 0.3, 0.7)), cuts)`),
  ...[
    'dominant.eigenvalue(abs(Q) + x * abs(S))',
    'inprod(stable.stage(abs(Q) + x * abs(S)), cuts)',
    'inprod(reproductive.value(abs(Q) + x * abs(S)), cuts)',
  ],
  ...['dinterval(x, c(0.3, 0.7))', 'dround(2 * x, 0)', 'dsum(x, x^2)'],
  ...['logdensity.cat(2, w + x)', 'logdensity.dirch(c(x, 1 - x), c(2, 5))', 'logdensity.multi(c(1, 4), c(x, 1), 5)'],
  ...['mnorm', 'mnorm.vcov'].map((name) => `logdensity.${name}(x * three, cuts, S + x)`),
  ...[
    'logdensity.mt(x * three, cuts, S, 4)',
    'logdensity.mstate(2, 1, x, Q)',
    'logdensity.normmix(x, three, c(1, 4, 0.5), c(2, 1, 1))',
  ],
  ...['logit', 'probit'].map((link) => `logdensity.ordered.${link}(1, x, cuts)`),
  ...[
    'logdensity.sample(c(1, 0, 1), c(x, 1, 2), 2)',
    'logdensity.wish(x * S, R, 4)',
    'logdensity.scaled.wishart(x * S, c(1, 2, 3), 4)',
  ],
  ...['exp(logdensity.interval(1, x, 0.5))', 'exp(logdensity.round(1, x, 0))', 'exp(logdensity.sum(1, round(x), 0))'],
];

/** Each form of a distribution, with x in its first argument, and with x in all of its continuous parameters. */
function formsOf(name: ScalarDistributionName) {
  const { params } = tails.find((each) => each.name === name)!;
  const family = SCALAR_DISTRIBUTIONS[name];
  const [low, high] = [0.3, 0.8].map((p) => Number(family.quantile(p, params).toPrecision(3)));
  const varied = params.map((value, i) => {
    const { whole, lower } = DOMAIN_LIMITS[DISTRIBUTIONS[name].parameters[i].domain];
    return whole ? value : lower === 0 ? `${value} * (0.7 + x / ${i + 2})` : `${value} + x / ${i + 1}`;
  });
  const call = (prefix: string, first: unknown, args: unknown[]) =>
    `${prefix}${name.slice(1)}(${[first, ...args].join(', ')})`;
  const moving = family.discrete ? `round(${low} + x * ${high - low})` : `${low} + x * ${high - low}`;
  return [
    ...['d', 'p', 'logdensity.'].map((prefix) => call(prefix, family.discrete ? low : high, varied)),
    ...(name === 'dunif' ? ['p'] : ['p', 'logdensity.']).map((prefix) => call(prefix, moving, params)),
    call('q', 'x', params),
    ...(family.discrete ? [] : [call('q', 0.6, varied)]),
  ];
}

const EXPRESSIONS = [
  ...NAMED,
  ...[...new Set(tails.map(({ name }) => name as ScalarDistributionName))].flatMap(formsOf),
];

it.each(EXPRESSIONS)('%s in a likelihood', (expression) => {
  const values = midpoints(0.1, 0.9, 5).map((x) => {
    const graph = graphOf(`model { f <- ${expression} }`, { ...fromJags.data, x });
    return constantOf(graph, graph.variables.get('f')!.elements[0]);
  });
  const precision = (3 / (Math.max(...values) - Math.min(...values))) ** 2;
  const text = `model { x ~ dunif(0.1, 0.9); y ~ dnorm(${expression}, precision) }`;
  const data = Object.fromEntries(
    Object.entries({ ...fromJags.data, y: values[1], precision }).filter(([name]) =>
      new RegExp(`\\b${name}\\b`).test(text),
    ),
  );
  return expectPosterior(text, data, byQuadrature(text, data, midpoints(0.1, 0.9)));
});

it('ode.solution in a likelihood', () => {
  const data = { y: 0.4, times: [1, 2] };
  const model = (body: string) => `model { x ~ dunif(0.1, 0.9); ${body}; y ~ dnorm(left, 100) }`;
  const solved = model(
    'C0[1] <- 1; D(C[1], t) <- -x * C[1]; s[1:2, 1:1] <- ode.solution(C0[1:1], times, D(C[1:1], t), 0, 1.0E-6); left <- s[2, 1]',
  );
  return expectPosterior(solved, data, byQuadrature(model('left <- exp(-2 * x)'), data, midpoints(0.1, 0.9)));
});

it('tries every function', () => {
  const called = new Set(`${EXPRESSIONS.join(' ')} ode.solution(`.match(/[a-z][\w.]*(?=\()|%\*%/g)!.map(findFunction));
  expect(FUNCTIONS.filter((entry) => !called.has(entry)).map(({ name }) => name)).toEqual([]);
});
