// A client of the language server that works in a folder of its own, as an editor would.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { toFile, toUri } from '../../../server/workspace/uris';

export type Files = Record<string, string | Uint8Array>;

const START = { line: 0, character: 0 };

export class Editor {
  readonly folder = mkdtempSync(join(tmpdir(), 'bugslab é '));
  readonly connection: MessageConnection;
  readonly notifications: { method: string; params: unknown }[] = [];
  readonly published = new Map<string, Diagnostic[]>();
  onDiagnostics?: () => void;
  private readonly texts = new Map<string, string>();
  private version = 0;

  constructor(
    fromServer: Readable,
    toServer: Writable,
    readonly onClose?: () => void,
  ) {
    this.connection = createMessageConnection(fromServer, toServer);
    this.connection.onNotification((method, params) => void this.notifications.push({ method, params }));
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.published.set(this.nameOf(uri), diagnostics);
      this.onDiagnostics?.();
    });
    this.connection.listen();
  }

  async start(files: Files, initializationOptions?: (editor: Editor) => object): Promise<this> {
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
    const runFiles = Object.keys(files).filter((name) => name.endsWith('run.json'));
    this.connection.onRequest('bugs/runFiles', () => runFiles.map((name) => this.uri(name)));
    const params = { processId: null, capabilities: {}, initializationOptions: initializationOptions?.(this) };
    await this.connection.sendRequest('initialize', params);
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  stop(): void {
    this.connection.dispose();
    this.onClose?.();
    rmSync(this.folder, { recursive: true, force: true });
  }

  uri(name: string): string {
    return name.startsWith('untitled:') ? name : toUri(join(this.folder, name));
  }

  nameOf(uri: string): string {
    return uri.startsWith('file:') ? relative(this.folder, toFile(uri)).replaceAll('\\', '/') : uri;
  }

  text(name: string): string {
    return this.texts.get(name) ?? readFileSync(join(this.folder, name), 'utf8');
  }

  textAt(name: string, range: Range): string {
    return this.document(name).getText(range);
  }

  /** Opens a model, or changes its text without saving it. */
  type(name: string, text: string = this.text(name)): Promise<void> {
    const textDocument = { uri: this.uri(name), version: ++this.version };
    const isOpen = this.texts.has(name);
    this.texts.set(name, text);
    const [method, params] = isOpen
      ? ['didChange', { textDocument, contentChanges: [{ text }] }]
      : ['didOpen', { textDocument: { ...textDocument, languageId: 'bugs', text } }];
    return this.connection.sendNotification(`textDocument/${method}`, params);
  }

  close(name: string): Promise<void> {
    this.texts.delete(name);
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Changes a run or data file on the disk; undefined deletes it. */
  save(name: string, contents: string | undefined): Promise<void> {
    if (contents === undefined) rmSync(join(this.folder, name));
    else this.write(name, contents);
    return this.report(name, { open: false });
  }

  report(name: string, state: { open: boolean; unsaved?: string }): Promise<void> {
    return this.connection.sendNotification('bugs/fileChanged', { file: this.uri(name), ...state });
  }

  /** Asks at the `|` in `around`, which is a piece of the file's text. */
  ask<Result>(method: string, name: string, around: string = '|', more: object = {}): Promise<Result> {
    const start = this.text(name).indexOf(around.replace('|', ''));
    if (start < 0) throw new Error(`${name} does not hold ${around}`);
    const position = this.document(name).positionAt(start + around.indexOf('|'));
    const params = { textDocument: { uri: this.uri(name) }, position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, { ...params, ...more });
  }

  /** Waits for the checks: the server answers a request for quick fixes only after them. */
  async diagnostics(name: string): Promise<Diagnostic[]> {
    const params = { textDocument: { uri: this.uri(name) }, range: { start: START, end: START } };
    await this.connection.sendRequest('textDocument/codeAction', params);
    return this.published.get(name) ?? [];
  }

  async messages(name: string): Promise<string[]> {
    return (await this.diagnostics(name)).map(({ message }) => message);
  }

  /** The texts of the files that an edit changes, after it. */
  edited({ changes = {} }: WorkspaceEdit): Record<string, string> {
    const names = Object.keys(changes).map((uri) => this.nameOf(uri));
    return Object.fromEntries(
      names.map((name) => [name, TextDocument.applyEdits(this.document(name), changes[this.uri(name)])]),
    );
  }

  private document(name: string): TextDocument {
    return TextDocument.create(name, '', 0, this.text(name));
  }

  private write(name: string, contents: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), contents);
  }
}
