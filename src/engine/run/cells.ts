/**
 * A kept raster is cached in small square cells, and a window of it is put together from those. So the
 * margins that tiles share are computed once, and never more than one piece of its source is in memory.
 */

import { paddedWidth, type Stage } from '../compile/stage.js';
import type { Allocation, Heap } from './heap.js';
import type { Window } from './window.js';

/** A cell spans about this many texels of the source, but has at least so many of its own. */
const CELL = { source: 128, least: 16 };
/** A piece spans about this many texels of the source. */
const PIECE = 768;

export interface CellStore {
  readonly heap: Heap;
  readonly channels: number;
  /** The caller releases it. */
  hold(cell: string): Allocation | undefined;
  keep(cell: string, memory: Allocation): void;
  compute(window: Window): Iterable<void>;
}

/** A run of a window's texels that lies in one cell. */
interface Span {
  readonly cell: number;
  readonly inCell: number;
  readonly inWindow: number;
  readonly length: number;
}

function spansOf(side: number, start: number, count: number, period: number | undefined): Span[] {
  const spans: Span[] = [];
  for (let inWindow = 0; inWindow < count;) {
    const texel = period ? (((start + inWindow) % period) + period) % period : start + inWindow;
    const cell = Math.floor(texel / side);
    const length = Math.min(count - inWindow, Math.min((cell + 1) * side, period ?? Infinity) - texel);
    spans.push({ cell, inCell: texel - cell * side, inWindow, length });
    inWindow += length;
  }
  return spans;
}

/** The spans' cells, in runs of at most `most` neighbours. */
function runsOf(spans: readonly Span[], most: number): number[][] {
  const runs: number[][] = [];
  for (const cell of [...new Set(spans.map((span) => span.cell))].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && run.length < most && run.at(-1) === cell - 1) run.push(cell);
    else runs.push([cell]);
  }
  return runs;
}

const cellWindow = (side: number, column: number, row: number, memory: Allocation): Window => ({
  rect: { x: column * side, y: row * side, width: side, height: side },
  memory,
});

/** Copies what two windows have in common. */
export function copy(
  { heap: { words }, channels }: Pick<CellStore, 'heap' | 'channels'>,
  from: Window,
  to: Window,
): void {
  const [a, b] = [from.rect, to.rect];
  const [left, right] = [Math.max(a.x, b.x), Math.min(a.x + a.width, b.x + b.width)];
  const [top, bottom] = [Math.max(a.y, b.y), Math.min(a.y + a.height, b.y + b.height)];
  const indexIn = ({ rect, memory }: Window, channel: number, y: number) =>
    memory.address / 4 + (channel * rect.height + y - rect.y) * rect.width + left - rect.x;
  for (let channel = 0; channel < channels; channel++) {
    for (let y = top; y < bottom; y++) {
      const start = indexIn(from, channel, y);
      words.copyWithin(indexIn(to, channel, y), start, start + right - left);
    }
  }
}

/** Fills the window of a kept stage. It yields after each piece that it computes. */
export function* assemble(
  store: CellStore,
  { ratio, period }: NonNullable<Stage['kept']>,
  window: Window,
): Generator<void> {
  const { heap, channels } = store;
  const { rect } = window;
  const side = Math.max(CELL.least, Math.floor(CELL.source / ratio));
  const cells = new Map<string, Allocation>();

  function* computePiece(missing: readonly (readonly [number, number])[]): Generator<void> {
    const [[x, width], [y, height]] = ([0, 1] as const).map((axis) => {
      const indices = missing.map((cell) => cell[axis]);
      const start = Math.min(...indices) * side;
      return [start, Math.min((Math.max(...indices) + 1) * side, period?.[axis] ?? Infinity) - start];
    }) as [[number, number], [number, number]];
    const piece = {
      rect: { x, y, width: paddedWidth(width), height },
      memory: heap.allocate(4 * channels * paddedWidth(width) * height),
    };
    try {
      yield* store.compute(piece);
      for (const [column, row] of missing) {
        const memory = heap.allocate(4 * channels * side * side);
        cells.set(`${column},${row}`, memory);
        copy(store, piece, cellWindow(side, column, row, memory));
        store.keep(`${column},${row}`, memory);
      }
    } finally {
      heap.release(piece.memory);
    }
    yield;
  }

  function paste(across: Span, down: Span): void {
    const { words } = heap;
    const from = cells.get(`${across.cell},${down.cell}`)!.address / 4 + across.inCell;
    const to = window.memory.address / 4 + across.inWindow;
    for (let channel = 0; channel < channels; channel++) {
      for (let y = 0; y < down.length; y++) {
        const start = from + (channel * side + down.inCell + y) * side;
        const target = to + (channel * rect.height + down.inWindow + y) * rect.width;
        words.copyWithin(target, start, start + across.length);
      }
    }
  }

  const [across, down] = [
    spansOf(side, rect.x, rect.width, period?.[0]),
    spansOf(side, rect.y, rect.height, period?.[1]),
  ];
  const most = Math.max(1, Math.floor(PIECE / ratio / side));
  try {
    for (const rows of runsOf(down, most)) {
      for (const columns of runsOf(across, most)) {
        const wanted = rows.flatMap((row) => columns.map((column) => [column, row] as const));
        for (const cell of wanted) {
          const memory = store.hold(cell.join());
          if (memory) cells.set(cell.join(), memory);
        }
        const missing = wanted.filter((cell) => !cells.has(cell.join()));
        if (missing.length > 0) yield* computePiece(missing);
      }
    }
    for (const rows of down) for (const columns of across) paste(columns, rows);
  } finally {
    for (const memory of cells.values()) heap.release(memory);
  }
}
