// Turns whatever went wrong into a message for the user. Stack traces go to the log only.
import * as vscode from 'vscode';
import { UserError } from '../../language/diagnostic';

let log: vscode.LogOutputChannel | undefined;

export function explain(error: unknown): UserError {
  if (error instanceof UserError) return error;
  log ??= vscode.window.createOutputChannel('BUGS', { log: true });
  log.error(error instanceof Error ? error : String(error));
  const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
  return new UserError(
    `bugslab could not go on: ${cause}. Earlier results are unharmed. The details are under BUGS in the Output view.`,
  );
}

/** Notifications turn `[text](target)` into a link, even to a command, and names from files must stay text. */
export function plain(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export function showFailure(error: unknown): void {
  const { message, diagnostics } = explain(error);
  const first = diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
  void vscode.window.showErrorMessage(plain(message.includes(first) ? message : `${message} ${first}`));
}

export function registerCommand<Args extends unknown[]>(
  name: string,
  action: (...args: Args) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(`bugslab.${name}`, async (...args: Args): Promise<void> => {
    try {
      await action(...args);
    } catch (error) {
      showFailure(error);
    }
  });
}
