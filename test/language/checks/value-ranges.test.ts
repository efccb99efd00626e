import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DISTRIBUTIONS } from '../../../language/catalogue/catalogue';
import { checkModel } from '../../../language/check-model';
import { ValueRanges } from '../../../language/checks/values/value-ranges';
import { parseModel } from '../../../language/syntax/parse-model';
import { graphOf, valuesOf } from '../../support/graph-of';

const PRIORS = 'a ~ dunif(-2, 3); b ~ dgamma(2, 1); k ~ dbin(0.5, 3); m ~ dnorm(0, 1); j ~ dcat(c(1, 1))';
const UNARY = 'abs exp log sqrt ilogit logit phi probit cloglog icloglog round trunc step sin tanh -'.split(' ');

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom('a', 'b', 'k', 'm', 'v[j]', '0', '1', '2', '(-2)', '0.5', '3'),
    fc.tuple(fc.constantFrom(...UNARY), tie('expression')).map(([fn, x]) => `(${fn}(${x}))`),
    fc.tuple(tie('expression'), fc.constantFrom(...'+-*/^<'), tie('expression')).map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(
        fc.constantFrom('min', 'max', 'sum', 'prod', 'ifelse'),
        fc.array(tie('expression'), { minLength: 3, maxLength: 3 }),
      )
      .map(([fn, args]) => `${fn}(${args.join(', ')})`),
  ),
}));

it('never gives a range that misses a finite value', () => {
  const inside = (from: number, to: number) =>
    fc.integer({ min: 1, max: 996 }).map((i) => from + ((to - from) * i) / 997);
  const point = fc.record({
    a: inside(-2, 3),
    b: inside(0, 9),
    k: fc.nat(3),
    m: inside(-4, 4),
    j: fc.constantFrom(1, 2),
  });
  const property = fc.property(expression, point, (text, values) => {
    const [range, { lower: value, upper }] = [{}, values].map((data) => {
      const graph = graphOf(`model { ${PRIORS}; out <- ${text} }`, { ...data, v: [-1, 4] });
      return new ValueRanges(graph).of(graph.variables.get('out')!.elements[0]);
    });
    if (value !== upper || !Number.isFinite(value)) return;
    const slack = 1e-9 * Math.max(1, Math.abs(value));
    expect(value >= range.lower - slack && value <= range.upper + slack, JSON.stringify({ value, range })).toBe(true);
    expect(['non-finite', 'not-a-number']).not.toContain(range.kind);
    if (range.kind === 'whole') expect(Number.isInteger(value)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('explains any mixture of odd arguments, bounds, data and inits without failing', () => {
  const argument = fc.constantFrom(
    '0',
    '-1',
    '2',
    '0.5',
    '1 / 0',
    'log(-1)',
    'a',
    'b',
    'k',
    'v',
    'v * a',
    'v[j]',
    'A',
    'A * b',
    'v[1]',
    'absent',
  );
  const call = fc
    .constantFrom(...Object.values(DISTRIBUTIONS))
    .chain(({ name, parameters: { length } }) =>
      fc.array(argument, { minLength: length, maxLength: length }).map((args) => `${name}(${args.join(', ')})`),
    );
  const value = fc.constantFrom<number | null | (number | null)[] | number[][]>(
    0,
    1,
    -1,
    2.5,
    7,
    null,
    [0, 1],
    [0.5, null],
    [
      [1, 2],
      [3, 4],
    ],
  );
  const bounds = fc.constantFrom('', '', '', 'T(1, )', 'T(b, a)', 'C(, -1)');
  const property = fc.property(call, bounds, value, value, fc.boolean(), (text, limits, y, a, asInit) => {
    const model = parseModel(`model { ${PRIORS}; y ~ ${text} ${limits} }`, 'model.bug');
    const data = valuesOf({
      v: [0, 2],
      A: [
        [1, 0],
        [0, 2],
      ],
      ...(asInit ? {} : { y }),
    });
    const { diagnostics } = checkModel({ model, data, inits: [valuesOf({ a, k: 0, ...(asInit ? { y } : {}) })] });
    for (const { message } of diagnostics) expect(message).not.toMatch(/undefined|NaN|\[object/);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
