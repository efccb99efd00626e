// What the tests inside the extension host are written with. `run` is the entry point that VS Code calls.
import * as vscode from 'vscode';

/** Put in by the bundler. */
declare const PATIENCE: number;

const tests: { name: string; body: () => Promise<void> }[] = [];

export function test(name: string, body: () => Promise<void>): void {
  tests.push({ name, body });
}

/** Asks until the answer is truthy. */
export async function eventually<T>(what: string, ask: () => T | PromiseLike<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE;
  while (Date.now() < deadline) {
    const answer = await ask();
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** A file of the workspace, which starts as a copy of the Paramecium example. */
export function fileUri(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
}

export async function writeFile(name: string, text: string): Promise<vscode.Uri> {
  await vscode.workspace.fs.writeFile(fileUri(name), Buffer.from(text));
  return fileUri(name);
}

export async function openFile(name: string): Promise<vscode.TextEditor> {
  return vscode.window.showTextDocument(fileUri(name), { preview: false });
}

export async function run(): Promise<void> {
  const outcomes: { name: string; error?: string }[] = [];
  for (const { name, body } of tests) {
    try {
      await body();
      outcomes.push({ name });
    } catch (error) {
      outcomes.push({ name, error: (error instanceof Error && error.stack) || String(error) });
    }
  }
  await writeFile('outcomes.json', JSON.stringify(outcomes));
}
