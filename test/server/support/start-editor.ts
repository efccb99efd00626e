// The language server in the test's own thread, for the length of one test.
import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { startServer } from '../../../server/start-server';
import { JOBS, type JobRunner } from '../../../server/worker/jobs';
import { Editor, type Files } from './editor';

const jobs: JobRunner = {
  // Copied, as on their way to and from a worker.
  run: async (_key, kind, input) => structuredClone(await JOBS[kind](structuredClone(input) as never)) as never,
  cancel: () => {},
};

export function startEditor(files: Files, initializationOptions?: (editor: Editor) => object): Promise<Editor> {
  const [up, down] = [new PassThrough(), new PassThrough()];
  startServer(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), jobs, 'file:///manual.md');
  const editor = new Editor(down, up);
  onTestFinished(() => editor.stop());
  return editor.start(files, initializationOptions);
}

/** With m.bug open and checked. */
export async function editing(files: Files): Promise<Editor> {
  const editor = await startEditor(files);
  await editor.type('m.bug');
  await editor.diagnostics('m.bug');
  return editor;
}

export const MODEL = `model {
  x[1] ~ dnorm(0, 0.01)
  for (t in 2:n) {
    x[t] ~ dnorm(x[t - 1] + r, tau)
  }
  for (t in 1:n) {
    log(N[t]) <- x[t]
    count[t] ~ dpois(N[t])
  }
  # The trend r, and the noise around it.
  r ~ dnorm(0, 0.25)
  sigma ~ dunif(0, 2)
  tau <- 1 / sigma^2
}
`;

export const PROJECT = {
  'm.bug': MODEL,
  'counts.csv': 'year,count\n2001,3\n2002,NA\n2003,8\n2004,12\n',
  'm.run.json': '{ "model": "m.bug", "data": ["counts.csv", { "n": 4 }], "monitor": ["r", "N[2:3]"] }',
};
