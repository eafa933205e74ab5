/**
 * A sweep renders full-width strips from the top down. Each stage keeps the rows that the next strip needs again, so
 * a filter's margin is computed once and not for every tile, and the buffers are small enough to stay in the cache.
 */

import { paddedWidth, windowsFor, type Rect } from '../compile/stage.js';
import { planesOf, type Target, type Window } from './window.js';
import type { Machine } from './machine.js';
import type { ReadyStage, Task } from './task.js';

/** The rows of a buffer, over those that a strip needs. When it is full, the rows still in use move to its top. */
export const SWEEP_ROOM = 1.5;
/** The texels in a cache line. */
const LINE = 16;

interface Rows extends Window {
  /** The columns that are computed. */
  readonly columns: Pick<Rect, 'x' | 'width'>;
  rect: Rect;
  /** The first row that is not computed yet. */
  end: number;
}

export class Sweep {
  private readonly windows = new Map<number, Rows>();

  constructor(
    private readonly machine: Machine,
    private readonly task: Task,
  ) {}

  /** As `Machine.run` does for the last stage. Any rectangle will do, but the one below the last is the cheapest. */
  *run(rect: Rect, targets: readonly Target[]): Generator<void> {
    const { machine, task, windows } = this;
    const last = task.stages.length - 1;
    const parts: (Rect | undefined)[] = [];
    const rects = windowsFor(
      task.stages,
      last,
      rect,
      (index, wanted) => (parts[index] = this.makeRoom(index, wanted)),
    );
    for (const [index, part] of parts.entries()) {
      if (!part) continue;
      this.fill(task.stages[index]!, windows.get(index)!, part);
      yield;
    }
    machine.call(task, task.stages[last]!, rects[last]!, targets, windows);
  }

  release(): void {
    for (const { memory } of this.windows.values()) this.machine.heap.release(memory);
    this.windows.clear();
  }

  /** Gives the part of `wanted` that is yet to be computed. */
  private makeRoom(index: number, wanted: Rect): Rect | undefined {
    let rows = this.windows.get(index);
    if (!rows || !holds(rows, wanted)) rows = this.allocate(index, wanted);
    const bottom = wanted.y + wanted.height;
    if (wanted.y < rows.rect.y || wanted.y >= rows.end) {
      rows.rect = { ...rows.rect, y: wanted.y };
      rows.end = wanted.y;
    } else if (bottom > rows.rect.y + rows.rect.height) this.scroll(this.task.stages[index]!, rows, wanted.y);
    return bottom > rows.end ? { ...rows.columns, y: rows.end, height: bottom - rows.end } : undefined;
  }

  private allocate(index: number, { x, y, width, height }: Rect): Rows {
    const { heap } = this.machine;
    const old = this.windows.get(index);
    if (old && this.windows.delete(index)) heap.release(old.memory);
    // With an odd number of lines in a row, rows do not compete for the same cache sets.
    const rect = {
      x,
      y,
      width: LINE * (Math.ceil(width / LINE) | 1),
      height: Math.ceil(SWEEP_ROOM * height),
    };
    const memory = heap.allocate(
      4 * this.task.stages[index]!.program.stores.length * rect.width * rect.height,
    );
    const rows = { columns: { x, width }, rect, memory, end: y };
    this.windows.set(index, rows);
    return rows;
  }

  private scroll(stage: ReadyStage, rows: Rows, top: number): void {
    const [from, to] = [top - rows.rect.y, rows.end - rows.rect.y];
    for (const { address, stride } of planesOf(stage, rows))
      this.machine.heap.bytes.copyWithin(address, address + from * stride, address + to * stride);
    rows.rect = { ...rows.rect, y: top };
  }

  /** Of a source that repeats, only one period is computed. */
  private fill(stage: ReadyStage, rows: Rows, part: Rect): void {
    const { machine } = this;
    const { period = Infinity } = stage;
    const width = period < part.width ? paddedWidth(period) : part.width;
    const planes = planesOf(stage, rows, part.y);
    machine.call(this.task, stage, { ...part, width }, planes, this.windows);
    const { bytes } = machine.heap;
    for (let x = period; x < part.width; x *= 2) {
      const length = 4 * Math.min(x, part.width - x);
      for (const { address, stride } of planes)
        for (let row = address; row < address + part.height * stride; row += stride)
          bytes.copyWithin(row + 4 * x, row, row + length);
    }
    rows.end = part.y + part.height;
  }
}

const holds = ({ columns: { x, width }, rect }: Rows, wanted: Rect) =>
  wanted.x >= x && wanted.x + wanted.width <= x + width && wanted.height <= rect.height;
