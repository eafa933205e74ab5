/** Runs stages on one thread: finds the windows, pages and blocks that a rectangle needs, and calls kernels. */

import { cached } from '../../graph/records.js';
import type { BackendName, CodeMapper, Kernel } from '../backends/backend.js';
import { instantiate } from '../backends/instantiate.js';
import { CALL_SIZE, FRAME } from '../compile/program.js';
import { windowsFor, type Rect, type Slot } from '../compile/stage.js';
import { assemble, copy, type CellStore } from './cells.js';
import { Heap, type Allocation } from './heap.js';
import { Lru } from './lru.js';
import { groupSizeOf, rectOfPages, type Paged } from './page-groups.js';
import type { ReadyStage, Task } from './task.js';
import { planeOf, planesOf, type Target, type Window } from './window.js';

const CACHE_BYTES = 128 * 2 ** 20;
const MOST_KERNELS = 512;
/** The most that the pages read by one kernel call may add up to. */
const MOST_PAGE_BYTES = 512 * 2 ** 20;

/** A kernel call under way, and the pages that it has been given. */
interface Call {
  readonly task: Task;
  readonly stage: ReadyStage;
  readonly pages: Set<Allocation>;
  pageBytes: number;
}

const keyOf = ({ hash }: ReadyStage, { x, y, width, height }: Rect) => `${hash}@${x},${y},${width},${height}`;

export class Machine {
  readonly heap: Heap;
  private readonly kernels = new Lru<Kernel>(MOST_KERNELS);
  private readonly cache = new Lru<Allocation>(CACHE_BYTES, (memory) => this.heap.release(memory));
  /** The blocks of the task at hand. One that is too large for the cache must not be copied in for every call. */
  private readonly pinned = new Map<string, Allocation>();
  private readonly groupSizes = new WeakMap<Paged, number>();
  private readonly calls: Call[] = [];

  constructor(
    backend: BackendName,
    private readonly mapCode?: CodeMapper,
  ) {
    this.heap = new Heap(backend !== 'reference');
  }

  /**
   * Writes `rect` of a stage, with its width rounded up to whole vectors, to one target per store. Where
   * that takes many pieces or large stages, it yields between them.
   */
  *run(task: Task, last: number, rect: Rect, targets: readonly Target[]): Generator<void> {
    const { stages } = task;
    const windows = new Map<number, Window>();
    const lastReader: number[] = [];
    // The windows behind a page are many times its size, and would push the pages out of the cache.
    const keepsWindows = task.keepsWindows && this.calls.length === 0;
    try {
      const rects = windowsFor(stages, last, rect, (index, wanted) => {
        const memory = keepsWindows ? this.hold(keyOf(stages[index]!, wanted)) : undefined;
        if (memory) windows.set(index, { rect: wanted, memory });
        return memory || stages[index]!.kept ? undefined : wanted;
      });
      rects.forEach((_, index) => stages[index]!.windows.forEach(({ stage }) => (lastReader[stage] = index)));

      for (const [index, wanted] of rects.entries()) {
        if (!wanted) continue;
        const stage = stages[index]!;
        if (index === last) this.call(task, stage, wanted, targets, windows);
        else if (!windows.has(index)) {
          const window = this.allocate(stage, wanted);
          windows.set(index, window);
          if (stage.kept) yield* this.assemble(task, index, window);
          else this.call(task, stage, wanted, planesOf(stage, window), windows);
          if (keepsWindows) this.keep(keyOf(stage, wanted), window.memory);
        }
        for (const { stage: source } of stage.windows) {
          const window = lastReader[source] === index && windows.get(source);
          if (window && windows.delete(source)) this.heap.release(window.memory);
        }
        if (index < last && wanted.width * wanted.height > CALL_SIZE * CALL_SIZE) yield;
      }
    } finally {
      for (const { memory } of windows.values()) this.heap.release(memory);
    }
  }

  /** What the cache has under a key. The caller releases it. */
  private hold(key: string): Allocation | undefined {
    const memory = this.cache.get(key);
    if (memory) memory.holders++;
    return memory;
  }

  private keep(key: string, memory: Allocation): Allocation {
    memory.holders++;
    return this.cache.set(key, memory, memory.size);
  }

  private allocate({ program }: ReadyStage, rect: Rect): Window {
    return { rect, memory: this.heap.allocate(4 * program.stores.length * rect.width * rect.height) };
  }

  private assemble(task: Task, index: number, window: Window): Generator<void> {
    const stage = task.stages[index]!;
    const store: CellStore = {
      heap: this.heap,
      channels: stage.program.stores.length,
      hold: (cell) => this.hold(`${stage.hash}#${cell}`),
      keep: (cell, memory) => this.keep(`${stage.hash}#${cell}`, memory),
      compute: (piece) => this.run(task, index, piece.rect, planesOf(stage, piece)),
    };
    return assemble(store, stage.kept!, window);
  }

  /** Computes and caches the group of pages that one lies in. The caller releases that one. */
  private computePage(task: Task, paged: Paged, pageX: number, pageY: number): Allocation {
    const { stage: index, size } = paged;
    const stage = task.stages[index]!;
    const count = cached(this.groupSizes, paged, () => groupSizeOf(task.stages, paged));
    const [left, top] = [count * Math.floor(pageX / count), count * Math.floor(pageY / count)];
    const group = this.allocate(stage, rectOfPages(size, left, top, count));
    try {
      // A kernel is waiting, so there can be no pause.
      Array.from(
        stage.kept
          ? this.assemble(task, index, group)
          : this.run(task, index, group.rect, planesOf(stage, group)),
      );
      if (count === 1) {
        group.memory.holders++;
        return this.keep(keyOf(stage, group.rect), group.memory);
      }
      const cut = (x: number, y: number) => {
        const page = this.allocate(stage, rectOfPages(size, x, y));
        copy({ heap: this.heap, channels: stage.program.stores.length }, group, page);
        return this.keep(keyOf(stage, page.rect), page.memory);
      };
      for (let y = top; y < top + count; y++)
        for (let x = left; x < left + count; x++)
          if (x !== pageX || y !== pageY) this.heap.release(cut(x, y));
      return cut(pageX, pageY);
    } finally {
      this.heap.release(group.memory);
    }
  }

  private block(task: Task, key: string): Allocation {
    if (!this.pinned.has(key)) {
      for (const [other, memory] of this.pinned)
        if (!task.blocks.has(other) && this.pinned.delete(other)) this.heap.release(memory);
      this.pinned.set(key, this.hold(key) ?? this.copyBlock(task, key));
    }
    return this.pinned.get(key)!;
  }

  private copyBlock(task: Task, key: string): Allocation {
    const { buffer, byteOffset, byteLength } = task.blocks.get(key)!;
    const memory = this.heap.allocate(byteLength);
    this.heap.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), memory.address);
    return this.keep(key, memory);
  }

  private readonly page = (source: number, pageX: number, pageY: number): number => {
    const call = this.calls.at(-1)!;
    const { task } = call;
    const paged = call.stage.pages[source]!;
    const key = keyOf(task.stages[paged.stage]!, rectOfPages(paged.size, pageX, pageY));
    const memory = this.hold(key) ?? this.computePage(task, paged, pageX, pageY);
    if (call.pages.has(memory)) this.heap.release(memory);
    else call.pageBytes += memory.size;
    call.pages.add(memory);
    if (call.pageBytes > MOST_PAGE_BYTES) {
      throw new RangeError(
        'A filter is sampled at positions too scattered to fit in memory: weaken the warp after it.',
      );
    }
    return memory.address;
  };

  private kernel({ programHash, compiled }: ReadyStage): Kernel {
    const { kernels, heap, page, mapCode } = this;
    return (
      kernels.get(programHash) ?? kernels.set(programHash, instantiate(compiled, heap, page, mapCode), 1)
    );
  }

  /** Runs one stage's kernel, on windows that are at hand. */
  call(
    task: Task,
    stage: ReadyStage,
    rect: Rect,
    targets: readonly Target[],
    windows: ReadonlyMap<number, Window>,
  ): void {
    const { heap } = this;
    const { stores } = stage.program;
    const frame = heap.allocate(stage.compiled.frameBytes);
    const valueOf = (slot: Slot): number => {
      if (slot.kind === 'block') return this.block(task, slot.key).address;
      const window = windows.get(slot.stage)!;
      const { address, stride } = planeOf(window, slot.kind === 'origin' ? slot.channel : 0);
      return slot.kind === 'stride' ? stride : address - window.rect.y * stride - window.rect.x * 4;
    };
    const write = (index: number, value: number) => (heap.words[frame.address / 4 + index] = value);

    try {
      const uniforms = FRAME.uniforms(stores.length);
      heap.words.set(stage.uniforms, frame.address / 4 + uniforms);
      for (const [index, slot] of stage.slots) write(uniforms + index, valueOf(slot));
      const kernel = this.kernel(stage);
      // The native back end takes up to 32 columns at a time.
      const width = 32 * Math.ceil(rect.width / Math.ceil(rect.width / CALL_SIZE) / 32);
      const height = Math.ceil(rect.height / Math.ceil(rect.height / CALL_SIZE));
      for (let y = 0; y < rect.height; y += height) {
        for (let x = 0; x < rect.width; x += width) {
          write(FRAME.x, rect.x + x);
          write(FRAME.y, rect.y + y);
          write(FRAME.width, Math.min(width, rect.width - x));
          write(FRAME.height, Math.min(height, rect.height - y));
          targets.forEach(({ address, stride }, index) => {
            write(FRAME.store(index), address + y * stride + x * stores[index]!.bytes);
            write(FRAME.store(index) + 1, stride);
          });
          this.invoke(kernel, frame.address, { task, stage, pages: new Set(), pageBytes: 0 });
        }
      }
    } finally {
      heap.release(frame);
    }
  }

  private invoke(kernel: Kernel, frame: number, call: Call): void {
    this.calls.push(call);
    try {
      kernel(frame);
    } finally {
      this.calls.pop();
      for (const memory of call.pages) this.heap.release(memory);
    }
  }
}
