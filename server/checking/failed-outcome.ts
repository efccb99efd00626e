// What the editor shows when a check could not be finished.
import { placeIn } from '../../language/data/source-text';
import type { Diagnostic } from '../../language/diagnostic';
import type { CheckOutcome } from './run-check';

export function failedOutcome(file: string, error: NodeJS.ErrnoException): CheckOutcome {
  const fault: Pick<Diagnostic, 'code' | 'message'> =
    error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? { code: 'too-large', message: 'The editor ran out of memory while it checked this model with its data.' }
      : { code: 'check-failed', message: `The editor could not check this model: ${error.message}` };
  return { diagnostics: [{ ...placeIn(file), severity: 'warning', ...fault }], files: [file] };
}
