// The light parser must give what Langium's does, for sound models and broken ones.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModel as parseLightly } from '../../../language/syntax/light-parser';
import { parseModel } from '../../../language/syntax/parse-model';

function outline(value: unknown, container?: unknown): unknown {
  if (Array.isArray(value)) return value.map((each) => outline(each, container));
  if (typeof value !== 'object' || value === null) return value;
  const { $type, $container, $cstNode, ...rest } = value as Record<string, unknown>;
  const { offset, range, text = '' } = ($cstNode ?? {}) as Record<string, unknown>;
  const features = Object.entries(rest).filter(([key]) => !key.startsWith('$'));
  return {
    $type,
    isLinked: $container === container,
    place: container && text ? { offset, range, text } : undefined,
    ...Object.fromEntries(features.map(([key, each]) => [key, outline(each, value)])),
  };
}

function expectSame(text: string) {
  const [light, full] = [parseLightly, parseModel].map((parse) => parse(text, 'm.bug'));
  expect({ ...light, program: outline(light.program) }).toEqual({ ...full, program: outline(full.program) });
}

const MODELS = [
  '',
  'var x[N, 2], y; var z\ndata { N <- length(y); } /* c */ model name; { for (i in 1:(N - 1)) { logit(x[i, ]) = -2^-a**b + +1e-3 * f() } }',
  'fit <- function() { y ~ dnorm(a %*% b[, 1, ], 1) %_% T(0, ); z ~ dflat; w ~ dt(0, 1, 2);I(, 3)\n D(C[1], t) <- !a || b && c <= 1 / 2 - .5 }',
  'model { x ~ dnorm(0, 1) C(1, 2) # note\n T <- c(t, I[]) for (in in for) { ; } ',
];

test('the library of models', () => {
  const folder = join(import.meta.dirname, '../../../examples');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.bug'));
  expect(files.length).toBeGreaterThan(30);
  for (const file of files) expectSame(readFileSync(join(folder, file), 'utf8'));
});

test.each(MODELS)('%j', expectSame);

test('the deepest expressions that are allowed', () => {
  const text = `model { x <- ${'('.repeat(60)}1${')'.repeat(60)} y <- ${'-'.repeat(50)}2 z <- 2${'^2'.repeat(900)} }`;
  const [light, full] = [parseLightly, parseModel].map((parse) => parse(text, 'm.bug'));
  expect(light.diagnostics).toEqual(full.diagnostics);
  expect(light.program.model!.statements.length).toBe(full.program.model!.statements.length);
});

test('damaged models', () => {
  const piece = fc.constantFrom('', ...'(){}[],;~-:#\n"', ' <- ', ' x ', ' for ', ' T(', ' model ', '/*', ' 1 ');
  const edit = fc.tuple(fc.noBias(fc.nat(140)), fc.nat(6), piece);
  const property = fc.property(
    fc.constantFrom(...MODELS.slice(1)),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (model, edits) =>
      expectSame(
        edits.reduce((text, [at, remove, insert]) => text.slice(0, at) + insert + text.slice(at + remove), model),
      ),
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
