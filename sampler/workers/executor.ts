// Where tasks run: on worker threads, or in the calling thread.
import { type Done, runTask, type Task, type TaskName, Workbench } from '../chains/tasks';
import type { TargetCode } from '../kernels/target-code';

export interface Executor {
  /** The task's own state is left as it is. */
  run<Name extends TaskName>(code: TargetCode, chain: number, task: Task<Name>): Promise<Done<Name>>;
  unload(code: TargetCode): void;
  /** Stops all work at once. Later tasks start afresh. */
  stop(): Promise<void>;
}

export function inThreadExecutor(): Executor {
  const benches = new Map<TargetCode, Workbench>();
  return {
    async run<Name extends TaskName>(code: TargetCode, _: number, task: Task<Name>): Promise<Done<Name>> {
      await new Promise((resolve) => setImmediate(resolve));
      const bench = benches.get(code) ?? new Workbench(code);
      benches.set(code, bench);
      return runTask(bench, structuredClone(task));
    },
    unload: (code) => void benches.delete(code),
    stop: () => Promise.resolve(benches.clear()),
  };
}
