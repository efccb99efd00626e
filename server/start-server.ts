// Wires the language server to a connection.
import { CodeActionKind, TextDocumentSyncKind, type Connection, type ServerCapabilities } from 'vscode-languageserver';
import { registerFeatures } from './features/register-features';
import { LEGEND } from './features/semantic-tokens';
import type { InitializationOptions } from './protocol';
import type { JobRunner } from './worker/jobs';
import { mapFiles, toFile } from './workspace/uris';
import { Workspace } from './workspace/workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['~'], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  inlayHintProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** `manual` is the URI of the page that explains each diagnostic. */
export function startServer(connection: Connection, jobs: JobRunner, manual: string): void {
  const workspace = new Workspace(connection, jobs, manual);
  connection.onInitialize(({ initializationOptions, capabilities }) => {
    for (const [model, source] of (initializationOptions as InitializationOptions | undefined)?.choices ?? []) {
      workspace.sources.restore(toFile(model), mapFiles(source, toFile));
    }
    registerFeatures(connection, workspace, capabilities);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'bugslab' } };
  });
  connection.onInitialized(() => void workspace.indexRunFiles());
  workspace.listen();
  connection.listen();
}
