// Every distribution: its parameters, its support and the shape of its value.
import { parameter, type DistributionEntry, type Domain, type Parameter } from './entries';
import type { DistributionName } from './names';
import {
  sameDims,
  scalarOfEqualSizes,
  scalarResult,
  sizeOf,
  squareLikeFirst,
  squareOrder,
  vectorLikeFirst,
  vectorWithSquare,
} from './shapes';

type Details = Partial<Omit<DistributionEntry, 'name'>>;
type Unnamed = Omit<DistributionEntry, 'name'>;

function define(title: string, support: Domain, parameters: readonly Parameter[], details: Details = {}): Unnamed {
  const discrete = support === 'count' || support === 'positive-count' || support === 'binary';
  const valueRank = details.valueRank ?? 0;
  const observable = details.observable ?? false;
  const truncatable = !observable && valueRank === 0 && parameters.every(({ rank }) => rank === 0);
  const defaults = { aliases: [], variadic: false, resultDims: scalarResult };
  return { title, support, parameters, discrete, valueRank, observable, truncatable, ...defaults, ...details };
}

const positive = (name: string, meaning: string): Parameter => parameter(name, meaning, 'positive');

const MEAN = parameter('mu', 'mean');
const LOCATION = parameter('mu', 'location');
const PRECISION = positive('tau', 'precision');
const RATE = positive('lambda', 'rate');
const FREEDOM = positive('k', 'degrees of freedom');
const SHAPES = [positive('a', 'first shape'), positive('b', 'second shape')];
const PROBABILITY = parameter('p', 'probability', 'probability');
const TRIALS = parameter('n', 'number of trials', 'count');
const WEIGHTS = parameter('pi', 'probabilities', 'weights', 1);
const MEANS = parameter('mu', 'means', 'real', 1);
const PRECISION_MATRIX = parameter('Omega', 'precision matrix', 'positive-definite', 2);
const CUTPOINTS = parameter('c', 'cutpoints', 'increasing', 1);
const TERMS = [parameter('x', 'terms', 'real', 'any')];
const VECTOR: Details = { valueRank: 1, resultDims: vectorLikeFirst };
const MULTINORMAL: Details = { valueRank: 1, resultDims: vectorWithSquare };
const SUM: Details = { observable: true, variadic: true, discrete: 'as-arguments' };

const DEFINITIONS: Record<DistributionName, Unnamed> = {
  dbeta: define('Beta', 'probability', SHAPES),
  dchisqr: define('Chi-squared', 'non-negative', [FREEDOM], { aliases: ['dchisq'] }),
  ddexp: define('Double exponential (Laplace)', 'real', [MEAN, positive('tau', 'rate')]),
  dexp: define('Exponential', 'non-negative', [RATE]),
  df: define('F', 'non-negative', [
    positive('n', 'numerator degrees of freedom'),
    positive('m', 'denominator degrees of freedom'),
  ]),
  dflat: define('Flat (improper)', 'real', []),
  dgamma: define('Gamma', 'non-negative', [positive('r', 'shape'), RATE]),
  'dgen.gamma': define('Generalised gamma', 'non-negative', [positive('r', 'shape'), RATE, positive('b', 'power')], {
    aliases: ['dggamma'],
  }),
  dlnorm: define('Log-normal', 'positive', [parameter('mu', 'mean of the logarithm'), PRECISION]),
  dlogis: define('Logistic', 'real', [MEAN, positive('tau', 'inverse scale')]),
  dnchisqr: define(
    'Non-central chi-squared',
    'non-negative',
    [FREEDOM, parameter('delta', 'non-centrality', 'non-negative')],
    {
      aliases: ['dnchisq'],
    },
  ),
  dnorm: define('Normal', 'real', [MEAN, PRECISION]),
  dnt: define('Non-central t', 'real', [parameter('mu', 'non-centrality'), PRECISION, FREEDOM]),
  dpar: define('Pareto', 'positive', [positive('alpha', 'shape'), positive('c', 'minimum')]),
  'dscaled.gamma': define('Scaled gamma', 'non-negative', [positive('s', 'scale'), FREEDOM]),
  dt: define('Student t', 'real', [LOCATION, PRECISION, FREEDOM]),
  dunif: define('Uniform', 'real', [parameter('a', 'lower limit'), parameter('b', 'upper limit')]),
  dweib: define('Weibull', 'non-negative', [positive('v', 'shape'), RATE], { aliases: ['dweibull'] }),

  dbern: define('Bernoulli', 'binary', [PROBABILITY]),
  dbetabin: define('Beta-binomial', 'count', [...SHAPES, TRIALS], { aliases: ['dbetabinom'] }),
  dbin: define('Binomial', 'count', [PROBABILITY, TRIALS], { aliases: ['dbinom'] }),
  dhyper: define('Non-central hypergeometric', 'count', [
    parameter('n1', 'size of the first group', 'count'),
    parameter('n2', 'size of the second group', 'count'),
    parameter('m1', 'number drawn', 'count'),
    positive('psi', 'odds ratio'),
  ]),
  dnegbin: define(
    'Negative binomial',
    'count',
    [parameter('p', 'probability', 'positive-probability'), parameter('r', 'size', 'non-negative')],
    { aliases: ['dnbinom'] },
  ),
  dpois: define('Poisson', 'count', [parameter('lambda', 'mean', 'non-negative')]),

  dcat: define('Categorical', 'positive-count', [WEIGHTS]),
  ddirch: define('Dirichlet', 'simplex', [parameter('alpha', 'prior counts', 'weights', 1)], {
    ...VECTOR,
    aliases: ['ddirich'],
  }),
  dmnorm: define('Multivariate normal', 'real', [MEANS, PRECISION_MATRIX], MULTINORMAL),
  'dmnorm.vcov': define(
    'Multivariate normal, by covariance',
    'real',
    [MEANS, parameter('Sigma', 'covariance matrix', 'positive-definite', 2)],
    MULTINORMAL,
  ),
  dmstate: define(
    'Multi-state transition',
    'positive-count',
    [
      parameter('from', 'previous state', 'positive-count'),
      parameter('time', 'elapsed time', 'non-negative'),
      parameter('Q', 'intensity matrix', 'intensity', 2),
    ],
    { resultDims: (args) => (squareOrder(args[2]) === undefined ? undefined : []) },
  ),
  dmt: define(
    'Multivariate t',
    'real',
    [parameter('mu', 'locations', 'real', 1), PRECISION_MATRIX, FREEDOM],
    MULTINORMAL,
  ),
  dmulti: define('Multinomial', 'count', [WEIGHTS, TRIALS], { ...VECTOR, aliases: ['dmultinom'] }),
  dnormmix: define('Mixture of normals', 'real', [MEANS, parameter('tau', 'precisions', 'positive', 1), WEIGHTS], {
    resultDims: scalarOfEqualSizes,
  }),
  'dordered.logit': define('Ordered logistic', 'positive-count', [LOCATION, CUTPOINTS]),
  'dordered.probit': define('Ordered probit', 'positive-count', [LOCATION, CUTPOINTS]),
  dsample: define('Sample without replacement', 'binary', [WEIGHTS, parameter('k', 'number drawn', 'count')], VECTOR),
  'dscaled.wishart': define('Scaled Wishart', 'positive-definite', [parameter('s', 'scales', 'positive', 1), FREEDOM], {
    valueRank: 2,
    resultDims: ([scales]) => [sizeOf(scales), sizeOf(scales)],
  }),
  dwish: define(
    'Wishart',
    'positive-definite',
    [parameter('R', 'inverse scale matrix', 'positive-definite', 2), FREEDOM],
    {
      valueRank: 2,
      resultDims: squareLikeFirst,
    },
  ),

  dinterval: define('Interval censoring', 'count', [parameter('t', 'censored value'), CUTPOINTS], { observable: true }),
  dround: define('Rounding', 'real', [parameter('t', 'exact value'), parameter('d', 'decimal places', 'integer')], {
    observable: true,
    discrete: 'as-arguments',
  }),
  dsum: define('Observed sum, element by element', 'real', TERMS, {
    ...SUM,
    valueRank: 'any',
    resultDims: (args) => (args.every((dims) => sameDims(dims, args[0])) ? args[0] : undefined),
  }),
  sum: define('Observed total', 'real', TERMS, SUM),
};

export const DISTRIBUTIONS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, definition]) => [name, { name, ...definition }]),
) as Readonly<Record<DistributionName, DistributionEntry>>;
