/** Takes a plan to pixels: compiles it, makes its blocks, and chooses tiles, bands and threads. */

import type { BackendName, Compiled } from '../backends/backend.js';
import type { BlockSource, Plan } from '../compile/plan.js';
import type { Rect, Stage } from '../compile/stage.js';
import type { Words } from '../expr/binding.js';
import { BackendChoice, type Backend } from './backend-choice.js';
import type { RowReader } from './band.js';
import { ThreadCrew } from './crew.js';
import { dispatch } from './dispatch.js';
import { Lru } from './lru.js';
import type { Pool } from './pool.js';
import type { BandChunks, ReadyStage, Task } from './task.js';
import { chooseSweep, chooseTile, cutIntoBands } from './tiles.js';

export interface RunOptions {
  readonly backend?: BackendName;
  readonly onBackend?: (backend: BackendName) => void;
  readonly threads?: number;
  /** Without `threads`, how many cores to leave to others. */
  readonly spareCores?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
  /** Replaces the size that suits the plan. The width is a multiple of 4. */
  readonly tile?: Task['tile'];
  /** This render's blocks so far. The cache may be too small for them, and none must be made twice. */
  readonly made?: Map<string, Words>;
}

export interface BandOptions extends RunOptions {
  readonly encodings?: readonly unknown[];
  /** The height of every band but the last is a multiple of this. */
  readonly rowMultiple?: number;
  readonly bottomUp?: boolean;
  readonly read?: RowReader;
}

const BLOCK_CACHE_BYTES = 128 * 2 ** 20;
const KERNEL_CACHE_INSTRUCTIONS = 1_000_000;

/** A smaller render counts as a preview, whose buffers are cached for the next edit. */
export const isLarge = ({ width, height }: Rect) => width * height > 1024 * 1024;

// In estimated operations, of which a thread does some ten thousand a microsecond.
const WORTH_STARTING_WORKERS = 1e9;
const WORTH_WAKING_WORKERS = 4e7;
const ENCODING_ONE_BYTE = 100;

/** Kernels, blocks and workers are kept from one render to the next. */
export class Runner {
  private readonly backends: BackendChoice;
  private readonly kernels = new Lru<Compiled>(KERNEL_CACHE_INSTRUCTIONS);
  private readonly blocks = new Lru<Words>(BLOCK_CACHE_BYTES);
  /** Those of the last render, even if the cache is too small for them: the next tile or frame needs them again. */
  private lastBlocks: ReadonlyMap<string, Words> = new Map();

  constructor(private readonly pool: Pool) {
    this.backends = new BackendChoice(pool.platform);
  }

  /** Fills one array for each store of the plan with `rect`'s rows. */
  async fill(plan: Plan, rect: Rect, arrays: readonly Words[], options: RunOptions): Promise<void> {
    const read: RowReader = (store, band, rows) => {
      const { buffer, byteOffset } = arrays[store]!;
      new Uint8Array(buffer, byteOffset + ((band.y - rect.y) * rows.length) / band.height).set(rows);
    };
    const bands = this.bands(plan, rect, { ...options, read });
    while (!(await bands.next()).done);
  }

  async *bands(
    plan: Plan,
    rect: Rect,
    options: BandOptions,
  ): AsyncGenerator<{ band: Rect; chunks: BandChunks }> {
    const { signal, read, encodings = [], spareCores = 0 } = options;
    signal?.throwIfAborted();
    const { stores } = plan.stages.at(-1)!.program;
    const pixels = rect.width * rect.height;
    const pixelBytes = stores.reduce((total, { bytes }) => total + bytes, 0);
    const backend = await this.backends.choose(options.backend, plan, rect);
    options.onBackend?.(backend.name);
    const cost = plan.cost * (backend.name === 'reference' ? 100 : 1);
    const work = pixels * (cost + (encodings.some(Boolean) ? ENCODING_ONE_BYTE * pixelBytes : 0));
    const worthThreads = work > (this.pool.isWarm ? WORTH_WAKING_WORKERS : WORTH_STARTING_WORKERS);
    const threads =
      options.threads ?? (worthThreads ? Math.max(1, this.pool.platform.cores - spareCores) : 1);
    // Workers start while this thread compiles.
    if (worthThreads) this.pool.take(threads - 1);

    const blocks = new Map<string, Words>();
    const { made = new Map<string, Words>() } = options;
    for (const [key, source] of plan.blocks) {
      if (!made.has(key)) made.set(key, await this.block(key, source, { ...options, made }));
      blocks.set(key, made.get(key)!);
    }
    if (!options.made && blocks.size > 0) this.lastBlocks = blocks;
    const stages = plan.stages.map((stage) => this.compile(stage, backend));
    const keepsWindows = !isLarge(rect);
    const chosen = chooseTile(plan.stages, cost, keepsWindows);
    const mayBeSwept = !keepsWindows && !options.tile && !options.bottomUp;
    const swept = mayBeSwept ? chooseSweep(plan.stages, rect, pixelBytes, threads, cost) : undefined;
    const { tile = options.tile, sweep } = swept ?? {};
    const task = {
      backend: backend.name,
      stages,
      blocks,
      keepsWindows,
      tile: tile ?? chosen.tile,
      encodings,
      top: rect.y,
    };
    const bands = cutIntoBands(rect, pixelBytes, threads, chosen.bands, { ...options, tile });

    let done = 0;
    const waitForWorkers = options.threads !== undefined;
    const onDone = ({ height }: Rect) => options.onProgress?.((done += height) / rect.height);
    yield* dispatch(this.pool, task, bands, { threads, waitForWorkers, signal, read, sweep, onDone });
  }

  private compile({ program, ...stage }: Stage, { name, compile }: Backend): ReadyStage {
    const key = name + stage.programHash;
    const compiled =
      this.kernels.get(key) ?? this.kernels.set(key, compile(program), program.code.length + 100);
    return { ...stage, program: { step: program.step, stores: program.stores }, compiled };
  }

  private async block(
    key: string,
    source: BlockSource,
    { backend, threads, spareCores, signal, made }: RunOptions,
  ): Promise<Words> {
    const known = this.blocks.get(key) ?? this.lastBlocks.get(key);
    if (known) return known;
    let words: Words;
    if ('make' in source) words = source.make();
    else {
      const { plan, width, height } = source;
      const crew = new ThreadCrew(this.pool, {
        threads: threads ?? Math.max(1, this.pool.platform.cores - (spareCores ?? 0)),
        insists: threads !== undefined,
        signal,
      });
      const planes = plan.stages.at(-1)!.program.stores.map(() => crew.array(Float32Array, width * height));
      // Waiting for workers to start would take longer than most blocks do.
      await this.fill(plan, { x: 0, y: 0, width, height }, planes, {
        backend,
        spareCores,
        signal,
        made,
        threads: threads === 1 ? 1 : undefined,
      });
      words = await source.compute(planes, crew.pause, crew);
      crew.finish(words);
    }
    return this.blocks.set(key, words, words.byteLength);
  }
}
