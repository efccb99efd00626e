import { describe, expect, test } from 'vitest';
import type { MarkupContent } from 'vscode-languageserver';
import { EstimatesChanged, type Estimate } from '../../server/protocol';
import type { Editor } from './support/editor';
import { editing, MODEL, PROJECT } from './support/start-editor';

async function hover(editor: Editor, around: string): Promise<string | undefined> {
  return (await editor.ask<{ contents: MarkupContent } | null>('hover', 'm.bug', around))?.contents.value;
}

const hoverOnPrior = async (prior: string) =>
  hover(await editing({ 'm.bug': `model { s <- 2 * 5\n a ~ ${prior} }` }), '~ d|');

describe('a distribution', () => {
  // The figures are R's: qnorm, qgamma, qbinom, qcauchy and so on.
  test.each([
    ['dnorm(0, 0.25)', 'mean 0, sd 2, 95% between -3.92 and 3.92'],
    ['dnorm(2000, 100)', 'mean 2000, sd 0.1, 95% between 1999.8 and 2000.2'],
    ['dnorm(-1, pow(s, -2))', 'mean -1, sd 10, 95% between -20.6 and 18.6'],
    ['dgamma(2, 4)', 'mean 0.5, sd 0.354, 95% between 0.0606 and 1.39'],
    ['dbin(0.3, 20)', 'mean 6, sd 2.05, 95% between 2 and 10'],
    ['dt(0, 1, 1)', 'median 0, 95% between -12.7 and 12.7'],
    ['dnorm(0, 1) T(0, )', 'median 0.674, 95% between 0.0313 and 2.24'],
    ['dnorm(0, 1) I(0, )', 'median 0.674, 95% between 0.0313 and 2.24'],
    ['dnorm(0, 1) T(10, )', 'median 10.07, 95% between 10 and 10.36'],
    ['dpois(3) T(1, )', 'median 3, 95% between 1 and 7'],
  ])('%s has its figures and a picture', async (prior, figures) => {
    const text = (await hoverOnPrior(prior))!;
    expect(text).toContain(`** ${figures}\n`);
    const svg = atob(/base64,([^)]*)/.exec(text)![1]);
    expect(svg).toMatch(/^<svg.*<\/svg>$/);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  test.each(['dnorm(m, 1)', 'dnorm(0, -1)', 'dnorm(0)', 'dunif(0, 1) T(2, 3)', 'dnorm(0, 1) T(m, )', 'dcat(p[])'])(
    '%s has help but no figures',
    async (prior) => expect(await hoverOnPrior(prior)).toMatch(/^(?![^]*95%)[^]*Support/),
  );

  test('has round numbers on the axis of its picture', async () => {
    const svg = atob(/base64,([^)]*)/.exec((await hoverOnPrior('dnorm(0.3, 100)'))!)![1]);
    expect([...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, label]) => label)).toEqual(['0', '0.2', '0.4', '0.6']);
  });

  test('has its parameters, and how it differs from R, in a statement that is not finished', async () => {
    expect(await hoverOnPrior('dnorm(0,')).toMatch(/precision[^]*in R[^]*Variance/);
  });
});

describe('a node', () => {
  test('has its role, shape and definition', async () => {
    const editor = await editing(PROJECT);
    expect(await hover(editor, 'sig|ma ~')).toBe('**sigma**: parameter, scalar\n\n```bugs\nsigma ~ dunif(0, 2)\n```');
    expect(await hover(editor, '|x[1]')).toMatch(/latent, vector of 4\n[^]*x\[1\] ~.*\nx\[t\] ~.*# t in 2:n/);
    expect(await hover(editor, 'dpois(N|')).toContain('derived, vector of 4');
    expect(await hover(editor, 'N[|t])')).toMatch(/loop counter[^]*for \(t in 1:n\)/);
    expect(await hover(editor, 'trend |r')).toBeUndefined();
  });

  test('keeps its role while a statement is half typed', async () => {
    const editor = await editing(PROJECT);
    await editor.type('m.bug', MODEL.replace('dunif(0, 2)', 'dunif(0,'));
    await editor.diagnostics('m.bug');
    expect(await hover(editor, '|x[1]')).toContain('latent, vector of 4');
  });

  test('has a preview of its data', async () => {
    const editor = await editing(PROJECT);
    expect(await hover(editor, 'co|unt')).toMatch(
      /counts.csv: 4 values from 3 to 12, 1 missing\n\n```text\n3 NA 8 12\n/,
    );
    expect(await hover(editor, '2:|n')).toContain('m.run.json: 4');
  });

  test('shows a matrix by rows', async () => {
    const editor = await editing({ 'm.bug': 'model { s <- sum(A) }', 'm.json': '{ "A": [[1, 2, 3], [40, 5, 6]] }' });
    expect(await hover(editor, '|A')).toMatch(/2 × 3 matrix[^]*\n 1 2 3\n40 5 6\n/);
    expect(await hover(editor, '|s <-')).toContain('**Value:** 57');
  });

  test('shows labels as text', async () => {
    const editor = await editing({
      'm.bug': 'model { s <- sum(site) }',
      'a.csv': 'site,k\n[x](command:quit),1\n<b>,2\n',
      'run.json': '{ "model": "m.bug", "data": { "file": "a.csv", "levels": ["site"] } }',
    });
    expect(await hover(editor, '|site')).toContain(String.raw`\[x\]\(command:quit\)`);
  });

  test('has its estimates after a run, with their caveats and their age', async () => {
    const editor = await editing(PROJECT);
    const estimates: Estimate[] = [
      { node: 'r', kind: 'posterior', value: 0.41237, spread: 0.1, lower: 0.2, upper: 0.6, caveat: 'not converged' },
      { node: 'x[1]', kind: 'posterior', value: 1.5, spread: 0.2 },
      { node: 'x[2]', kind: 'posterior', value: 2.5, spread: 0.2 },
    ];
    await editor.connection.sendNotification(EstimatesChanged, {
      model: editor.uri('m.bug'),
      modelText: MODEL,
      estimates,
    });
    expect(await hover(editor, '|r ~')).toMatch(/not converged.*mean 0.412, sd 0.1, 95% from 0.2 to 0.6$/);
    expect(await hover(editor, '|x[t] ~')).toMatch(/1\.5[^]*2\.5/);
    expect(await hover(editor, '|x[1]')).not.toContain('2.5');
    await editor.type('m.bug', `# A comment changes nothing.\n${MODEL}`);
    expect(await hover(editor, '|r ~')).not.toContain('has changed');
    await editor.type('m.bug', MODEL.replace('0.25', '1'));
    expect(await hover(editor, '|r ~')).toContain('has changed');
  });
});

test('a link and a bound are explained', async () => {
  const editor = await editing({ 'm.bug': 'model { logit(p) <- a\n a ~ dnorm(0, 1) T(0, ) }' });
  expect(await hover(editor, 'lo|git')).toContain('y <- ilogit(x)');
  expect(await hover(editor, '|T(')).toContain('Truncation');
});
