// Reads the files of one project through its host, and collects what is wrong with them.
import { decodeText } from '../data/decode-text';
import { placeIn, refuse, SourceText } from '../data/source-text';
import { baseName } from '../data/wording';
import { UserError, type Diagnostic, type Place } from '../diagnostic';
import { formatBytes, LIMITS } from '../limits';
import type { FileHost } from './project';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'there is no permission to read it'],
  ['EPERM', 'there is no permission to read it'],
  ['EBUSY', 'another program has locked it'],
]);

export class ProjectFiles {
  readonly tried = new Set<string>();
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly host: FileHost) {}

  /** Gives undefined, and keeps the diagnostics, if the step finds a fault. */
  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return undefined;
    }
  }

  /** The file that a path in the run file stands for. */
  resolve(path: string, namedAt: Place): string {
    if (/\p{Cc}/u.test(path)) {
      refuse(
        namedAt,
        'run-file',
        'A backslash in JSON starts an escape, such as \\n or \\t. In a path, write / or \\\\.',
      );
    }
    return this.host.resolve(namedAt.file, path.replaceAll('\\', '/'));
  }

  async read(
    file: string,
    namedAt: Place = placeIn(file),
    limit: number = LIMITS.fileBytes,
  ): Promise<Uint8Array | string> {
    this.tried.add(file);
    const content = await this.host.read(file).catch((error: Error & { code?: string }) => {
      const cause = CAUSES.get(error.code ?? '') ?? error.message;
      return refuse(
        namedAt,
        error.code === 'EFBIG' ? 'too-large' : 'unreadable-file',
        `Cannot read ${file}: ${cause}.`,
      );
    });
    if (content.length > limit) {
      refuse(
        namedAt,
        'too-large',
        `${baseName(file)} has ${formatBytes(content.length)}, and the limit is ${formatBytes(limit)}.`,
      );
    }
    return content;
  }

  async readText(file: string, namedAt?: Place, limit?: number): Promise<SourceText> {
    return new SourceText(file, decodeText(await this.read(file, namedAt, limit), file).text);
  }
}
