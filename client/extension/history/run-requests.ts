// How each saved run was asked for, which its run file does not tell: with cloning, say, or on simulated data.
import { existsSync } from 'node:fs';
import type * as vscode from 'vscode';
import type { SettingsOverrides } from '../../../language/run/project';
import type { OpenRun } from '../jobs/messages';
import { stemOf } from '../names';

const KEY = 'bugslab.requests';

export interface RunRequest {
  /** A run file, or a model. */
  readonly source: string;
  readonly stem: string;
  /** In place of the run file's. */
  readonly data?: readonly string[];
  readonly overrides?: SettingsOverrides;
}

export class RunRequests {
  /** By the file of the run. */
  private readonly requests: Map<string, RunRequest>;

  constructor(private readonly state: vscode.Memento) {
    this.requests = new Map(state.get<[string, RunRequest][]>(KEY, []).filter(([file]) => existsSync(file)));
  }

  /** A run that was made elsewhere is taken to be of its run file alone. */
  of({ file, source, model }: OpenRun): RunRequest {
    return this.requests.get(file) ?? { source, stem: stemOf(source, model.file) };
  }

  keep(file: string, request: RunRequest): void {
    void this.state.update(KEY, [...this.requests.set(file, request)]);
  }

  passOn(from: string, to: string): RunRequest | undefined {
    const request = this.requests.get(from);
    if (request) this.keep(to, request);
    return request;
  }
}
