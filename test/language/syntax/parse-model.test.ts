import { describe, expect, test } from 'vitest';
import { parseModel } from '../../../language/syntax/parse-model';
import { diagnose, withFix, withMarks } from '../../support/diagnose';

const model = (body: string) => `model {\n  ${body}\n}`;

describe('accepted', () => {
  test.each([
    'model{}',
    '\uFEFFmodel {\r\n  x ~ dnorm(0, 1)\r\n}\r\n',
    'model {\r  x ~ dnorm(0, 1) # note\r  y <- x\r}',
    '/* a\n comment */ var x[2], y; data { n <- 2 } model { for (i in 1:n) { x[i] = 1 }; y ~ dflat() }',
    'model name;\n{ x ~ dnorm(0,\n 1)\n T(0,\n) }',
    'fit <- function() { x ~ dnorm(0, 1) %_% I(0, ) }',
    'function() { x ~ dnorm(0, 1);T(, 1) }',
    model('model <- 1; data <- var + in; var <- 1; for <- 2; function <- for'),
    model('T[1] ~ dnorm(I, C) T(T[2], F)\n  I <- t(t)'),
    model('__proto__ ~ dexp(1) %_% T(1, ); constructor <- __proto__'),
    model('a.b_c.1 <- 1. + .5 + 1E-3 + 2e+2 ** -x'),
    model('x <- a +\n    b\n  y <- a\n    - b'),
    model('x ~ dnorm(0, 1) y ~ dnorm(x, 1)'),
    model('x[] <- y[, , 1:2] %*% z[k[i], ]'),
  ])('%j', (text) => {
    expect(parseModel(text, 'model.bug').diagnostics).toEqual([]);
  });
});

describe('one message for each mistake', () => {
  test.each([
    ['syntax-error', 'x <- 2 «y»', /operator is missing/],
    ['syntax-error', 'x <- a «+»\n  y <- 1', /not finished/],
    ['syntax-error', 'x ~ dnorm(«mean =» 0, 1)', /no names/],
    ['syntax-error', 'x <- y[1]«[»2]', /one pair of brackets/],
    ['syntax-error', 'x <- a < b «<» c', /chained/],
    ['syntax-error', '«log»(x) ~ dnorm(0, 1)', /only with <-/],
    ['syntax-error', 'x ~ dnorm(0, 1) «+» 1', /Only a distribution/],
    ['syntax-error', 'x <- a «%%» 2', /remainder/],
    ['syntax-error', 'x <- «"a"»', /no quotes/],
    ['syntax-error', 'x <- d«$»rain', /no lists/],
    ['syntax-error', 'for (i «=» 1:n) { x[i] <- 1 }', /"in"/],
    ['syntax-error', '«a»(i) ~ dnorm(0, 1)', /square brackets/],
    ['syntax-error', 'x <- a[«[»i]]', /no lists/],
    ['syntax-error', 'x ~ dnorm(0, 1) «T»[0, ]', /round brackets/],
    ['syntax-error', 'x ~ dnorm(0, «sd =» s)', /write 1 \/ sd\^2/],
    ['syntax-error', 'x ~ «T»(dnorm(0, 1), 0, )', /after their distribution/],
    ['syntax-error', 'x <- a «?» 1 : 2', /ifelse/],
    ['if-statement', '«if» (a > 0) { x <- 1 } else { x <- 2 }', /ifelse/],
    ['if-statement', 'x <- «if» (a) 1 else 2', /ifelse/],
    ['unclosed-comment', '«/*» x <- 1', /never closed/],
    ['unusual-character', '«größe» <- 1\n  y <- größe', /outside A to Z/],
  ])('%s: %j', (code, body, says) => {
    const found = diagnose(model(body), null);
    expect(found).toMatchObject([{ code, message: expect.stringMatching(says) }]);
    expect(withMarks(model(body), found)).toBe(model(body));
  });

  test.each([
    ['unusual-character', 'a ~ dunif(−10, 10)', 'a ~ dunif(-10, 10)'],
    ['unusual-character', 'a ∼ dexp(1)', 'a ~ dexp(1)'],
    ['unbalanced-bracket', 'x <- exp(a\n  y <- 1', 'x <- exp(a)\n  y <- 1'],
    ['unbalanced-bracket', 'x <- exp(a))', 'x <- exp(a)'],
    ['unbalanced-bracket', 'x <- exp(a[1)', 'x <- exp(a[1])'],
    [
      'unbalanced-bracket',
      'for (i in 1:n) {\n    x[i] <- 1\n  y <- 1',
      'for (i in 1:n) {\n    x[i] <- 1\n  }\n  y <- 1',
    ],
    ['unusual-character', 'a ~ dnorm(0, 1.0E–6)', 'a ~ dnorm(0, 1.0E-6)'],
    ['syntax-error', 'x == 1', 'x <- 1'],
    ['syntax-error', 'x ~ dexp(1) t(1, )', 'x ~ dexp(1) T(1, )'],
    ['syntax-error', 'x <- 1,5', 'x <- 1.5'],
    ['syntax-error', 'x < - 1', 'x <- 1'],
    ['syntax-error', 'x <- a & b', 'x <- a && b'],
    ['syntax-error', 'x ~ dexp(1) T(0)', 'x ~ dexp(1) T(0, )'],
    ['syntax-error', '// a note', '# a note'],
  ])('%s: %j is mended', (code, body, fixed) => {
    const found = diagnose(model(body), null);
    expect(found).toMatchObject([{ code }]);
    expect(withFix(model(body), found[0])).toBe(model(fixed));
  });

  test.each(['', '# nothing', 'x ~ dnorm(0, 1)'])('no-model: %j', (text) => {
    expect(diagnose(text, null)).toMatchObject([{ code: 'no-model' }]);
  });

  test.each([
    'cat("model { x ~ dexp(1) }", file = "m.txt")',
    'sink("m.txt")\ncat("\nmodel {\n  x ~ dexp(1)\n}\n", fill = TRUE)\nsink()',
    'text <- "\nmodel {\n  x ~ dexp(1)\n}"',
  ])('R code: %j', (text) => {
    expect(diagnose(text, null)).toMatchObject([{ code: 'no-model', message: expect.stringMatching(/Extract Model/) }]);
  });
});

test('the statements around broken ones are kept', () => {
  const { program, diagnostics } = parseModel(model('a <- 1\n  b <- )\n  c <- 3\n  d ~\n  e <- 5'), 'model.bug');
  expect(diagnostics.map(({ range }) => range.start.line)).toEqual([2, 4]);
  expect(program.model?.statements).toMatchObject([...'ace'].map((name) => ({ target: { name } })));
});

test.each([
  ['brackets', `x <- ${'('.repeat(100_000)}1${')'.repeat(100_000)}`],
  ['indices', `x <- ${'y['.repeat(100_000)}1${']'.repeat(100_000)}`],
  ['signs', `x <- ${'-'.repeat(100_000)}1`],
  ['operators', `x <- 1${' + 1'.repeat(100_000)}`],
  ['loops', `${'for (i in 1:1) {'.repeat(10_000)}${'}'.repeat(10_000)}`],
  ['bytes', '#'.repeat(5_000_000)],
])('too many %s are refused', (_, body) => {
  expect(diagnose(model(body), {})).toMatchObject([{ code: 'too-large' }]);
});

test('the longest expression that is allowed can be built', () => {
  expect(diagnose(model(`y ~ dexp(1)\n  x <- y${' + y'.repeat(998)}`), {})).toEqual([]);
});
