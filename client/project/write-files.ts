// Writes files so that a full disk or a kill leaves the earlier ones whole: to temporary names first, then renamed.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../language/diagnostic';

/** A chunk of an iterable may be overwritten once the next is asked for. */
export type Contents = string | Uint8Array | Iterable<string | Uint8Array>;

export interface WriteOptions {
  /** Waits until the bytes are on the disk, so that they survive a power cut too. That takes milliseconds. */
  readonly flush?: boolean;
}

const CAUSES = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file would be larger than this system allows'],
  ['EACCES', 'there is no permission to write there'],
  ['EPERM', 'there is no permission to write there, or another program has it open'],
  ['EBUSY', 'another program has it open'],
  ['EROFS', 'the disk is read-only'],
  ['EISDIR', 'a folder has that name'],
  ['ENOTDIR', 'a file stands where a folder is needed'],
  ['EEXIST', 'a file stands where a folder is needed'],
]);

const TEMPORARY = /^\.(.+)\.(\d+)-\w+\.tmp$/;

export function causeOf({ code = '', message }: NodeJS.ErrnoException): string {
  return CAUSES.get(code) ?? message;
}

function writeError(file: string, error: unknown, outcome: string = ''): unknown {
  const fault = error as NodeJS.ErrnoException;
  return fault.syscall ? new UserError(`Cannot write ${file}: ${causeOf(fault)}.${outcome}`) : error;
}

/** Throws a UserError if the folder cannot be made or written to. */
export function prepareFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw writeError(folder, error);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Removes the halves of this file that killed processes left. */
function sweep(file: string): void {
  const folder = path.dirname(file);
  for (const name of fs.readdirSync(folder)) {
    const [, target, pid] = TEMPORARY.exec(name) ?? [];
    if (target === path.basename(file) && !isRunning(Number(pid))) fs.unlinkSync(path.join(folder, name));
  }
}

function writeNew(file: string, contents: Contents, { flush }: WriteOptions): void {
  const descriptor = fs.openSync(file, 'wx');
  try {
    for (const chunk of typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done);
    }
    if (flush) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** No file is replaced until all are written. Throws a UserError that names the file and the cause. */
export function writeTogether(files: ReadonlyMap<string, Contents>, options: WriteOptions = {}): void {
  const mark = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporaryOf = (file: string): string => path.join(path.dirname(file), `.${path.basename(file)}.${mark}.tmp`);
  let [current, replaced] = ['', 0];
  try {
    for (const [file, contents] of files) {
      prepareFolder(path.dirname((current = file)));
      sweep(file);
      writeNew(temporaryOf(file), contents, options);
    }
    for (current of files.keys()) {
      fs.renameSync(temporaryOf(current), current);
      replaced++;
    }
  } catch (error) {
    for (const file of files.keys()) if (fs.existsSync(temporaryOf(file))) fs.unlinkSync(temporaryOf(file));
    const names = [...files.keys()].slice(0, replaced).map((file) => path.basename(file));
    throw writeError(
      current,
      error,
      replaced > 0 ? ` Only ${names.join(', ')} were written.` : ' Earlier files are as they were.',
    );
  }
}

export function writeAtomically(file: string, contents: Contents, options?: WriteOptions): void {
  writeTogether(new Map([[file, contents]]), options);
}
