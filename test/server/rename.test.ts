import { describe, expect, test } from 'vitest';
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Files } from './support/editor';
import { editing, MODEL, PROJECT } from './support/start-editor';

async function rename(files: Files, around: string, newName: string) {
  const editor = await editing(files);
  return editor.edited(await editor.ask<WorkspaceEdit>('rename', 'm.bug', around, { newName }));
}

const withRun = (keys: string): Files => ({ ...PROJECT, 'm.run.json': `{ "model": "m.bug", ${keys} }` });

describe('renaming a node', () => {
  test('changes the model, but not its comments, and every run file that names it', async () => {
    const other = '{ "model": "m.bug", "inits": { "perChain": [{ "r": 1 }, [{ "r": 2 }]] } } // r';
    const files = { ...PROJECT, 'b.run.json': other, 'c.run.json': '{ "model": "c.bug", "monitor": ["r"] }' };
    expect(await rename(files, '|r ~', 'trend')).toEqual({
      'm.bug': MODEL.replace('+ r', '+ trend').replace('r ~', 'trend ~'),
      'm.run.json': PROJECT['m.run.json'].replace('"r"', '"trend"'),
      'b.run.json': other.replaceAll('"r"', '"trend"'),
    });
  });

  test('reaches every key of a run file that names nodes, and no other', async () => {
    const keys = (name: string) =>
      `"data": ["counts.csv", { "n": 4 }], "monitor": ["${name}[1]", "N.x"], "goals": ["ever ${name} < 1", "2 < ${name}[4]"],
       "cloning": { "parameters": ["${name}[1]"], "profile": ["${name}"] }, "scenarios": { "N": { "${name}": 1 } },
       "predict": { "nodes": ["${name}"], "horizon": 1, "future": { "${name}": 1 }, "series": [{ "state": "${name}" }] }`;
    expect((await rename(withRun(keys('N')), '|N[t])', 'size'))['m.run.json']).toBe(
      withRun(keys('size'))['m.run.json'],
    );
  });

  test('changes a file of initial values through the run file', async () => {
    const edited = await rename({ ...withRun('"inits": "inits.R"'), 'inits.R': 'r <- 1' }, '|r ~', 'b');
    expect(edited['m.run.json']).toContain('"inits": { "file": "inits.R", "rename": { "r": "b" } }');
  });
});

describe('renaming data', () => {
  test.each([
    ['"counts.csv"', '{ "file": "counts.csv", "rename": { "count": "y" } }'],
    [
      '{ "file": "counts.csv", "time": "year" }',
      '{ "file": "counts.csv", "rename": { "count": "y" }, "time": "year" }',
    ],
    [
      '{ "file": "counts.csv", "rename": { "year": "t0" } }',
      '{ "file": "counts.csv", "rename": { "count": "y", "year": "t0" } }',
    ],
    [
      '{ "file": "counts.csv", "columns": ["count"] }',
      '{ "file": "counts.csv", "rename": { "count": "y" }, "columns": ["count"] }',
    ],
    [
      '{ "file": "counts.csv", "columns": { "count": "count" } }',
      '{ "file": "counts.csv", "columns": { "y": "count" } }',
    ],
    [
      '{ "file": "seen.csv", "rename": { "All seen": "count" } }',
      '{ "file": "seen.csv", "rename": { "All seen": "y" } }',
    ],
    ['{ "count": [1, 2, 3, 4] }', '{ "y": [1, 2, 3, 4] }'],
  ])('leaves the data file alone, and changes %s', async (before, after) => {
    const files = (source: string) => withRun(`"data": [${source}, { "n": 4 }]`);
    expect(await rename({ ...files(before), 'seen.csv': 'All seen\n1\n2\n3\n4\n' }, '|count', 'y')).toEqual({
      'm.bug': MODEL.replace('count', 'y'),
      'm.run.json': files(after)['m.run.json'],
    });
  });

  test('changes a constant that the run file takes from the number of rows', async () => {
    const edited = await rename(withRun('"data": { "file": "counts.csv", "rowCount": "n" }'), '2:|n', 'years');
    expect(edited['m.run.json']).toContain('{ "file": "counts.csv", "rowCount": "years" }');
  });

  const SUM = 'model { s <- sum(count) }';
  test.each([
    ['m.csv', 'year,count\r\n1,2\r\n', 'year,y\r\n1,2\r\n'],
    ['m.json', '{ "count": [1, 2] }', '{ "y": [1, 2] }'],
    ['m-data.R', '"count" <- c(1, 2)', '"y" <- c(1, 2)'],
    ['m.dat', 'list(count = c(1, 2))', 'list(y = c(1, 2))'],
  ])('changes %s itself where there is no run file', async (name, before, after) => {
    expect((await rename({ 'm.bug': SUM, [name]: before }, '|count', 'y'))[name]).toBe(after);
  });

  test('is refused if the file could be damaged', async () => {
    const files = { 'm.bug': SUM, 'm.csv': Buffer.from('count,lieu\n1,forêt\n', 'latin1') };
    await expect(rename(files, '|count', 'y')).rejects.toThrow('count comes from m.csv');
  });

  test('is refused while the data cannot be read', async () => {
    await expect(rename(withRun('"data": "gone.csv"'), '|count', 'y')).rejects.toThrow('gone.csv');
  });
});

describe('renaming a counter', () => {
  test('changes its own loop only, and may take the name of a loop beside it', async () => {
    const model = (name: string) => `model { for (${name} in 1:2) { a[${name}] <- 1 } for (i in 1:2) { b[i] <- 1 } }`;
    expect(await rename({ 'm.bug': model('t') }, '|t in', 'i')).toEqual({ 'm.bug': model('i') });
    expect(await rename({ 'm.bug': model('i') }, 'a[|i', 't')).toEqual({ 'm.bug': model('t') });
  });

  test.each([
    ['|i in', 'j'],
    ['|j in', 'i'],
  ])('at %s to %s is refused, as one loop is inside the other', async (around, newName) => {
    const files = { 'm.bug': 'model { for (i in 1:2) { for (j in 1:2) { a[i, j] <- 1 } } }' };
    await expect(rename(files, around, newName)).rejects.toThrow('already uses');
  });
});

test.each([
  ['|r ~', 'sigma', 'already uses the name sigma'],
  ['|r ~', 't', 'already uses the name t'],
  ['|r ~', 'year', 'counts.csv already has something called year'],
  ['|r ~', '2r', 'starts with a letter'],
  ['|r ~', 'for', 'word of the BUGS language'],
  ['dp|ois', 'f', 'Only nodes'],
])('renaming at %s to %s is refused', async (around, newName, message) => {
  await expect(rename(PROJECT, around, newName)).rejects.toThrow(message);
});
