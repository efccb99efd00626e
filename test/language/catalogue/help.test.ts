import { describe, expect, it } from 'vitest';
import { DISTRIBUTIONS, findFunction, FUNCTIONS } from '../../../language/catalogue/catalogue';
import { helpFor, helpMarkdown } from '../../../language/catalogue/help';
import type { ScalarDistributionName } from '../../../language/catalogue/names';
import { momentsOf } from '../../../language/numerics/moments';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { logBeta, logChoose, logGamma } from '../../../language/numerics/special';
import tails from '../../fixtures/numerics/tails.json';
import { expectClose } from '../numerics/close';

const NOTATION = {
  ...{ exp: Math.exp, log: Math.log, sqrt: Math.sqrt, abs: Math.abs, pi: Math.PI },
  gamma: (x: number) => Math.exp(logGamma(x)),
  beta: (a: number, b: number) => Math.exp(logBeta(a, b)),
  choose: (n: number, k: number) => Math.exp(logChoose(n, k)),
};

function evaluate(formula: string, names: Record<string, unknown>): number {
  // JavaScript refuses a minus sign before a power.
  const code = formula.replaceAll('^', '**').replaceAll('(-', '(0 - ');
  return new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
}

describe.each([...new Set(tails.map(({ name }) => name as ScalarDistributionName))])('the help of %s', (name) => {
  const { params } = tails.find((each) => each.name === name)!;
  const entry = DISTRIBUTIONS[name];
  const x = SCALAR_DISTRIBUTIONS[name].quantile(0.8, params);
  const moments = momentsOf(name, params);
  const truth = { ...moments, density: Math.exp(SCALAR_DISTRIBUTIONS[name].logDensity(x, params)) };
  const names = {
    ...NOTATION,
    x,
    mean: moments.mean,
    ...Object.fromEntries(entry.parameters.map((each, i) => [each.name, params[i]])),
  };
  const fields = (['density', 'mean', 'variance'] as const).filter((field) => helpFor(entry)[field]);

  it.each(fields)('has the right formula for the %s', (field) => {
    const [formula, condition = 'true'] = helpFor(entry)[field]!.split(', if ');
    expect(evaluate(condition, names)).toBe(true);
    expectClose(evaluate(formula, names), truth[field], 1e-9, formula);
  });
});

it('has help for every entry', () => {
  for (const entry of [...Object.values(DISTRIBUTIONS), ...FUNCTIONS]) {
    expect(helpFor(entry).summary, entry.name).toMatch(/\w.*\.$/);
  }
});

it('says how a distribution and its forms differ from R', () => {
  expect(helpMarkdown(DISTRIBUTIONS.dnorm)).toMatch(
    /dnorm\(mu, tau\)[^]*`tau`: precision[^]*Variance: `1 \/ tau`[^]*sd = /,
  );
  expect(helpMarkdown(findFunction('pbinom')!)).toMatch(/pbin\(x, p, n\)[^]*at most[^]*other way round/);
});
