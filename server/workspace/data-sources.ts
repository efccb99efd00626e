// Decides where each model gets its data: the user's choice, or else the best file that is found.
import { existsSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { diskHost } from '../../client/project/disk-host';
import { findDataSources, modelNamedBy } from '../../language/run/find-data';
import type { FileHost } from '../../language/run/project';
import type { Texts } from '../checking/project-cache';
import type { DataSource, ModelSources } from '../protocol';

/** Here files are paths, where the protocol has URIs. */
export class DataSources {
  private readonly choices = new Map<string, DataSource>();
  /** The model that each run file named when it could last be read, so that a half-typed edit loses nothing. */
  private readonly modelOfRunFile = new Map<string, string | undefined>();

  constructor(private readonly texts: () => Texts) {}

  /** Reads a run file that is new, has changed or has gone. */
  async noteRunFile(runFile: string): Promise<void> {
    const named = await modelNamedBy(runFile, this.host());
    if (!existsSync(runFile)) this.modelOfRunFile.delete(runFile);
    else this.modelOfRunFile.set(runFile, named ?? this.modelOfRunFile.get(runFile));
  }

  restore(model: string, source: DataSource): void {
    this.choices.set(model, source);
  }

  async choose(model: string, source: DataSource | undefined): Promise<void> {
    if (source?.kind === 'run' && !(await this.fits(model, source))) {
      const message = `${basename(source.runFile)} does not name ${basename(model)} as its "model".`;
      throw new ResponseError(LSPErrorCodes.RequestFailed, message);
    }
    if (source) this.choices.set(model, source);
    else this.choices.delete(model);
  }

  async of(model: string): Promise<ModelSources> {
    const choice = this.choices.get(model);
    const chosen = choice !== undefined && (await this.fits(model, choice));
    const candidates = isAbsolute(model) ? await this.candidatesOf(model) : [];
    return { model, chosen, candidates, current: chosen ? choice : (candidates[0] ?? { kind: 'none' }) };
  }

  /** A choice lapses while its files are gone, or its run file names another model. */
  private async fits(model: string, source: DataSource): Promise<boolean> {
    if (source.kind !== 'run') return source.kind === 'none' || source.files.some((file) => existsSync(file));
    await this.noteRunFile(source.runFile);
    return this.modelOfRunFile.get(source.runFile) === model;
  }

  private async candidatesOf(model: string): Promise<DataSource[]> {
    const found = await findDataSources(model, this.host());
    const near = found.flatMap((source) => (source.kind === 'run' ? [source.runFile] : []));
    for (const runFile of near) this.modelOfRunFile.set(runFile, model);
    const namesake = model.replace(/(\.[^./\\]*)?$/, '.run.json');
    const others = [...this.modelOfRunFile].flatMap(([runFile, named]) => (named === model ? [runFile] : [])).sort();
    for (const runFile of [namesake, ...others]) if (!near.includes(runFile)) await this.noteRunFile(runFile);
    // A run file of the model's own name that cannot be read is shown with its error, and not passed over.
    const isOwn = this.modelOfRunFile.has(namesake) && (this.modelOfRunFile.get(namesake) ?? model) === model;
    const runFiles = [
      ...(isOwn ? [namesake] : []),
      ...near,
      ...others.filter((each) => this.modelOfRunFile.get(each) === model),
    ];
    return [
      ...[...new Set(runFiles)].map((runFile): DataSource => ({ kind: 'run', runFile })),
      ...found.filter(({ kind }) => kind === 'data'),
    ];
  }

  private host(): FileHost {
    return diskHost(this.texts());
  }
}
