/** What is sent to a thread. All of it survives structured cloning. */

import type { BackendName, CodeMapper, Compiled } from '../backends/backend.js';
import type { Program } from '../compile/program.js';
import type { Stage } from '../compile/stage.js';
import type { Pause, Words } from '../expr/binding.js';

export interface ReadyStage extends Omit<Stage, 'program'> {
  readonly program: Pick<Program, 'step' | 'stores'>;
  readonly compiled: Compiled;
}

/** A plan with its kernels compiled and its blocks made. */
export interface Task {
  readonly backend: BackendName;
  readonly stages: readonly ReadyStage[];
  readonly blocks: ReadonlyMap<string, Words>;
  /** Cache every buffer, so that the next edit finds them. Large renders would only flush the cache. */
  readonly keepsWindows: boolean;
  /** In a sweep a tile is as wide as its band, whatever `width` says, and leaves its margins to the next. */
  readonly tile: { readonly width: number; readonly height: number; readonly sweeps?: boolean };
  /** For each store of the last stage: what to tell `Host.encode`, if its rows are to be encoded. */
  readonly encodings: readonly unknown[];
  /** The row that `Host.encode` counts from. */
  readonly top: number;
}

/** For each store, its rows or what they were encoded to. */
export type BandChunks = Uint8Array[][];

export const buffersOf = (chunks: BandChunks) => chunks.flat().map(({ buffer }) => buffer as ArrayBuffer);

/** What a thread needs from its surroundings. */
export interface Host {
  /** Resolves after the events that are waiting have run. */
  nextTurn(): Promise<void>;
  readonly mapCode?: CodeMapper;
  /** Where the platform has a quicker one than formats/checksums.ts. */
  readonly crc32?: (data: Uint8Array) => number;
  /** The rows are valid only until it returns. */
  encode(
    encoding: unknown,
    rows: Uint8Array,
    band: { y: number; height: number },
  ): Uint8Array[] | Promise<Uint8Array[]>;
  /** Loads what `mapCode` and `encode` would on their first calls. */
  prepare?(): void;
}

/** The reason for stopping the bands of a task that is over. The default one would take a stack trace each time. */
export const CLOSED = 'The task was closed.';

/** Gives way to other events every `interval` milliseconds, and throws once `signal` is aborted. */
export function pacer(host: Host, signal: AbortSignal | undefined, interval = 8): Pause {
  // Node would load a module for `performance`. A clock that is set back costs one turn.
  let lastTurn = Date.now();
  return async () => {
    if (Math.abs(Date.now() - lastTurn) >= interval) {
      await host.nextTurn();
      lastTurn = Date.now();
    }
    signal?.throwIfAborted();
  };
}
