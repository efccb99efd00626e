// The extension's entry point.
import type { ExtensionContext } from 'vscode';
import { activateEditor } from './editor/activate-editor';
import type { EditorApi } from './editor/editor-api';

let editor: EditorApi | undefined;

export function activate(context: ExtensionContext): void {
  editor = activateEditor(context);
}

export async function deactivate(): Promise<void> {
  await editor?.stop();
}
