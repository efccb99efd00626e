// What the editor has open: models, which the protocol keeps in step, and run and data files, which the client reports.
import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isRunFileName } from '../../language/run/find-data';
import type { Texts } from '../checking/project-cache';
import { ModelDocument } from '../model/model-document';
import type { FileChange } from '../protocol';
import { toFile } from './uris';

export class OpenFiles {
  readonly documents = new TextDocuments(TextDocument);
  readonly runFiles = new Set<string>();
  private readonly unsaved = new Map<string, string>();
  private readonly analysed = new WeakMap<TextDocument, { version: number; model: ModelDocument }>();

  record({ file: uri, open, unsaved }: FileChange): void {
    const file = toFile(uri);
    if (unsaved === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, unsaved);
    if (open && isRunFileName(file)) this.runFiles.add(file);
    else this.runFiles.delete(file);
  }

  models(): string[] {
    return this.documents.keys().map(toFile);
  }

  texts(): Texts {
    const models = this.documents.all().map((document) => [toFile(document.uri), document.getText()] as const);
    return new Map([...this.unsaved, ...models]);
  }

  model(uri: string): ModelDocument | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const { version } = document;
    if (this.analysed.get(document)?.version !== version) {
      this.analysed.set(document, { version, model: new ModelDocument(uri, document.getText()) });
    }
    return this.analysed.get(document)?.model;
  }
}
