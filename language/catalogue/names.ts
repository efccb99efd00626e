// The canonical names that a graph holds. Aliases are resolved before a graph is built.

export type ContinuousName =
  | 'dbeta'
  | 'dchisqr'
  | 'ddexp'
  | 'dexp'
  | 'df'
  | 'dflat'
  | 'dgamma'
  | 'dgen.gamma'
  | 'dlnorm'
  | 'dlogis'
  | 'dnchisqr'
  | 'dnorm'
  | 'dnt'
  | 'dpar'
  | 'dscaled.gamma'
  | 'dt'
  | 'dunif'
  | 'dweib';

export type DiscreteName = 'dbern' | 'dbetabin' | 'dbin' | 'dhyper' | 'dnegbin' | 'dpois';

/** A scalar value with scalar parameters. */
export type ScalarDistributionName = ContinuousName | DiscreteName;

/** The value or a parameter is an array. */
export type ArrayDistributionName =
  | 'dcat'
  | 'ddirch'
  | 'dmnorm'
  | 'dmnorm.vcov'
  | 'dmstate'
  | 'dmt'
  | 'dmulti'
  | 'dnormmix'
  | 'dordered.logit'
  | 'dordered.probit'
  | 'dsample'
  | 'dscaled.wishart'
  | 'dwish';

/** Functions written as distributions, so that their value can be observed. */
export type ObservableName = 'dinterval' | 'dround' | 'dsum' | 'sum';

export type DistributionName = ScalarDistributionName | ArrayDistributionName | ObservableName;

export type OperatorName = '+' | '-' | '*' | '/' | 'neg' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '!';

/** Scalars in, one scalar out. `sum`, `prod`, `min` and `max` take any number of arguments. */
export type ScalarFunctionName =
  | OperatorName
  | 'abs'
  | 'arccos'
  | 'arccosh'
  | 'arcsin'
  | 'arcsinh'
  | 'arctan'
  | 'arctanh'
  | 'cloglog'
  | 'cos'
  | 'cosh'
  | 'equals'
  | 'exp'
  | 'icloglog'
  | 'ifelse'
  | 'ilogit'
  | 'log'
  | 'logfact'
  | 'loggam'
  | 'logit'
  | 'max'
  | 'min'
  | 'phi'
  | 'pow'
  | 'probit'
  | 'prod'
  | 'round'
  | 'sin'
  | 'sinh'
  | 'sqrt'
  | 'step'
  | 'sum'
  | 'tan'
  | 'tanh'
  | 'trunc';

/** Functions that need their arrays whole. The others (`%*%`, `inprod`, `mean`, `t`...) expand into scalar calls. */
export type ArrayFunctionName =
  | 'interp.lin'
  | 'inverse'
  | 'logdet'
  | 'mexp'
  | 'order'
  | 'rank'
  | 'sort'
  | 'dominant.eigenvalue'
  | 'stable.stage'
  | 'reproductive.value';
