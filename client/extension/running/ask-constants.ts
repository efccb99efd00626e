// Asks for the single numbers that a model needs and its data lack, before its run file is written.
import * as vscode from 'vscode';
import type { JobStarter } from '../jobs/job';
import { unsavedTexts } from '../unsaved-texts';

const MOST_QUESTIONS = 6;

const validateInput = (text: string): string | undefined =>
  Number.isFinite(Number(text)) ? undefined : 'Type a number, such as 20 or 0.5.';

/** Undefined if the user dismisses a question. */
export async function askConstants(
  jobs: JobStarter,
  model: string,
  data: readonly string[],
): Promise<Map<string, number> | undefined> {
  const project = { request: { file: model, data }, unsaved: unsavedTexts() };
  const missing = (await jobs.start('missingConstants', project).output) ?? [];
  const constants = new Map<string, number>();
  for (const { name, guess } of missing.length > MOST_QUESTIONS ? [] : missing) {
    const hint = guess === undefined ? 'Leave this empty if the name is a slip.' : `The data have ${guess} rows.`;
    const typed = await vscode.window.showInputBox({
      title: `Value of ${name}`,
      prompt: `The model uses ${name}, which is not in its data. ${hint}`,
      value: guess?.toString(),
      validateInput,
      ignoreFocusOut: true,
    });
    if (typed === undefined) return undefined;
    if (typed.trim()) constants.set(name, Number(typed));
  }
  return constants;
}
