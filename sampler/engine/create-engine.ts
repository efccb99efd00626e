// Wires the engine together.
import { ALL_RULES, type Rules } from '../plan/plan';
import { inThreadExecutor } from '../workers/executor';
import { workerPool } from '../workers/worker-pool';
import type { Engine } from './engine';
import { fit } from './fit';
import { likelihood } from './likelihood';
import { simulate } from './simulate';

export interface EngineOptions {
  /** The bundle of `chain-worker.ts`. Without it, chains run in the calling thread. */
  readonly workerFile?: string;
  readonly rules?: Partial<Rules>;
}

export function createEngine({ workerFile, rules }: EngineOptions = {}): Engine {
  const executor = workerFile ? workerPool(workerFile) : inThreadExecutor();
  return {
    fit: (request, control = {}) => fit(request, control, executor, { ...ALL_RULES, ...rules }),
    likelihood,
    simulate,
    dispose: () => executor.stop(),
  };
}
