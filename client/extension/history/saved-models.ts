// The model as a saved run had it, as a document that cannot be edited.
import path from 'node:path';
import * as vscode from 'vscode';
import type { JobStarter } from '../jobs/job';

const SCHEME = 'bugslab-run';

export function savedModelUri(runFile: string, modelFile: string): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `/as it ran/${path.basename(modelFile)}`, query: runFile });
}

export function provideSavedModels(jobs: JobStarter): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => jobs.start('model', { file: query }).output,
  });
}
