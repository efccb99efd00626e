import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically, writeTogether } from '../../../client/project/write-files';
import { UserError } from '../../../language/diagnostic';
import { scratchFolder } from '../../support/scratch';

const contentsOf = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

afterEach(() => vi.restoreAllMocks());

test('text, bytes and chunks are written, in a folder that is made for them', () => {
  const folder = join(scratchFolder(), 'new', 'deeper');
  writeTogether(
    new Map<string, string | Iterable<string | Uint8Array>>([
      [join(folder, 'a'), 'é'],
      [join(folder, 'b'), ['x', Buffer.from('y')]],
    ]),
  );
  expect(contentsOf(folder)).toEqual({ a: 'é', b: 'xy' });
});

test('a disk that fills during the second file leaves both earlier files, and no litter', () => {
  const folder = scratchFolder({ a: 'old a', b: 'old b' });
  const { writeSync } = fs;
  vi.spyOn(fs, 'writeSync')
    .mockImplementationOnce(writeSync)
    .mockImplementationOnce(() => {
      throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    });
  const write = () => writeTogether(new Map(['a', 'b'].map((name) => [join(folder, name), 'new'])));
  expect(write).toThrow(
    new UserError(`Cannot write ${join(folder, 'b')}: the disk is full. Earlier files are as they were.`),
  );
  expect(contentsOf(folder)).toEqual({ a: 'old a', b: 'old b' });
});

test('until the last chunk is written, a reader or a kill finds the earlier file', () => {
  const file = join(scratchFolder({ a: 'old' }), 'a');
  const seen: string[] = [];
  function* chunks() {
    for (const chunk of ['n', 'e', 'w']) {
      yield chunk;
      seen.push(fs.readFileSync(file, 'utf8'));
    }
  }
  writeAtomically(file, chunks());
  expect([...seen, fs.readFileSync(file, 'utf8')]).toEqual(['old', 'old', 'old', 'new']);
});

test('what a killed process left is removed, and what a living one is writing is not', () => {
  const dead = spawnSync(process.execPath, ['-e', '']).pid;
  const living = `.a.${process.pid}-x.tmp`;
  const folder = scratchFolder({ [`.a.${dead}-x.tmp`]: 'half', [living]: 'half' });
  writeAtomically(join(folder, 'a'), 'new');
  expect(contentsOf(folder)).toEqual({ a: 'new', [living]: 'half' });
});

test('a file in the way of the folder is named', () => {
  expect(() => writeAtomically(join(scratchFolder({ a: '' }), 'a', 'b'), '')).toThrow(
    /a file stands where a folder is needed/,
  );
});
