// Where runs are saved, and where the files of a saved run are now.
import path from 'node:path';
import { RUN_EXTENSION } from '../../project/run-store';

const STORE_NAME = '.bugslab';

export const SAVED_RUNS_PATTERN = `**/${STORE_NAME}/*${RUN_EXTENSION}`;

/** `source` is a run file or a model. */
export function storeOf(source: string): string {
  return path.join(path.dirname(source), STORE_NAME);
}

function isInStore(runFile: string): boolean {
  return path.basename(path.dirname(runFile)) === STORE_NAME;
}

export interface RunPaths {
  readonly source: string;
  readonly modelFile: string;
}

/** A store lies beside its runs' sources, also after the folder has been moved, or copied to another system. */
export function presentPaths(runFile: string, { source, modelFile }: RunPaths): RunPaths {
  if (!isInStore(runFile)) return { source, modelFile };
  const then = source.startsWith('/') ? path.posix : path.win32;
  const folder = path.dirname(path.dirname(runFile));
  const toModel = then.relative(then.dirname(source), modelFile);
  return {
    source: path.join(folder, then.basename(source)),
    modelFile: then.isAbsolute(toModel) ? modelFile : path.join(folder, ...toModel.split(then.sep)),
  };
}
