// The editor names files by URI, and the checks by path, so that their messages are those of the command line.
import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import type { DataSource } from '../protocol';

/** A document that is not on disk, such as an untitled one, keeps its URI. */
export function toFile(uri: string): string {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : uri;
}

export function toUri(file: string): string {
  return isAbsolute(file) ? URI.file(file).toString() : file;
}

export function mapFiles(source: DataSource, convert: (file: string) => string): DataSource {
  if (source.kind === 'run') return { kind: 'run', runFile: convert(source.runFile) };
  return source.kind === 'data' ? { kind: 'data', files: source.files.map(convert) } : source;
}
