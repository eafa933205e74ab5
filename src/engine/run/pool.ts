/** The workers, which stay warm from one render to the next and never keep a process alive. */

import type { Compiler } from '../backends/backend.js';
import type { Rect } from '../compile/stage.js';
import type { Job } from './job.js';
import type { Reply, Request } from './serve.js';
import { buffersOf, type BandChunks, type Host, type Task } from './task.js';

export interface WorkerEvents {
  onMessage(reply: Reply): void;
  onDeath(cause: string): void;
}

export interface WorkerHandle {
  post(request: Request, transfer?: ArrayBuffer[]): void;
  /** Only a busy worker keeps the process alive. */
  setBusy(busy: boolean): void;
}

export interface Platform extends Host {
  readonly cores: number;
  /** False on a page's main thread, which renders only if no worker can. */
  readonly mayBlock: boolean;
  /** The native back end, where it can run. */
  loadNative?(): Promise<Compiler | undefined>;
  startWorker(events: WorkerEvents): WorkerHandle;
}

/** The worker never started, or lacks native code or a routine, so its bands can be done elsewhere. */
export class WorkerUnavailable extends Error {}

export class Thread {
  state: 'starting' | 'ready' | 'dead' = 'starting';
  /** Resolves when it is no longer starting. */
  readonly started: Promise<void>;
  private handle: WorkerHandle | undefined;
  private readonly tasks = new Map<Task | Job, number>();
  private readonly waiting = new Map<
    number,
    { resolve(chunks: BandChunks): void; reject(error: Error): void }
  >();
  private nextId = 0;

  constructor(platform: Platform) {
    this.started = new Promise((settled) => {
      const onDeath = (cause: string) => {
        const error =
          this.state === 'ready'
            ? new Error(`A render thread stopped: ${cause}`)
            : new WorkerUnavailable(cause);
        this.state = 'dead';
        for (const { reject } of this.waiting.values()) reject(error);
        this.waiting.clear();
        settled();
      };
      const onMessage = (reply: Reply) => {
        if (reply.type !== 'ready') return this.settle(reply);
        this.state = 'ready';
        settled();
      };
      try {
        this.handle = platform.startWorker({ onMessage, onDeath });
        this.handle.setBusy(false);
      } catch (error) {
        onDeath(String(error));
      }
    });
  }

  render(task: Task | Job, band: Rect): Promise<BandChunks> {
    return new Promise((resolve, reject) => {
      const handle = this.handle!;
      if (!this.tasks.has(task)) {
        handle.post({ type: 'open', id: this.nextId, task });
        this.tasks.set(task, this.nextId++);
      }
      const ticket = this.nextId++;
      this.waiting.set(ticket, { resolve, reject });
      handle.setBusy(true);
      handle.post({ type: 'band', id: this.tasks.get(task)!, ticket, band });
    });
  }

  /** Lets it do now what its first band of an export would wait for. */
  prepare(): void {
    this.handle?.post({ type: 'prepare' });
  }

  /** Gives back chunks that have been read. */
  recycle(chunks: BandChunks): void {
    const buffers = buffersOf(chunks);
    this.handle!.post({ type: 'recycle', buffers }, buffers);
  }

  close(task: Task | Job): void {
    const id = this.tasks.get(task);
    if (id !== undefined && this.state !== 'dead') this.handle!.post({ type: 'close', id });
    this.tasks.delete(task);
  }

  private settle(reply: Exclude<Reply, { type: 'ready' }>): void {
    const waiter = this.waiting.get(reply.ticket);
    this.waiting.delete(reply.ticket);
    this.handle!.setBusy(this.waiting.size > 0);
    if (reply.type === 'done') waiter?.resolve(reply.chunks);
    else waiter?.reject(new (reply.unavailable ? WorkerUnavailable : Error)(reply.message));
  }
}

export class Pool {
  private threads: Thread[] = [];

  constructor(readonly platform: Platform) {}

  get isWarm(): boolean {
    return this.threads.some(({ state }) => state !== 'dead');
  }

  /** Starts workers as needed, in place of any that died. */
  take(count: number): Thread[] {
    this.threads = this.threads.filter(({ state }) => state !== 'dead');
    while (this.threads.length < count) this.threads.push(new Thread(this.platform));
    return this.threads.slice(0, count);
  }
}
