// Follows the editor's files, and tells the client what is found about them.
import type { Connection } from 'vscode-languageserver';
import { isRunFileName } from '../../language/run/find-data';
import type { ProjectRequest } from '../../language/run/project';
import { requestFor } from '../checking/project-cache';
import type { ModelView } from '../model/model-view';
import * as protocol from '../protocol';
import type { JobRunner } from '../worker/jobs';
import { Checks } from './checks';
import { DataSources } from './data-sources';
import { DiagnosticStore } from './diagnostic-store';
import { OpenFiles } from './open-files';
import { mapFiles, toFile, toUri } from './uris';

export class Workspace {
  readonly open = new OpenFiles();
  readonly sources = new DataSources(() => this.open.texts());
  readonly store: DiagnosticStore;
  readonly checks: Checks;
  /** Called when the colours of a model are out of date. */
  onRolesChanged: () => void = () => {};
  private readonly runs = new Map<string, protocol.RunEstimates>();
  /** What the client was last told, so that it is not told again. */
  private readonly told = new Map<string, string>();
  private searching: Promise<void> = Promise.resolve();

  /** `manual` is the URI of the page that explains each diagnostic. */
  constructor(
    private readonly connection: Connection,
    readonly jobs: JobRunner,
    manual: string,
  ) {
    this.store = new DiagnosticStore(
      (uri, diagnostics) => void connection.sendDiagnostics({ uri, diagnostics }),
      manual,
    );
    this.checks = new Checks(this.open, jobs, this.store, {
      slow: (file): void => this.showSlowCheck(file),
      finished: (file, wasSlow): void => this.showFinishedCheck(file, wasSlow),
    });
  }

  listen(): void {
    const { connection, open } = this;
    open.documents.listen(connection);
    open.documents.onDidOpen(() => void this.findData());
    open.documents.onDidClose(({ document }) => void this.findData(toFile(document.uri)));
    open.documents.onDidChangeContent(({ document }) => this.checks.fileChanged(toFile(document.uri)));
    connection.onNotification(protocol.FileChanged, (change) => {
      open.record(change);
      void this.findData(toFile(change.file));
    });
    connection.onNotification(protocol.EstimatesChanged, (run) => void this.runs.set(run.model, run));
    connection.onRequest(protocol.SourcesRequest, ({ model }) => this.sourcesOf(model));
    connection.onRequest(protocol.ChooseSourceRequest, async ({ model, source }) => {
      await this.sources.choose(toFile(model), source && mapFiles(source, toFile));
      return this.sourcesOf(model);
    });
  }

  /** Learns of the run files that lie further from their models than the search beside each one reaches. */
  async indexRunFiles(): Promise<void> {
    const uris = await this.connection.sendRequest(protocol.RunFilesRequest).catch(() => []);
    for (const uri of uris) {
      await this.sources.noteRunFile(toFile(uri));
      await new Promise(setImmediate);
    }
    await this.findData();
  }

  viewOf(uri: string): ModelView | undefined {
    const model = this.open.model(uri);
    return model && { model, facts: this.checks.factsOf(toFile(uri)), run: this.runs.get(uri) };
  }

  /** Resolves once the diagnostics of a file are those of the present texts. */
  async settled(uri: string): Promise<void> {
    await this.searching;
    await this.checks.settled(toFile(uri));
  }

  private async sourcesOf(uri: string): Promise<protocol.ModelSources> {
    await this.findData();
    return withUris(await this.sources.of(toFile(uri)));
  }

  /** One search at a time, so that an earlier one cannot undo a later one. */
  private findData(changed?: string): Promise<void> {
    const search = async (): Promise<void> => {
      if (changed !== undefined && isRunFileName(changed)) await this.sources.noteRunFile(changed);
      const requests = new Map<string, ProjectRequest>();
      for (const model of this.open.models()) {
        const sources = await this.sources.of(model);
        requests.set(model, requestFor(model, sources.current));
        if (this.isNews(model, sources))
          void this.connection.sendNotification(protocol.SourcesChanged, withUris(sources));
      }
      const inUse = new Set([...requests.values()].map(({ file }) => file));
      for (const file of this.open.runFiles) if (!inUse.has(file)) requests.set(file, { file });
      if (changed !== undefined) this.checks.fileChanged(changed);
      this.checks.follow(requests);
    };
    this.searching = this.searching
      .then(search)
      .catch((error: Error) => this.connection.console.error(String(error.stack)));
    return this.searching;
  }

  /** A syntax error need not wait for a large graph. */
  private showSlowCheck(file: string): void {
    const model = this.open.model(toUri(file));
    if (!model) return;
    void this.connection.sendNotification(protocol.CheckingChanged, { model: model.uri, isChecking: true });
    const { diagnostics } = model.parsed;
    if (diagnostics.length > 0)
      this.store.set(
        file,
        diagnostics.map((each) => ({ ...each, file })),
      );
  }

  private showFinishedCheck(file: string, wasSlow: boolean): void {
    const model = toUri(file);
    if (wasSlow) void this.connection.sendNotification(protocol.CheckingChanged, { model, isChecking: false });
    const files = this.checks.filesUsed().map(toUri);
    if (this.isNews('files', files)) void this.connection.sendNotification(protocol.FilesUsed, { files });
    const variables = [...(this.checks.factsOf(file)?.variables ?? [])];
    const roles = variables.map(([name, { roles, data }]) => [name, roles[0]?.[0], data !== undefined]);
    if (this.isNews(`roles of ${file}`, roles)) this.onRolesChanged();
  }

  private isNews(topic: string, value: unknown): boolean {
    const [before, now] = [this.told.get(topic), JSON.stringify(value)];
    this.told.set(topic, now);
    return before !== now;
  }
}

function withUris({ model, chosen, current, candidates }: protocol.ModelSources): protocol.ModelSources {
  const convert = (source: protocol.DataSource): protocol.DataSource => mapFiles(source, toUri);
  return { model: toUri(model), chosen, current: convert(current), candidates: candidates.map(convert) };
}
