import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatModel } from '../../../language/format/format-model';
import { wordsOf } from '../../../language/format/words';

const statement = (text: string) => formatModel(`model {\n${text}\n}`)?.split('\n').slice(1, -2).join('\n');

describe('spacing', () => {
  test.each([
    ['y~dnorm (mu,1/sigma ^ 2)', 'y ~ dnorm(mu, 1 / sigma^2)'],
    ['x[ i , ]<- - a*-b+(-1)-2', 'x[i, ] <- -a * -b + (-1) - 2'],
    ['x<-a< -1', 'x <- a < -1'],
    ['x<-a^-1', 'x <- a^-1'],
    ['x=! a&&b%*%c[,1 : n]', 'x = !a && b %*% c[, 1:n]'],
    ['s~dt(0,1,1)T(0,)', 's ~ dt(0, 1, 1) T(0, )'],
    ['s~dt(0,1,1)%_%I(,1)', 's ~ dt(0, 1, 1) %_% I(, 1)'],
    ['logit (p)<-T-in ;model<-1.0E-3', 'logit(p) <- T - in; model <- 1.0E-3'],
    ['for(i in(n+1):m){y[i]~dflat()}', 'for (i in (n + 1):m) { y[i] ~ dflat() }'],
  ])('%s', (text, expected) => expect(statement(text)).toBe(`  ${expected}`));
});

describe('layout', () => {
  test('indents blocks and continued lines, and joins a brace to its header', () => {
    const text =
      '\n\nvar x[n],\ny;\nmodel\n{\n\nfor (i in 1:n)\n{\nx[i] <- a +\nb\n- c(1,\n2\n)\n\n\n\ny ~ dexp(1)\n\n} }';
    expect(formatModel(text)).toBe(
      'var x[n],\n  y;\nmodel {\n  for (i in 1:n) {\n    x[i] <- a +\n      b\n      - c(1,\n      2\n    )\n\n    y ~ dexp(1)\n} }\n',
    );
  });

  test('keeps comments, and keeps aligned ones aligned', () => {
    const text =
      '# top\nmodel { # why\n#own line\na~dexp(1)      # one\nlong~dexp(1)   # two\nb<-1/* in */+2    # three  \n}';
    expect(formatModel(text)).toBe(
      '# top\nmodel { # why\n  #own line\n  a ~ dexp(1)    # one\n  long ~ dexp(1) # two\n  b <- 1 /* in */ + 2 # three\n}\n',
    );
  });

  test("follows the file's line ends and the editor's indentation", () => {
    expect(formatModel('model{\r\na<-1\r\n}', { indent: '\t' })).toBe('model {\r\n\ta <- 1\r\n}\r\n');
  });

  test('leaves a model with a syntax error alone', () => {
    expect(formatModel('model {\n a ~ dnorm(0,\n}')).toBeUndefined();
  });
});

test('any layout keeps its words and comments, and formats to a fixed point', () => {
  const model =
    'var x [ 3 ] ; data { z <- - 1 } model { for ( i in 1 : n ) { log ( m [ i , ] ) <- a < - 1 ; y [ i ] ~ dt ( 2 ^ - 1 , 1 , k ) T ( , 2 ) } b = ! a }';
  const words = model.split(' ');
  const gap = fc.constantFrom(
    ' ',
    '   ',
    '\t',
    '\n',
    '\n\n\n  ',
    ' # note\n',
    '  #\n',
    ' /* c */ ',
    '/* two\n lines */',
  );
  const texts = (text: string) => Object.values(wordsOf(text)).map((list) => list.map((word) => word.text));
  fc.assert(
    fc.property(fc.array(gap, { minLength: words.length, maxLength: words.length }), (gaps) => {
      const text = words.map((word, i) => gaps[i] + word).join('');
      const formatted = formatModel(text)!;
      expect(texts(formatted)).toEqual(texts(text));
      expect(formatModel(formatted)).toBe(formatted);
    }),
    { seed: 1, numRuns: 300 },
  );
});
