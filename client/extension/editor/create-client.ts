// The connection to the language server.
import * as vscode from 'vscode';
import { CodeActionRequest, LanguageClient, TransportKind, type Middleware } from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../../server/protocol';
import { linkToPreview } from './explain-diagnostic';
import { savedChoices } from './model-data';

/** Old versions of a model, as a diff shows them, are not checked. */
export const MODELS = ['file', 'untitled', 'vscode-vfs'].map((scheme) => ({ language: 'bugs', scheme }));

const MESSAGE_MS = 5000;

const middleware: Middleware = {
  handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToPreview)),
  async provideDocumentFormattingEdits(document, options, token, next): Promise<vscode.TextEdit[] | null | undefined> {
    const edits = await next(document, options, token);
    if (!edits && !token.isCancellationRequested) {
      vscode.window.setStatusBarMessage('$(warning) Not formatted: the model has a syntax error.', MESSAGE_MS);
    }
    return edits;
  },
};

export function createClient(context: vscode.ExtensionContext): LanguageClient {
  return new LanguageClient(
    'bugslab',
    'BUGS Language Server',
    { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc },
    {
      documentSelector: MODELS,
      synchronize: { configurationSection: 'bugslab.editor' },
      initializationOptions: (): InitializationOptions => ({ choices: savedChoices(context.workspaceState) }),
      middleware,
    },
  );
}

/** Quick fixes in run and data files, which the server does not hold as documents. */
export function offerFixesInOtherFiles(client: LanguageClient): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { diagnostics }, token) {
      if (document.languageId === 'bugs' || !diagnostics.some(({ source }) => source === 'bugslab')) return [];
      const textDocument = { uri: document.uri.toString() };
      const params = {
        textDocument,
        range: client.code2ProtocolConverter.asRange(range),
        context: { diagnostics: [] },
      };
      return client.protocol2CodeConverter.asCodeActionResult(
        (await client.sendRequest(CodeActionRequest.type, params, token)) ?? [],
      );
    },
  };
  const providedCodeActionKinds = [vscode.CodeActionKind.QuickFix];
  return vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, provider, { providedCodeActionKinds });
}
