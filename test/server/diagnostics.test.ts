import { describe, expect, test } from 'vitest';
import type { CodeAction } from 'vscode-languageserver';
import { ChooseSourceRequest, SourcesRequest, type DataSource } from '../../server/protocol';
import type { Editor } from './support/editor';
import { editing, MODEL, PROJECT, startEditor } from './support/start-editor';

const FRACTION = PROJECT['counts.csv'].replace(',8', ',8.5');
const NOT_WHOLE = [expect.stringMatching(/count\[3\].*8\.5/)];
const sourcesOf = (editor: Editor, name = 'm.bug') =>
  editor.connection.sendRequest(SourcesRequest, { model: editor.uri(name) });
const choose = (editor: Editor, source?: DataSource) =>
  editor.connection.sendRequest(ChooseSourceRequest, { model: editor.uri('m.bug'), source });

describe('diagnostics', () => {
  test('come and go as the user types, and link to the manual', async () => {
    const editor = await editing(PROJECT);
    expect(await editor.messages('m.bug')).toEqual([]);
    await editor.type('m.bug', MODEL.replace('dpois', 'dpoiss'));
    const [diagnostic, ...others] = await editor.diagnostics('m.bug');
    expect(others).toEqual([]);
    expect(editor.textAt('m.bug', diagnostic.range)).toBe('dpoiss');
    expect(diagnostic).toMatchObject({
      severity: 1,
      codeDescription: { href: `file:///manual.md#${diagnostic.code}` },
    });
    await editor.type('m.bug', MODEL);
    expect(await editor.messages('m.bug')).toEqual([]);
  });

  test('follow the data file, saved or not, and link to the value', async () => {
    const editor = await editing(PROJECT);
    await editor.report('counts.csv', { open: true, unsaved: FRACTION });
    expect(await editor.messages('m.bug')).toEqual(NOT_WHOLE);
    const [{ relatedInformation }] = await editor.diagnostics('m.bug');
    expect(relatedInformation![0].location).toMatchObject({
      uri: editor.uri('counts.csv'),
      range: { start: { line: 3 } },
    });
    await editor.report('counts.csv', { open: false });
    expect(await editor.messages('m.bug')).toEqual([]);
    await editor.save('counts.csv', FRACTION);
    expect(await editor.messages('m.bug')).toEqual(NOT_WHOLE);
  });

  test('follow the run file', async () => {
    const editor = await editing(PROJECT);
    await editor.report('m.run.json', { open: true, unsaved: PROJECT['m.run.json'].replace('"n": 4', '"n": 5') });
    expect(await editor.messages('m.bug')).toEqual([expect.stringMatching(/count/)]);
  });

  test('see a column that the model has just begun to use', async () => {
    const editor = await editing({ ...PROJECT, 'counts.csv': 'count,rain\n3,1\n4,2\n5,wet\n6,2\n' });
    expect(await editor.messages('counts.csv')).toEqual([]);
    await editor.type('m.bug', MODEL.replace('+ r,', '+ r * rain[t],'));
    expect(await editor.messages('counts.csv')).toEqual([expect.stringContaining('wet')]);
  });

  test('of a data file go when its model is closed', async () => {
    const editor = await editing({ ...PROJECT, 'counts.csv': 'count\n3\nmany\n5\n6\n' });
    expect(await editor.messages('counts.csv')).toEqual([expect.stringContaining('many')]);
    await editor.close('m.bug');
    expect(await editor.messages('counts.csv')).toEqual([]);
  });

  test('are given for a run file that is open without its model', async () => {
    const editor = await startEditor({ ...PROJECT, 'm.run.json': PROJECT['m.run.json'].replace('"r"', '"sigmaa"') });
    await editor.report('m.run.json', { open: true });
    expect(await editor.messages('m.run.json')).toEqual([expect.stringContaining('sigmaa')]);
    await editor.report('m.run.json', { open: false });
    expect(await editor.messages('m.run.json')).toEqual([]);
  });

  test('in a model are those of the data in use, whatever other run files are open', async () => {
    const other = PROJECT['m.run.json'].replace('counts.csv', 'other.csv');
    const editor = await editing({ ...PROJECT, 'other.csv': FRACTION, 'other.run.json': other });
    await editor.report('other.run.json', { open: true });
    expect(await editor.messages('m.bug')).toEqual([]);
    await choose(editor, { kind: 'run', runFile: editor.uri('other.run.json') });
    expect(await editor.messages('m.bug')).toEqual(NOT_WHOLE);
  });

  test('of a half-typed run file stay in it, and the model is still checked', async () => {
    const editor = await editing({ 'm.bug': MODEL.replace('dpois', 'dpoiss'), 'fit.run.json': '{ "model": "m.bug" }' });
    await editor.report('fit.run.json', { open: true, unsaved: '{ "model": "m.bug", "da }' });
    expect(await editor.messages('fit.run.json')).toHaveLength(1);
    expect(await editor.messages('m.bug')).toEqual([expect.stringContaining('dpoiss')]);
    expect((await sourcesOf(editor)).current).toEqual({ kind: 'run', runFile: editor.uri('fit.run.json') });
  });

  test('are given for a model that has no file', async () => {
    const editor = await startEditor({});
    await editor.type('untitled:Untitled-1', 'model { y ~ dnorm(0) }');
    expect(await editor.messages('untitled:Untitled-1')).toEqual([expect.stringContaining('dnorm')]);
  });
});

describe('quick fixes', () => {
  test('are for the text as it is now', async () => {
    const editor = await editing({ ...PROJECT, 'm.bug': MODEL.replace('dpois', 'dpoiss') });
    await editor.type('m.bug', `\n\n${editor.text('m.bug')}`);
    const [fix] = await editor.ask<CodeAction[]>('codeAction', 'm.bug', 'dpo|iss');
    expect(editor.edited(fix.edit!)).toEqual({ 'm.bug': `\n\n${MODEL}` });
  });

  test('replace every pasted character at once', async () => {
    const editor = await editing({ 'm.bug': 'model { a ∼ dunif(−1, 1E–3) }' });
    const fixes = await editor.ask<CodeAction[]>('codeAction', 'm.bug', '(|−');
    expect(editor.edited(fixes.at(-1)!.edit!)).toEqual({ 'm.bug': 'model { a ~ dunif(-1, 1E-3) }' });
  });

  test('silence a warning, and never an error', async () => {
    const editor = await editing({ ...PROJECT, 'm.bug': MODEL.replace('r, tau', 'r, sigma') });
    expect(await editor.diagnostics('m.bug')).toMatchObject([{ severity: 2 }]);
    const fixes = await editor.ask<CodeAction[]>('codeAction', 'm.bug', 'r, sig|ma');
    await editor.type('m.bug', editor.edited(fixes.at(-1)!.edit!)['m.bug']);
    expect(editor.text('m.bug')).toMatch(/\n {4}# bugslab-ignore [\w-]+\n {4}x\[t\]/);
    expect(await editor.messages('m.bug')).toEqual([]);
    await editor.type('m.bug', MODEL.replace('dpois', 'dpoiss'));
    const titles = (await editor.ask<CodeAction[]>('codeAction', 'm.bug', 'dpo|iss')).map(({ title }) => title);
    expect(titles).toEqual([expect.stringContaining('dpois')]);
  });
});

describe("a model's data", () => {
  test('are its run file, then a file of its name, then none', async () => {
    const editor = await editing({ ...PROJECT, 'm.json': '{ "n": 2, "count": [1, 2] }' });
    expect((await sourcesOf(editor)).current).toEqual({ kind: 'run', runFile: editor.uri('m.run.json') });
    await editor.save('m.run.json', undefined);
    expect((await sourcesOf(editor)).current).toEqual({ kind: 'data', files: [editor.uri('m.json')] });
    await editor.save('m.json', undefined);
    expect((await sourcesOf(editor)).current).toEqual({ kind: 'none' });
    expect(await editor.messages('m.bug')).toEqual([]);
    expect(editor.notifications.filter(({ method }) => method === 'bugs/sourcesChanged')).toHaveLength(3);
  });

  test('are found through a run file anywhere in the workspace', async () => {
    const run = '{ "model": "../../models/m.bug", "data": ["counts.csv", { "n": 4 }] }';
    const editor = await startEditor({ 'models/m.bug': MODEL, 'fits/a/run.json': run, 'fits/a/counts.csv': FRACTION });
    await editor.type('models/m.bug');
    await expect.poll(() => editor.messages('models/m.bug'), { timeout: 60_000 }).toEqual(NOT_WHOLE);
    await editor.save('fits/a/run.json', run.replace('m.bug', 'other.bug'));
    expect((await sourcesOf(editor, 'models/m.bug')).current).toEqual({ kind: 'none' });
  });

  test('are its own run file even if that cannot be read', async () => {
    const editor = await editing({ ...PROJECT, 'm.run.json': '{ model: "m.bug" }' });
    expect(await editor.messages('m.run.json')).toHaveLength(1);
  });

  test("are the user's choice, until it is taken back", async () => {
    const files = { ...PROJECT, 'old.json': '{ "n": 3, "count": [1, 2, 8.5] }' };
    const editor = await startEditor(files, (e) => ({
      choices: [[e.uri('m.bug'), { kind: 'data', files: [e.uri('old.json')] }]],
    }));
    await editor.type('m.bug');
    expect(await editor.messages('m.bug')).toEqual(NOT_WHOLE);
    expect(await choose(editor, undefined)).toMatchObject({ chosen: false, current: { kind: 'run' } });
    expect(await editor.messages('m.bug')).toEqual([]);
  });

  test('cannot be the run file of another model', async () => {
    const editor = await editing({ ...PROJECT, 'b.run.json': '{ "model": "b.bug" }' });
    await expect(choose(editor, { kind: 'run', runFile: editor.uri('b.run.json') })).rejects.toThrow(
      'does not name m.bug',
    );
  });

  test('are named to the client, which watches them', async () => {
    const editor = await editing(PROJECT);
    const { params } = editor.notifications.findLast(({ method }) => method === 'bugs/filesUsed')!;
    expect(params).toEqual({ files: ['counts.csv', 'm.bug', 'm.run.json'].map((name) => editor.uri(name)) });
  });
});
