// Any text gives a sound graph or a diagnostic. FUZZ_RUNS and FUZZ_SEED make the search longer or different.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkModel } from '../../../language/check-model';
import { buildGraph, type BuildResult } from '../../../language/graph/build-graph';
import { inputsOf, operandsOf } from '../../../language/graph/dependencies';
import { UNDEFINED, type Graph } from '../../../language/graph/graph';
import { parseModel } from '../../../language/syntax/parse-model';
import { valuesOf } from '../../support/graph-of';
import { relationsOf } from './describe-graph';

const SETTINGS = { numRuns: Number(process.env.FUZZ_RUNS ?? 400), seed: Number(process.env.FUZZ_SEED ?? 1) };

const MATRIX = [
  [2, 1],
  [1, 2],
];
const DATA = valuesOf({ n: 2, v: [1, 2, 1], y: [1, null, 2], M: MATRIX });

const SOUND = `var b[n]; data { k <- length(v) }
  model { for (i in 1:n) { b[i] ~ dnorm(0, 1) T(0, ); x[i, 1] <- b[i] }
  for (t in 2:k) { x[1:2, t] ~ dmnorm(M %*% x[, t - 1], inverse(M)); z[t] ~ dcat(b[]); y[t] ~ dpois(mu[t])
  log(mu[t]) <- x[z[t], t] + v[t] - mean(v) } w <- exp(x[1, ])
  s[1:3, 1] <- ode.solution(1, v, D(C[1], u), 0, 0.1); D(C[1], u) <- b[1] * C[1] }`;
const TOKENS = SOUND.match(/[\w.]+|<-|%\*%|\n|\S/g)!;
const token = fc.constantFrom(...new Set([...TOKENS, '0', '-1', '1e9', 'if', '/*', '#', '"', 'rep', 'dim', 'c', 'I']));

const mutated = fc
  .array(fc.tuple(fc.nat(TOKENS.length), fc.nat(2), fc.array(token, { maxLength: 2 })), { maxLength: 3 })
  .map((edits) =>
    edits.reduce((tokens, [at, count, added]) => tokens.toSpliced(at, count, ...added), TOKENS).join(' '),
  );

const written = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => String.raw(strings, ...values));
const one = (choices: string) => fc.constantFrom(...choices.split(' '));

const { block } = fc.letrec<Record<string, string>>((tie) => ({
  index: fc.oneof(one('1 2 t t t-1 t+1 1:2 n a'), fc.constant(''), tie('expression')),
  reference: fc.oneof(
    one('a b n v M'),
    written`${one('a b x y v')}[${tie('index')}]`,
    written`${one('M P')}[${tie('index')}, ${tie('index')}]`,
  ),
  expression: fc.oneof(
    { maxDepth: 3 },
    one('0 1 2 0.5 t n'),
    tie('reference'),
    written`(${tie('expression')} ${one('+ - * / ^ : %*% ==')} ${tie('expression')})`,
    written`${one('exp sum length dim t inverse sort sd')}(${tie('expression')})`,
    written`${one('c rep inprod pexp dinterval')}(${tie('expression')}, ${tie('expression')})`,
  ),
  relation: fc.oneof(
    written`${tie('reference')} <- ${tie('expression')}`,
    written`${tie('reference')} ~ ${one('dcat dbern dpois ddirch dsum')}(${tie('expression')})`,
    written`${tie('reference')} ~ ${one('dnorm dbin dmnorm dwish')}(${tie('expression')}, ${tie('expression')})`,
  ),
  block: fc
    .array(written`for (t in ${one('1:1 1:n 2:3 1:0 1:a v')}) { ${tie('relation')} }`, { minLength: 1, maxLength: 3 })
    .map((statements) => statements.join('\n')),
}));

function expectSound({ expressions, nodes, variables }: Graph) {
  const isBefore = (id: number) => (operand: number) => operand >= 0 && operand < id;
  const isOrdered = expressions.every((expr, id) =>
    (expr.kind === 'unknown' ? inputsOf(nodes[expr.node]) : operandsOf(expr)).every(isBefore(id)),
  );
  const used = nodes.flatMap((node) => [...inputsOf(node), ...node.value.elements]);
  const named = [...variables.values()].flatMap(({ elements }) => [...elements]).filter((id) => id !== UNDEFINED);
  expect(isOrdered && [...used, ...named].every(isBefore(expressions.length))).toBe(true);
}

function expectResultOrError({
  graph,
  complete,
  diagnostics,
}: Pick<BuildResult, 'graph' | 'complete' | 'diagnostics'>) {
  expectSound(graph);
  expect(complete || diagnostics.some(({ severity }) => severity === 'error')).toBe(true);
  for (const { message } of diagnostics) expect(message).not.toMatch(/undefined|\[object|Expecting token/);
}

function survives(text: string) {
  const model = parseModel(text, 'model.bug');
  const draw = () => [1, 1, 1, 1];
  expectSound(checkModel({ model }).graph);
  expectResultOrError(checkModel({ model, data: DATA, draw }));
  const fitted = buildGraph(model, DATA, { draw });
  if (!fitted.complete) return;
  const longer = buildGraph(model, DATA, { draw, horizon: { steps: 2, future: new Map() } });
  expectResultOrError(longer);
  const rightSides = (graph: Graph) => relationsOf(graph).map((relation) => relation.replace(/\[[\d,]+\]/g, ''));
  expect(rightSides(longer.graph)).toEqual(expect.arrayContaining(rightSides(fitted.graph)));
}

test('the model that is mutated is sound', () => {
  expect(buildGraph(parseModel(SOUND, 'model.bug'), DATA).complete).toBe(true);
});

test.each([
  ['any characters', fc.string({ unit: 'binary', maxLength: 60 })],
  ['any tokens', fc.array(token, { maxLength: 40 }).map((tokens) => `model { ${tokens.join(' ')}`)],
  ['a mutated model', mutated],
  ['well-formed relations', written`model { ${block} }`],
])('%s', (_, texts) => {
  fc.assert(fc.property(texts, survives), SETTINGS);
});
