/** The worker's side of the pool. It knows no graph: it is sent compiled kernels, or the name of a routine. */

import { NativeUnavailable } from '../backends/backend.js';
import type { Rect } from '../compile/stage.js';
import type { Routine } from '../expr/routine.js';
import { endTask, recycle, renderBand } from './band.js';
import { runJob, UnknownRoutine, type Job } from './job.js';
import { buffersOf, CLOSED, pacer, type BandChunks, type Host, type Task } from './task.js';

export type Request =
  | { readonly type: 'prepare' }
  | { readonly type: 'open'; readonly id: number; readonly task: Task | Job }
  | { readonly type: 'band'; readonly id: number; readonly ticket: number; readonly band: Rect }
  | { readonly type: 'recycle'; readonly buffers: ArrayBuffer[] }
  /** Forgets a task, and cancels its bands. */
  | { readonly type: 'close'; readonly id: number };

export type Reply =
  | { readonly type: 'ready' }
  | { readonly type: 'done'; readonly ticket: number; readonly chunks: BandChunks }
  | {
      readonly type: 'failed';
      readonly ticket: number;
      readonly message: string;
      readonly unavailable: boolean;
    };

/** Announces the worker, and returns the handler of its messages. */
export function serve(
  host: Host,
  reply: (message: Reply, transfer: ArrayBuffer[]) => void,
  routines: readonly Routine[] = [],
): (request: Request) => void {
  const open = new Map<number, { task: Task | Job; cancel: AbortController }>();
  let queue = Promise.resolve();

  async function work(ticket: number, band: Rect, task: Task | Job, signal: AbortSignal): Promise<void> {
    try {
      signal.throwIfAborted();
      const chunks =
        'routine' in task
          ? runJob(task, band, routines)
          : await renderBand(task, band, host, pacer(host, signal));
      reply({ type: 'done', ticket, chunks }, buffersOf(chunks));
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const unavailable = error instanceof NativeUnavailable || error instanceof UnknownRoutine;
      reply({ type: 'failed', ticket, message, unavailable }, []);
    }
  }

  reply({ type: 'ready' }, []);
  return (request) => {
    if (request.type === 'prepare') return host.prepare?.();
    if (request.type === 'recycle') return recycle(request.buffers);
    if (request.type === 'open')
      return void open.set(request.id, { task: request.task, cancel: new AbortController() });
    const { task, cancel } = open.get(request.id)!;
    if (request.type === 'band') {
      queue = queue.then(() => work(request.ticket, request.band, task, cancel.signal));
    } else {
      cancel.abort(CLOSED);
      open.delete(request.id);
      queue = queue.then(() => endTask(task));
    }
  };
}
