// Samples a project in the terminal: progress, checkpoints, Ctrl+C, the printed result and the files of `--out`.
import path from 'node:path';
import { baseName } from '../../language/data/wording';
import type { Project } from '../../language/run/project';
import type { Analysis, Checkpoint } from '../../sampler/analysis/analysis';
import { CHECKPOINT_FILE, describeWritten, resultJson, writeResultFolder } from '../export/result-folder';
import { runProject } from '../project/run-project';
import { prepareFolder } from '../project/write-files';
import { Checkpoints } from './checkpoints';
import { EXIT, type Host } from './command';
import { reportFailure } from './failure';
import { printDiagnostics } from './print-diagnostics';
import { printResult } from './print-result';
import { ProgressBar } from './progress-bar';
import { printable } from './terminal';

export interface SampleOptions {
  readonly json: boolean;
  readonly out?: string;
  readonly checkpointSeconds?: number;
  readonly resume?: Checkpoint;
}

export async function sample(
  project: Project,
  { json, out, checkpointSeconds, resume }: SampleOptions,
  host: Host,
): Promise<number> {
  const { model, runFile } = project;
  const absolute = {
    model: { ...model, file: path.resolve(model.file) },
    runFile: runFile && { ...runFile, file: path.resolve(runFile.file) },
  };
  const run = { title: baseName(model.file), startedAt: new Date().toISOString(), inputs: { ...project, ...absolute } };
  const bar = new ProgressBar(host.err);
  const tell = (message: string): void => {
    bar.clear();
    host.err.write(`${printable(message)}\n`);
  };
  const checkpoints = new Checkpoints(out && path.join(out, CHECKPOINT_FILE), tell);
  const tellHowToResume = (): void =>
    void (checkpoints.resumeCommand && tell(`To go on from here: ${checkpoints.resumeCommand}`));
  const engine = host.engine();
  const cancel = new AbortController();
  let stopListening = (): void => {};
  let analysis: Analysis;
  try {
    analysis = await runProject(project, engine, {
      resume,
      checkpointSeconds,
      signal: cancel.signal,
      onDiagnostics: (diagnostics) => {
        printDiagnostics(diagnostics, host.err, project);
        if (out) prepareFolder(out);
        stopListening = host.onInterrupt(() => cancel.abort());
      },
      onProgress: (progress) => bar.update(progress),
      onCheckpoint: (checkpoint) => checkpoints.save({ ...run, checkpoint }),
    });
  } catch (error) {
    bar.clear();
    tellHowToResume();
    return reportFailure(error, json, host, project);
  } finally {
    stopListening();
    // The threads wind down while the files are written, so that the exit need not wait for them.
    void engine.dispose();
  }
  bar.clear();
  if (json) host.out.write(resultJson(analysis.result));
  else printResult(analysis.result, host.out);
  if (analysis.result.partial) {
    // Half a run must not replace the results of a whole one.
    if (analysis.checkpoint) checkpoints.save({ ...run, ...analysis });
    tellHowToResume();
    return EXIT.interrupted;
  }
  try {
    if (out) tell(describeWritten(out, writeResultFolder(out, { ...run, ...analysis }, host)));
  } catch (error) {
    tellHowToResume();
    return reportFailure(error, false, host);
  }
  checkpoints.discard();
  return EXIT.done;
}
