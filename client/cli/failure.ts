// Says why a command failed, in words and never as a stack trace.
import { UserError } from '../../language/diagnostic';
import { plainDiagnostic } from '../project/plain-diagnostic';
import { formatPlural } from '../webview/format/number';
import { EXIT } from './command';
import { placeText, printDiagnostics, type Sources } from './print-diagnostics';
import { printable, type Terminal } from './terminal';

function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const { message = String(error), syscall, stack } = error as NodeJS.ErrnoException;
  if (syscall) return message;
  if (/allocation failed|out of memory/i.test(message))
    return 'There is not enough memory. Monitor fewer nodes, or thin the draws.';
  const trace = process.env.BUGSLAB_DEBUG ? `\n${stack}` : ' Set BUGSLAB_DEBUG=1 to see where.';
  return `An error in bugslab itself stopped the command: ${message.replace(/\.$/, '')}.${trace}`;
}

/** With `json`, standard output still gets one JSON value. Gives the exit code. */
export function reportFailure(error: unknown, json: boolean, { out, err }: Terminal, sources?: Sources): number {
  const message = messageOf(error);
  const diagnostics = error instanceof UserError ? error.diagnostics : [];
  if (json) out.write(`${JSON.stringify({ error: message, diagnostics: diagnostics.map(plainDiagnostic) })}\n`);
  printDiagnostics(diagnostics, err, sources);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const shown = errors.find((each) => message.includes(each.message));
  const count = `stopped by ${formatPlural(errors.length, 'error')}`;
  // Logs are often cut to their last line, so there it names the cause again.
  const last = !shown ? message : err.isTerminal ? `${count}.` : `${count}: ${placeText(shown)}: ${shown.message}`;
  err.write(`bugslab: ${printable(last)}\n`);
  return EXIT.error;
}
