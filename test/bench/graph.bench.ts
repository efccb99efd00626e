// The time to bind a model to its data, and to check it. Run with `npm run bench:graph`.
import { expect, test } from 'vitest';
import { checkModel } from '../../language/check-model';
import { buildGraph } from '../../language/graph/build-graph';
import { parseModel } from '../../language/syntax/parse-model';
import { valuesOf } from '../support/graph-of';

const series = <Value>(length: number, value: (at: number) => Value) => Array.from({ length }, (_, at) => value(at));

const MODELS = {
  'state-space': (nodes: number) => ({
    text: `x[1] ~ dnorm(0, 1); a ~ dnorm(0, 1); b ~ dnorm(0, 1); sigma ~ dexp(1)
      for (t in 2:n) { mu[t] <- a + b * x[t - 1] + rain[t]; x[t] ~ dnorm(mu[t], 1 / sigma^2) }
      for (t in 1:n) { log(N[t]) <- x[t]; y[t] ~ dpois(N[t]) }`,
    data: { n: nodes / 4, y: series(nodes / 4, (t) => t % 47), rain: series(nodes / 4, Math.sin) },
  }),
  multistate: (nodes: number) => ({
    text: `for (k in 1:3) { move[k, 1:3] ~ ddirch(c(1, 1, 1)); seen[k, 1:3] ~ ddirch(c(1, 1, 1)) }
      for (i in 1:n) { z[i, 1] <- 1; for (t in 2:11) { z[i, t] ~ dcat(move[z[i, t - 1], ]); y[i, t - 1] ~ dcat(seen[z[i, t], ]) } }`,
    data: { n: nodes / 20, y: series(nodes / 20, (i) => series(10, (t) => 1 + ((i * t) % 3))) },
  }),
  regression: (nodes: number) => ({
    text: `for (k in 1:5) { b[k] ~ dnorm(0, 1) } for (g in 1:20) { u[g] ~ dnorm(0, tau) } tau ~ dexp(1)
      for (i in 1:n) { logit(p[i]) <- inprod(X[i, ], b[]) + u[group[i]]; y[i] ~ dbern(p[i]) }`,
    data: {
      n: nodes / 2,
      X: series(nodes / 2, (i) => series(5, (k) => Math.sin(i + k / 7))),
      group: series(nodes / 2, (i) => 1 + (i % 20)),
      y: series(nodes / 2, (i) => i % 2),
    },
  }),
};

function medianMilliseconds(action: () => boolean): string {
  const times = series(7, () => {
    const start = performance.now();
    expect(action()).toBe(true);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[3].toFixed(0);
}

test.each(Object.entries(MODELS))('%s', (name, make) => {
  for (const nodes of [10_000, 100_000]) {
    const { text, data: inline } = make(nodes);
    const [model, data] = [parseModel(`model { ${text} }`, 'model.bug'), valuesOf(inline)];
    const built = medianMilliseconds(() => buildGraph(model, data).complete);
    const checked = medianMilliseconds(() => checkModel({ model, data }).complete);
    console.log(`${name}, ${nodes} nodes: graph ${built} ms, with all checks ${checked} ms`);
  }
});
