// The files of the library, and their use as templates.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { diskHost } from '../../client/project/disk-host';
import { listTemplates, writeTemplate } from '../../client/templates/templates';
import { loadProject } from '../../language/run/load-project';
import { generatedFiles } from '../../scripts/examples/library.mjs';
import { EXAMPLES } from './run-example';

const scratch = mkdtempSync(join(tmpdir(), 'bugslab-é '));
afterAll(() => rmSync(scratch, { recursive: true }));

test('the generated files are what scripts/examples writes', async () => {
  for (const [file, text] of await generatedFiles()) {
    expect(readFileSync(join(EXAMPLES, file), 'utf8').replaceAll('\r\n', '\n'), file).toBe(text);
  }
});

test('every template is whole in a folder of its own, and says where its data come from', async () => {
  for (const { id } of listTemplates()) {
    const { runFile, files } = await writeTemplate(id, join(scratch, id), EXAMPLES);
    const project = await loadProject({ file: runFile }, diskHost());
    expect(project.diagnostics, id).toEqual([]);
    expect([...project.files].sort(), id).toEqual([...files].sort());
    expect(project.model.text, id).toMatch(/^# Data: /m);
  }
});

test('a template overwrites nothing, and leaves nothing behind when it cannot be written', async () => {
  const folder = mkdtempSync(join(scratch, 'taken-'));
  writeFileSync(join(folder, 'deer.csv'), 'mine');
  await expect(writeTemplate('deer', folder, EXAMPLES)).rejects.toThrow('exists already');
  expect(readdirSync(folder)).toEqual(['deer.csv']);
  expect(readFileSync(join(folder, 'deer.csv'), 'utf8')).toBe('mine');
});

test('a name that is no template gets the ones like it', async () => {
  await expect(writeTemplate('Gompertz', scratch, EXAMPLES)).rejects.toThrow(/Did you mean gompertz-exact, /);
});
