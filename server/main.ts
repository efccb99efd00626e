// The entry point of the language server, and of the worker thread on which it checks models.
import { join } from 'node:path';
import { isMainThread, Worker } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { startServer } from './start-server';
import { JobQueue } from './worker/job-queue';
import { serveJobs } from './worker/serve-jobs';
import { toUri } from './workspace/uris';

/** A worker that passes this is ended, where running out of memory would end the whole server. */
const WORKER_LIMITS = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 96 };

if (isMainThread) {
  const jobs = new JobQueue((workerData) => new Worker(__filename, { workerData, resourceLimits: WORKER_LIMITS }));
  startServer(createConnection(ProposedFeatures.all), jobs, toUri(join(__dirname, '../docs/diagnostics.md')));
} else {
  serveJobs();
}
