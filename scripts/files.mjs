// What the scripts share: the project's root, and safe writing.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

/** A program that starts during a build sees the old file or the new one, never half of one. */
export function writeAtomically(file, contents) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporary = `${file}.${process.pid}.tmp`;
  const isProgram = Buffer.from(contents.slice(0, 2)).toString() === '#!';
  fs.writeFileSync(temporary, contents, { mode: isProgram ? 0o755 : 0o644 });
  fs.renameSync(temporary, file);
}

export const NOTICES_FILE = path.join(root, 'dist/THIRD-PARTY-NOTICES.txt');
