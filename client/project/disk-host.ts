// Hands the loader files from the disk, or the text of an editor where there is one.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { formatBytes, LIMITS } from '../../language/limits';
import type { FileHost } from '../../language/run/project';

/** `unsaved` holds texts by absolute path. Files are small and few, so that reading them at once is quickest. */
export function diskHost(unsaved: ReadonlyMap<string, string> = new Map()): FileHost {
  return {
    async read(file): Promise<Uint8Array | string> {
      const text = unsaved.get(file) ?? unsaved.get(path.resolve(file));
      if (text !== undefined) return text;
      const stats = statSync(file);
      // A device may never end.
      if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device, not a file');
      if (stats.size <= LIMITS.fileBytes) return readFileSync(file);
      const cause = `it has ${formatBytes(stats.size)}, and the limit is ${formatBytes(LIMITS.fileBytes)}`;
      throw Object.assign(new Error(cause), { code: 'EFBIG' });
    },
    resolve: (from, relative) =>
      path.isAbsolute(relative) ? path.normalize(relative) : path.join(from, '..', relative),
    async list(folder): Promise<string[]> {
      try {
        return readdirSync(folder);
      } catch {
        return [];
      }
    },
  };
}
