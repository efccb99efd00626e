// What goes between the engine and its worker threads. A worker answers its tasks in order.
import type { Done, Task } from '../chains/tasks';
import type { TargetCode } from '../kernels/target-code';

export type ToWorker =
  | { readonly type: 'load'; readonly id: number; readonly code: TargetCode }
  | { readonly type: 'task'; readonly id: number; readonly task: Task }
  | { readonly type: 'unload'; readonly id: number };

export type FromWorker = Done;
