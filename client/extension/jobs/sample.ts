// The jobs that sample: a new run, and a saved one that goes on.
import path from 'node:path';
import { UserError } from '../../../language/diagnostic';
import type { Project } from '../../../language/run/project';
import type { AnalysisProgress, Checkpoint } from '../../../sampler/analysis/analysis';
import { createEngine } from '../../../sampler/engine/create-engine';
import type { Engine } from '../../../sampler/engine/engine';
import { projectOf } from '../../project/saved-run';
import { digestsOf } from './digests';
import { load } from './load';
import type { InputOf, JobContext, OpenRun, Sampling } from './messages';
import { readMovedRun } from './open-run';
import { createSaver } from './save';

const PROGRESS_MS = 250;
const TRACED_NODES = 4;
const TRACE_POINTS = 300;

export function run(input: InputOf<'run'>, context: JobContext): Promise<OpenRun | undefined> {
  return withEngine(async (engine) => sample(engine, await load(input), input, context));
}

/** It takes the model and the data from the saved run: the files may have been edited since. */
export function continueRun(input: InputOf<'continue'>, context: JobContext): Promise<OpenRun | undefined> {
  return withEngine(async (engine) => {
    const { inputs, checkpoint } = await readMovedRun(input.from);
    if (!checkpoint) throw new UserError('This run cannot be continued: the state of its chains was not saved.');
    return sample(engine, projectOf(inputs), input, context, checkpoint);
  });
}

/** The chains' threads start first, and load while the model is read and compiled. */
async function withEngine<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = createEngine({ workerFile: path.join(__dirname, 'chain-worker.cjs') });
  try {
    return await work(engine);
  } finally {
    await engine.dispose();
  }
}

async function sample(
  engine: Engine,
  project: Project,
  { name, checkpointSeconds }: Sampling,
  { signal, send }: JobContext,
  resume?: Checkpoint,
): Promise<OpenRun | undefined> {
  const { runProject } = await import('../../project/run-project');
  const save = createSaver(name, project, (message) => send({ type: 'warning', message }));
  const analysis = await runProject(project, engine, {
    signal,
    resume,
    checkpointSeconds,
    onProgress: progressSender(send),
    onCheckpoint: (checkpoint) => save({ checkpoint }),
  });
  const { result, draws, checkpoint } = analysis;
  if (result.partial && draws.length === 0) return undefined;
  const isSaved = save(analysis);
  const { model, runFile } = project;
  const source = (runFile ?? model).file;
  const resumable = isSaved && checkpoint !== undefined;
  return { ...name, source, model, digests: digestsOf(project), result, draws, isSaved, resumable };
}

function progressSender(send: JobContext['send']): (progress: AnalysisProgress) => void {
  let sentAt = -Infinity;
  let hasDraws = false;
  return ({ message, phase, fraction, traces }) => {
    const isFirstDraw = !hasDraws && phase !== 'warmup';
    if (!isFirstDraw && performance.now() - sentAt < PROGRESS_MS) return;
    hasDraws ||= isFirstDraw;
    sentAt = performance.now();
    send({
      type: 'progress',
      hasDraws,
      progress: { label: message, fraction, traces: traces(TRACED_NODES, TRACE_POINTS) },
    });
  };
}
