import { describe, expect, test } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { buildGraph } from '../../../language/graph/build-graph';
import { parseModel } from '../../../language/syntax/parse-model';
import { diagnose, withFix, withMarks } from '../../support/diagnose';
import { valuesOf } from '../../support/graph-of';
import { relationsOf } from './describe-graph';

type Data = InlineValues | null;

interface Rule {
  /** Each gives one diagnostic, at its mark. */
  fires: [marked: string, data: Data, says: RegExp][];
  /** Each gives one diagnostic, and none once its quick fix is applied. */
  mends?: [marked: string, data: Data, fixed: string][];
  quiet: [body: string, data: Data][];
}

const wrapped = (body: string) => (/^(var|data) /.test(body) ? body : `model { ${body} }`);
const v = [1, 2, 3];
const M = [
  [1, 2],
  [3, 4],
  [5, 6],
];
const SOLVE = 'z[1:2, 1] <- ode.solution(1, c(1, 2), D(C[1], t), 0, 1e-6)';

const RULES: Record<string, Rule> = {
  'error unknown-name': {
    fires: [
      [
        'for (i in 1:«n») { y[i] ~ dnorm(m[i], 1); m[i] <- 0 } s <- sum(m) + m[9]',
        { y: v },
        /n is neither in the data/,
      ],
      ['for (i in 1:2) { x[i] <- 1 } y <- x[«i»]', {}, /counter of a loop/],
      ['for (t in 1:«n») { N[t] ~ dpois(1) }', {}, /model\. Add it .*"rowCount": "n"/],
      ['x <- «pi»', {}, /define pi/],
      ['data { z <- log(«w») } model { z ~ dnorm(0, 1) }', {}, /w is neither/],
      ['z[1:2, 1] <- ode.solution(1, c(1, 2), D(«C»[1], t), 0, 1e-6)', {}, /No relation D\(C/],
    ],
    mends: [
      ['tau ~ dexp(1); y ~ dnorm(«tua», tua)', {}, 'tau ~ dexp(1); y ~ dnorm(tau, tau)'],
      ['for (i in 1:3) { y[«t»] <- v[t] }', { v }, 'for (i in 1:3) { y[i] <- v[i] }'],
      [
        'for (t in 1:3) { x[t] <- 1 } for (i in 1:3) { y[i] <- x[«t»] }',
        {},
        'for (t in 1:3) { x[t] <- 1 } for (i in 1:3) { y[i] <- x[i] }',
      ],
    ],
    quiet: [
      ['for (i in 1:n) { y[i] ~ dnorm(X[i, ] %*% b, w[g[i]]) }', null],
      ['x ~ dexp(1); for (k in 1:K) { b[k] ~ dnorm(m[k], 1); for (j in 1:J) { e[k, j] <- 1 } }', { K: 0 }],
    ],
  },
  'warning possible-misspelling': {
    fires: [['tau ~ dexp(1); y ~ dnorm(0, «tua»)', null, /never uses tau/]],
    quiet: [['tau ~ dexp(1); y ~ dnorm(tau2, tau)', null]],
  },
  'error unknown-distribution': {
    fires: [
      ['x ~ «dcauchy»(0, 1); y ~ dnorm(x, 1)', {}, /dt\(location/],
      ['x ~ «sqrt»(2)', null, /takes <-/],
    ],
    mends: [
      ['x ~ «dnrom»(0, 1)', {}, 'x ~ dnorm(0, 1)'],
      ['x ~ «dlognormal»(0, 1)', {}, 'x ~ dlnorm(0, 1)'],
      ['x ~ «Poisson»(1)', {}, 'x ~ dpois(1)'],
    ],
    quiet: [['x ~ dnbinom(0.5, 1); y ~ dflat()', {}]],
  },
  'error unknown-function': {
    fires: [
      ['p ~ dbeta(1, 1); q <- «p»(1 - p)', {}, /product needs its/],
      ['x <- «rnorm»(0, 1)', {}, /written with ~/],
      ['«sqrt»(x) <- 2', {}, /cannot stand on the left/],
    ],
    mends: [['x <- «expit»(0)', {}, 'x <- ilogit(0)']],
    quiet: [['cloglog(x) <- asin(1)', {}]],
  },
  'error argument-count': {
    fires: [
      ['z ~ «dbern(0.5, 1)»', {}, /takes 1 argument/],
      ['z <- «max()»', null, /at least 1/],
    ],
    mends: [
      ['«x <- dnorm(0, 1)»', {}, 'x ~ dnorm(0, 1)'],
      ['«x <- dnorm(0, 1)»', { x: 1 }, 'x ~ dnorm(0, 1)'],
    ],
    quiet: [['x <- dnorm(0, 0, 1) + max(1, 2, 3)', {}]],
  },
  'error defined-twice': {
    fires: [
      ['for (i in 1:2) { for (i in 1:2) { «x[i, i]» <- 1 } }', {}, /both count with i/],
      ['s <- 0; for (i in 1:3) { «s» <- s + v[i] }', { v }, /not an assignment/],
      ['for (t in 1:2) { N[t] ~ dpois(1); «N[t]» <- 1 }', {}, /N\[1\] is defined twice/],
      ['for (i in 1:3) { «b[g[i]]» ~ dexp(1) }', { g: [1, 2, 1] }, /at i = 1 and again at i = 3/],
      ['x[1:2] <- c(1, 2); «x[2:3]» <- c(1, 2)', null, /x\[2\] is defined twice/],
      ['«x[c(1, 1)]» <- c(1, 2)', {}, /more than once/],
      ['for (i in 1:2) { «i» <- 1 }', {}, /counter/],
    ],
    mends: [
      [
        'x[1] ~ dexp(1); for (t in «1:n-1») { x[t + 1] ~ dexp(x[t]) }',
        { n: 3 },
        'x[1] ~ dexp(1); for (t in 1:(n-1)) { x[t + 1] ~ dexp(x[t]) }',
      ],
      [
        'for (i in 1:3) { «mu» <- v[i]; y[i] ~ dnorm(mu, 1) }',
        { v },
        'for (i in 1:3) { mu[i] <- v[i]; y[i] ~ dnorm(mu[i], 1) }',
      ],
      ['for (i in 1:3) { «v» ~ dpois(1) }', { v }, 'for (i in 1:3) { v[i] ~ dpois(1) }'],
    ],
    quiet: [
      ['for (i in 1:1) { mu <- 1 }', {}],
      ['data { y <- log(2) } model { y ~ dnorm(0, 1) }', {}],
    ],
  },
  'warning defined-twice': {
    fires: [
      ['for (i in 1:n) { «mu» <- x[i] }', null, /Write mu\[i\]/],
      ['for (t in 1:n) { N[t] ~ dpois(1); «N[t]» <- 1 }', null, /defined twice/],
    ],
    quiet: [['for (g in 1:G) { for (i in from[g]:to[g]) { mu[i] <- b[g] } }', null]],
  },
  'error undefined-element': {
    fires: [
      ['for (t in 2:3) { x[t] ~ dnorm(«x[t - 1]», 1); y[t] <- x[t - 1] }', {}, /At t = 2: .*x\[1\]/],
      ['x[1] <- 1; x[3] <- 1; s <- sum(«x[]»)', {}, /x\[2\]/],
      ['x[2] ~ dnorm(«x[1]», 1)', { x: [null, 1] }, /missing \(NA\)/],
    ],
    quiet: [
      ['for (t in 2:3) { x[t] ~ dnorm(x[t - 1], 1) }', null],
      ['x[3] <- 1; n <- length(x)', {}],
    ],
  },
  'error missing-data': {
    fires: [
      ['for (i in 1:3) { y[i] ~ dnorm(«rain[i]», 1) }', { rain: [1, null, null] }, /rain\[2\] is missing.*2 values/],
      ['z ~ dcat(v); y <- «m[z]»', { v, m: [1, null, 2] }, /m\[2\]/],
    ],
    quiet: [
      ['for (i in 1:2) { rain[i] ~ dexp(1); y[i] ~ dnorm(rain[i], 1) }', { rain: [1, null] }],
      ['y ~ dnorm(rain[1], 1)', { rain: [1, null] }],
    ],
  },
  'error data-for-computed-node': {
    fires: [['for (i in 2:3) { «v[i]» <- 1 }', { v }, /v\[2\] is computed.*data/]],
    quiet: [['x[2] <- 1', { x: [1, null] }]],
  },
  'error cycle': {
    fires: [
      ['«a» ~ dnorm(b, 1); b ~ dnorm(a, 1); c <- a', null, /a depends on itself: it needs b, which needs a/],
      ['for (i in 1:3) { «v[i]» ~ dnorm(m, 1) } m ~ dnorm(mean(v), 1)', { v }, /needs m/],
      ['«a» <- b; b <- a', {}, /needs b/],
      ['«N» <- N + 1', {}, /not an assignment/],
      ['«x» ~ dnorm(y, 1); y ~ dnorm(x, 1)', { y: 1 }, /needs y/],
      ['«x[1]» <- x[99]; for (t in 2:99) { x[t] <- x[t - 1] }', {}, /needs \.\.\./],
      ['for (i in 1:length(«b»)) { b[i] ~ dexp(1) }', {}, /size of b/],
    ],
    quiet: [['a[1] <- 1; b[1] <- a[1]; a[2] <- b[1]', {}]],
  },
  'error invalid-data-block': {
    fires: [['data { «z <- log(y)» } model { z ~ dnorm(0, 1) }', { y: -1 }, /not a number/]],
    quiet: [['data { z[2] <- log(y) } model { for (i in 1:2) { z[i] ~ dnorm(0, 1) } }', { y: 1 }]],
  },
  'error index-out-of-range': {
    fires: [
      ['for (i in 1:4) { «y[i]» ~ dnorm(m[i], 1); m[i] <- v[i] }', { y: v, v }, /y\[4\].*only y\[1:3\]/],
      ['for (i in 1:2) { y[i] <- «b[g[i]]»; b[i] <- 1 }', { g: [2, 3] }, /g\[2\] is 3.*b\[3\]/],
      ['for (t in 1:3) { x[t] ~ dnorm(«x[t - 1]», 1) }', null, /x\[0\].*start at 1/],
      ['for (j in 1:3) { x[j] <- «M[1, j]» }', { M }, /swapped/],
      ['var x[3]; model { «x[4]» <- 1 }', {}, /var declares/],
      ['z ~ dbern(0.5); y <- v[«z»]', { v }, /Write z \+ 1/],
      ['z ~ dbin(0.5, 3); y <- v[«z + 1»]', { v }, /as large as 4/],
    ],
    mends: [
      ['for (i in 1:n-1) { «y[i]» ~ dexp(1) }', { n: 3 }, 'for (i in 1:(n-1)) { y[i] ~ dexp(1) }'],
      ['s <- sum(«v[1:n-1]»)', { n: 3, v }, 's <- sum(v[1:(n-1)])'],
      [
        'for (t in 1:2) { for (j in t+1:3) { s[t, j] <- «v[j]» } }',
        { v },
        'for (t in 1:2) { for (j in (t+1):3) { s[t, j] <- v[j] } }',
      ],
      ['for (t in «1:n-1») { x[t + 1] ~ dexp(x[t]) }', null, 'for (t in 1:(n-1)) { x[t + 1] ~ dexp(x[t]) }'],
      ['for (i in «1:n - 1») { y[i] ~ dexp(1) }', null, 'for (i in 1:(n - 1)) { y[i] ~ dexp(1) }'],
    ],
    quiet: [
      ['for (i in 1:n-1) { y[i + 1] ~ dexp(1) }', { n: 3 }],
      ['z ~ dcat(c(1, 1, 1, 0)); y <- v[z]', { v }],
      ['z ~ dbern(0.5); y <- v[z + 3 * (1 - z)]', { v }],
      ['b[1] <- 1; y <- b[2]', null],
    ],
  },
  'warning unbounded-index': {
    fires: [['z ~ dpois(1); y <- v[«z + 1»]', { v }, /no upper limit/]],
    quiet: [['z ~ dpois(1) T(, 2); y <- v[z + 1]', { v }]],
  },
  'error invalid-index': {
    fires: [
      ['for (i in 1:2) { y[i] <- v[«g[i]»] }', { v, g: [1, 1.5] }, /g\[2\] is 1\.5/],
      ['for (i in 1:(«n / 2»)) { y[i] <- 1 }', { n: 3 }, /n \/ 2 is 1\.5/],
      ['for (t in 1:2) { s[t] <- sum(v[«1:(t - 1)»]) }', { v }, /At t = 1: The range 1:0 is empty/],
      ['u ~ dunif(1, 3); y <- v[«u»]', { v }, /continuous/],
    ],
    quiet: [
      ['y <- v[0.1 * 30]', { v }],
      ['u ~ dunif(1, 4); y <- v[trunc(u)]', { v }],
    ],
  },
  'error index-count': {
    fires: [
      ['for (i in 1:3) { «M[i]» ~ dpois(1) }', { M }, /1 index.*3 by 2 matrix/],
      ['for (i in 1:n) { x[i, 1] <- 1; y[i] <- «x[i]» }', null, /x\[i, 1\] on line 1 has 2/],
    ],
    quiet: [['s <- sum(M) + sum(M[, 1])', { M }]],
  },
  'error not-constant': {
    fires: [
      ['n ~ dpois(1); for (i in 1:«n») { x[i] ~ dexp(1) } s <- sum(x)', {}, /loop's bound/],
      ['n ~ dcat(v); s <- sum(v[1:«n»])', { v }, /end of a range/],
      ['n ~ dcat(v); w[«n»] <- 1', { v }, /left of a relation/],
    ],
    quiet: [
      ['n ~ dpois(1); for (i in 1:n) { x[i] ~ dexp(1) }', { n: 2 }],
      ['n ~ dpois(1); for (i in 1:n) { x[i] ~ dexp(1) }', null],
    ],
  },
  'error shape-mismatch': {
    fires: [
      ['y ~ dnorm(«2 * v», 1)', { v }, /Does v need an index/],
      ['«v ~ dpois(1)»', { v }, /for loop/],
      ['«x[1:2] <- v»', { v }, /vector of 2.*vector of 3/],
      ['x <- «M * v»', { M, v }, /%\*%/],
      ['x <- «M %*% v»', { M, v }, /3 by 2 matrix/],
      ['x <- «rep(v, c(1, 2))»', { v }, /one count/],
      ['x ~ dexp(1) T(«v», )', { v }, /bound/],
      ['var «M[2, 3]»; model { x <- M[1, 3] }', { M }, /swapped/],
    ],
    mends: [
      ['y[1:3] ~ «dmulti(5, v)»', { v }, 'y[1:3] ~ dmulti(v, 5)'],
      ['for (i in 1:3) { y[i] ~ dnorm(«2 * v», 1) }', { v }, 'for (i in 1:3) { y[i] ~ dnorm(2 * v[i], 1) }'],
    ],
    quiet: [['x[1, 1:3] <- M[, 1]; w <- v %*% M', { M, v }]],
  },
  'error unknown-size': {
    fires: [['«p[]» <- q[]; q[] <- p[]', {}, /how large p is/]],
    quiet: [['p[] <- q[]', null]],
  },
  'error bounds-not-allowed': {
    fires: [['z ~ dcat(v) «T(1, 2)»', { v }, /dcat cannot/]],
    quiet: [['z ~ dpois(1) T(1, 2)', {}]],
  },
  'warning ambiguous-bounds': {
    fires: [],
    mends: [['m ~ dexp(1); x ~ dnorm(m, 1) «I»(0, )', {}, 'm ~ dexp(1); x ~ dnorm(m, 1) T(0, )']],
    quiet: [
      ['x ~ dnorm(0, 1) I(0, )', {}],
      ['m ~ dexp(1); for (i in 1:2) { x[i] ~ dexp(m) I(i, ) }', { x: [3, null] }],
    ],
  },
  'error ode-misuse': {
    fires: [
      [`${SOLVE}; D(C[1], t) <- C[1]; «y ~ dnorm(C[1], 1)»`, {}, /Use the result/],
      [`${SOLVE}; s <- «sort(c(C[1], 1))»; D(C[1], t) <- s[1]`, {}, /sort cannot/],
      ['z <- «ode.solution(1, 1, C[1], 0, 1e-6)»; D(C[1], t) <- C[1]', {}, /is written/],
      [`${SOLVE.replace('1e-6', '«0»')}; D(C[1], t) <- C[1]`, {}, /tolerance/],
      [
        `${SOLVE.replace('D(C[1], t)', '«D(C[1], t)»')}; D(C[1], t) <- B[1]; w <- ode.solution(1, 1, D(B, t), 0, 1); D(B, t) <- 1`,
        {},
        /all the states/,
      ],
    ],
    quiet: [[`${SOLVE}; ${SOLVE.replace('z', 'w')}; D(C[1], t) <- C[1]`, {}]],
  },
  'error too-large': {
    fires: [
      ['for (i in «1:1e12») { x[i] ~ dexp(1) }', null, /2,000,000 nodes/],
      ['for (i in 1:1e5) { for (j in «1:1e5») { x[i, j] <- 1 } }', {}, /2,000,000 nodes/],
      ['for (i in «1:1e9») { for (k in 1:0) { x[i, k] <- 1 } }', {}, /steps/],
      ['«x[1e12]» <- 1', {}, /elements/],
      ['«x» <- rep(1, 1e9)', {}, /elements/],
      ['var «x[1e6, 1e6]»; model { x[1, 1] <- 1 }', {}, /elements/],
    ],
    quiet: [['for (i in 1e12:1) { x[i] <- 1 } y <- sum(1e17:1e17)', {}]],
  },
};

describe.each(Object.entries(RULES))('%s', (kind, { fires, mends = [], quiet }) => {
  function onlyDiagnostic(marked: string, data: Data) {
    const found = diagnose(wrapped(marked), data);
    expect(found.map(({ severity, code }) => `${severity} ${code}`)).toEqual([kind]);
    expect(withMarks(wrapped(marked), found)).toBe(wrapped(marked));
    return found[0];
  }

  test.each(fires)('fires on %s', (marked, data, says) => {
    expect(onlyDiagnostic(marked, data).message).toMatch(says);
  });

  test.each(mends)('mends %s', (marked, data, fixed) => {
    expect(withFix(wrapped(marked), onlyDiagnostic(marked, data))).toBe(wrapped(fixed));
    expect(diagnose(wrapped(fixed), data)).toEqual([]);
  });

  test.each(quiet)('is quiet on %s', (body, data) => {
    expect(diagnose(wrapped(body), data)).toEqual([]);
  });
});

test('a syntax error hides neither other mistakes nor the rest of the graph, and causes none', () => {
  const text = 'model {\n a ~ dnorm(0, 1\n b ~ dnorm(a, 1)\n c ~ dnorm(v[4], 1)\n d ~ dexp(1)\n}';
  expect(diagnose(text, { v }).map(({ code }) => code)).toEqual(['unbalanced-bracket', 'index-out-of-range']);
  const { graph, complete } = buildGraph(parseModel(text, 'model.bug'), valuesOf({ v }));
  expect([relationsOf(graph), complete]).toEqual([['d ~ dexp(1)'], false]);
});

test('a message links to the element in the data file', () => {
  const at = (line: number) => ({
    file: 'data.csv',
    range: { start: { line, character: 0 }, end: { line, character: 2 } },
  });
  const data = new Map([['rain', { dims: [2], values: Float64Array.of(1, NaN), placeOf: at }]]);
  const [{ related }] = buildGraph(parseModel('model { s <- sum(rain) }', 'model.bug'), data).diagnostics;
  expect(related).toMatchObject([at(1)]);
});
