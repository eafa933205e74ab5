/** Shares a task's bands between the calling thread and the workers, and hands them over in order. */

import type { Rect } from '../compile/stage.js';
import type { Pause } from '../expr/binding.js';
import { endTask, renderBand, type RowReader } from './band.js';
import type { Job } from './job.js';
import { WorkerUnavailable, type Pool, type Thread } from './pool.js';
import { nextInSweep } from './shares.js';
import { CLOSED, pacer, type BandChunks, type Task } from './task.js';

export interface DispatchOptions {
  /** The calling thread counts as one, where it may block. */
  readonly threads: number;
  /** Give bands to workers that are still starting, even if the calling thread would be done sooner. */
  readonly waitForWorkers: boolean;
  readonly signal: AbortSignal | undefined;
  /** Takes the rows in any order, in place of chunks, so no band need wait for another. */
  readonly read?: RowReader;
  /** Of a sweep: what starting one costs, in bands, and how many bands each thread may be ahead of the reader. */
  readonly sweep?: { readonly restart: number; readonly ahead: number };
  /** Hears of each band as it is done, in any order. */
  readonly onDone?: (band: Rect) => void;
  /** How the calling thread does a band of a job. */
  readonly here?: (band: Rect, pause: Pause) => Promise<void>;
}

/** A worker has its next band at hand, since the thread that feeds it may be in the middle of a tile. */
const QUEUED_PER_WORKER = 2;
/** Finished bands wait for the reader, so this bounds the memory. */
const AHEAD_PER_THREAD = 3;

export async function* dispatch(
  pool: Pool,
  task: Task | Job,
  bands: readonly Rect[],
  { threads, waitForWorkers, signal, read, sweep, onDone, here }: DispatchOptions,
): AsyncGenerator<{ band: Rect; chunks: BandChunks }> {
  const { platform } = pool;
  const workers = pool.take(Math.min(threads, bands.length) - (platform.mayBlock ? 1 : 0));
  const stop = new AbortController();
  const pause = pacer(platform, stop.signal, workers.length > 0 ? 1 : undefined);
  const todo = bands.map((_, index) => index);
  const finished = new Map<number, BandChunks>();
  const queued = new Map<Thread | undefined, number>();
  const unavailable = new Set<Thread | undefined>();
  const ahead = read ? Infinity : (sweep?.ahead ?? AHEAD_PER_THREAD) * threads;
  const latest = new Map<Thread | undefined, number>();
  let workHere: Promise<void> | undefined;
  let delivered = 0;
  let wake = () => {};

  async function renderOn(worker: Thread | undefined, band: Rect): Promise<BandChunks> {
    if (!worker)
      return 'routine' in task
        ? here!(band, pause).then(() => [])
        : renderBand(task, band, platform, pause, read);
    const chunks = await worker.render(task, band);
    if (!read || chunks.length === 0 || stop.signal.aborted) return chunks;
    chunks.forEach(([rows], store) => read(store, band, rows!));
    worker.recycle(chunks);
    return [];
  }

  async function start(worker: Thread | undefined, index: number): Promise<void> {
    queued.set(worker, (queued.get(worker) ?? 0) + 1);
    try {
      finished.set(index, await renderOn(worker, bands[index]!));
      if (!stop.signal.aborted) onDone?.(bands[index]!);
    } catch (error) {
      if (error instanceof WorkerUnavailable) unavailable.add(worker);
      else stop.abort(error);
      todo.push(index);
      todo.sort((a, b) => a - b);
    }
    queued.set(worker, queued.get(worker)! - 1);
    feed();
    wake();
  }

  const isAlive = (worker: Thread | undefined) => worker?.state !== 'dead' && !unavailable.has(worker);

  function nextFor(worker: Thread | undefined): number | undefined {
    const mayStart = (index: number) => index < delivered + ahead;
    if (!sweep) return todo.length > 0 && mayStart(todo[0]!) ? todo[0] : undefined;
    const owned = new Set([...latest].flatMap(([thread, index]) => (isAlive(thread) ? index + 1 : [])));
    return nextInSweep(todo.filter(mayStart), latest.get(worker), owned, sweep.restart);
  }

  function offer(worker: Thread | undefined, most: number): void {
    const index = !stop.signal.aborted && (queued.get(worker) ?? 0) < most ? nextFor(worker) : undefined;
    if (index === undefined) return;
    todo.splice(todo.indexOf(index), 1);
    latest.set(worker, index);
    const work = start(worker, index);
    if (!worker) workHere = work;
  }

  function feed(): void {
    const alive = workers.filter(isAlive);
    const rendersHere = platform.mayBlock || alive.length === 0;
    const usable = alive.filter(({ state }) => state === 'ready' || waitForWorkers || !rendersHere);
    if (rendersHere) offer(undefined, 1);
    for (const worker of usable) offer(worker, 1);
    // Near the end, a queued band would wait while other threads stand idle.
    for (const worker of usable) if (todo.length >= threads) offer(worker, QUEUED_PER_WORKER);
  }

  const cancel = () => stop.abort(signal!.reason);
  signal?.addEventListener('abort', cancel);
  stop.signal.addEventListener('abort', () => wake());
  for (const worker of workers) if (worker.state === 'starting') void worker.started.then(feed);
  try {
    // A worker that started while this thread compiled has said so, and must not wait for the first tile to end.
    if (workers.some(({ state }) => state === 'starting')) await platform.nextTurn();
    signal?.throwIfAborted();
    for (const band of bands) {
      feed();
      while (!finished.has(delivered) && !stop.signal.aborted)
        await new Promise<void>((resolve) => (wake = resolve));
      stop.signal.throwIfAborted();
      const chunks = finished.get(delivered)!;
      finished.delete(delivered++);
      yield { band, chunks };
    }
  } finally {
    signal?.removeEventListener('abort', cancel);
    stop.abort(CLOSED);
    for (const worker of workers) worker.close(task);
    void workHere?.then(() => endTask(task));
  }
}
