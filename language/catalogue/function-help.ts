// What a user needs to know of each function that has a name of its own, in Markdown.
import type { NamedFunction } from './functions';

type Text = readonly [summary: string, versusR?: string];

export const FUNCTION_HELP: Record<NamedFunction, Text> = {
  abs: ['The absolute value.'],
  arccos: ['The inverse cosine, in radians.'],
  arccosh: ['The inverse hyperbolic cosine.'],
  arcsin: ['The inverse sine, in radians.'],
  arcsinh: ['The inverse hyperbolic sine.'],
  arctan: ['The inverse tangent, in radians.'],
  arctanh: ['The inverse hyperbolic tangent.'],
  cloglog: ['The complementary log-log, `log(-log(1 - x))`. It can be a link, on the left of `<-`.'],
  cos: ['The cosine of an angle in radians.'],
  cosh: ['The hyperbolic cosine.'],
  equals: ['1 if `x` and `y` are equal, and otherwise 0. Unlike `==`, it forgives a rounding error below 4e-15.'],
  exp: ['The exponential function.'],
  icloglog: ['The inverse of `cloglog`, `1 - exp(-exp(x))`.'],
  ifelse: ['`yes` where `test` is not 0, and `no` where it is. BUGS has no `if` statement.'],
  ilogit: ['The inverse of `logit`, `1 / (1 + exp(-x))`.', 'In R, `plogis(x)`.'],
  log: ['The natural logarithm. It can be a link, on the left of `<-`.', 'It takes no base: write `log(x) / log(10)`.'],
  logfact: ['The logarithm of the factorial of `x`.', 'In R, `lfactorial(x)`.'],
  loggam: ['The logarithm of the gamma function.', 'In R, `lgamma(x)`.'],
  logit: ['The log odds, `log(x / (1 - x))`. It can be a link, on the left of `<-`.', 'In R, `qlogis(x)`.'],
  phi: ['The probability that a standard normal is at most `x`.', 'In R, `pnorm(x)`.'],
  pow: ['`x` to the power `z`, the same as `x^z`. If `x` is negative, `z` must be whole.'],
  probit: ['The inverse of `phi`. It can be a link, on the left of `<-`.', 'In R, `qnorm(x)`.'],
  round: [
    'The nearest whole number. Halves go up: 2.5 gives 3, and -2.5 gives -2.',
    'R rounds halves to the even number, and takes a number of digits: for those, see `dround`.',
  ],
  sin: ['The sine of an angle in radians.'],
  sinh: ['The hyperbolic sine.'],
  sqrt: ['The square root.'],
  step: ['1 if `x` is 0 or more, and otherwise 0.', 'In R, `as.numeric(x >= 0)`.'],
  tan: ['The tangent of an angle in radians.'],
  tanh: ['The hyperbolic tangent.'],
  trunc: ['The whole part, rounding towards 0.'],

  max: ['The largest of all elements of all arguments.'],
  min: ['The smallest of all elements of all arguments.'],
  prod: ['The product of all elements of all arguments.'],
  sum: ['The total of all elements of all arguments.'],

  '%*%': ['The matrix product. A vector is a row on the left and a column on the right.'],
  c: ['All elements of all arguments in one vector, matrices column by column.'],
  dim: ['The extent of each dimension of an array.', 'For a vector it gives the length, where R gives `NULL`.'],
  inprod: ['The inner product, `sum(x * y)`.'],
  length: ['The number of elements.'],
  mean: ['The mean of the elements.'],
  rep: ['With one number, all of `x` that many times. With one for each element, each element that many times.'],
  sd: ['The standard deviation of the elements, dividing by their number less 1.'],
  t: ['The transpose.'],

  'interp.lin': [
    'The value at `e` of the straight lines through the points (`x`, `y`). It is level beyond the ends.',
    'In R, `approx(x, y, e, rule = 2)$y`.',
  ],
  inverse: ['The inverse of a square matrix.', 'In R, `solve(A)`.'],
  logdet: ['The logarithm of the determinant of a symmetric, positive-definite matrix.', 'In R, `log(det(A))`.'],
  mexp: ['The matrix exponential.', 'In R, `Matrix::expm(A)`.'],
  order: ['The positions of the elements, from the smallest to the largest. Ties keep their order.'],
  rank: ['The rank of each element, 1 for the smallest.', 'Ties keep their order, where R averages their ranks.'],
  sort: ['The elements in increasing order.'],
  'dominant.eigenvalue': [
    'The long-run growth rate of a population with `n[, t + 1] <- A %*% n[, t]`. Not in JAGS.',
    'In R, `max(Re(eigen(A)$values))`.',
  ],
  'stable.stage': [
    'The long-run share of each stage: the dominant right eigenvector of `A`, scaled to sum to 1. Not in JAGS.',
  ],
  'reproductive.value': [
    'What one individual of each stage adds to the future population: the dominant left eigenvector of `A`, scaled so that its first positive element is 1. Not in JAGS.',
  ],
  'ode.solution': [
    'The solution of differential equations, as in OpenBUGS, with a row for each of `times` and a column for each state. The third argument is written `D(C[1:n], t)`, and each derivative is defined by `D(C[i], t) <- ...`. A covariate that changes with time is `interp.lin(t, years, rain)`. Not in JAGS.',
  ],
};
