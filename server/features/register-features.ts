// Answers each request of the Language Server Protocol from the open model that it is about.
import type { ClientCapabilities, Connection, TextDocumentIdentifier } from 'vscode-languageserver';
import { hoverAt } from '../hover/hover';
import type { ModelView } from '../model/model-view';
import { toFile } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';
import { completionsAt, resolveCompletion, type CompletionData } from './completion';
import { foldingRanges } from './folding';
import { formattingEdits } from './formatting';
import { inlayHints, type ParameterHints } from './inlay-hints';
import { definitionsAt, highlightsAt } from './navigation';
import { outlineOf } from './outline';
import { quickFixes } from './quick-fixes';
import { referencesAt } from './references';
import { prepareRename, rename } from './rename';
import { semanticTokens } from './semantic-tokens';
import { signatureHelpAt } from './signature-help';

export function registerFeatures(connection: Connection, workspace: Workspace, client: ClientCapabilities): void {
  const answer =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      feature: (view: ModelView, params: Params) => Result,
    ) =>
    (params: Params): Result | undefined => {
      const view = workspace.viewOf(params.textDocument.uri);
      return view && feature(view, params);
    };
  const { languages } = connection;

  connection.onHover(answer((view, { position }) => hoverAt(view, position)));
  connection.onCompletion(answer((view, { position }) => completionsAt(view, position)));
  connection.onCompletionResolve((item) => {
    const view = item.data && workspace.viewOf((item.data as CompletionData).uri);
    return view ? resolveCompletion(view, item) : item;
  });
  connection.onSignatureHelp(answer(({ model }, { position }) => signatureHelpAt(model, position)));
  connection.onDefinition(answer((view, { position }) => definitionsAt(view, position)));
  connection.onDocumentHighlight(answer(({ model }, { position }) => highlightsAt(model, position)));
  connection.onReferences(answer(({ model }, { position }) => referencesAt(workspace, model, position)));
  connection.onPrepareRename(answer(({ model }, { position }) => prepareRename(model, position)));
  connection.onRenameRequest(answer(({ model }, { position, newName }) => rename(workspace, model, position, newName)));
  connection.onDocumentSymbol(answer(({ model }) => outlineOf(model.parsed)));
  connection.onFoldingRanges(answer(({ model }) => foldingRanges(model)));
  connection.onDocumentFormatting(answer(({ model }, { options }) => formattingEdits(model, options)));
  connection.onCodeAction(async ({ textDocument: { uri }, range }) => {
    // The fixes of an earlier text would edit the wrong place.
    await workspace.settled(uri);
    return quickFixes(workspace.store, toFile(uri), range, workspace.open.model(uri));
  });

  languages.semanticTokens.on((params) => answer(semanticTokens)(params) ?? { data: [] });
  if (client.workspace?.semanticTokens?.refreshSupport) {
    workspace.onRolesChanged = (): void => languages.semanticTokens.refresh();
  }

  let hints: ParameterHints = 'surprising';
  languages.inlayHint.on(answer(({ model }, { range }) => inlayHints(model, range, hints)));
  connection.onDidChangeConfiguration(({ settings }) => {
    hints = settings?.bugslab?.editor?.parameterHints ?? hints;
    if (client.workspace?.inlayHint?.refreshSupport) void languages.inlayHint.refresh();
  });
}
