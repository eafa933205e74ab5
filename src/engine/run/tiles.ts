/** Cuts a render into bands, which threads share, and those into tiles. */

import { CALL_SIZE } from '../compile/program.js';
import { windowsFor, workFor, type Rect, type Stage } from '../compile/stage.js';
import type { DispatchOptions } from './dispatch.js';
import { SWEEP_ROOM } from './sweep.js';
import type { Task } from './task.js';

type Tile = Task['tile'];

/** In estimated operations. A render cannot be cancelled within a tile's stage. */
const [LONGEST_TILE, LONGEST_WIDE_TILE] = [4e8, 2e10];
/** The side of a tile behind filters, and the least height that one is cut to. */
const [USUAL_SIDE, LEAST_ROWS] = [2 * CALL_SIZE, 128];
/** A tile is worth doubling if that saves this share of its buffers' texels. */
const WORTH_SAVING = 0.03;
const MOST_TILE_BYTES = 96 * 2 ** 20;

/** How bands may be cut: the most rows and bytes in one, and the least rows that are worth a thread. */
export interface BandLimits {
  readonly rows: number;
  readonly bytes: number;
  readonly leastRows: number;
  readonly perThread: number;
}

const PLAIN_BANDS: BandLimits = { rows: CALL_SIZE, bytes: 4 * 2 ** 20, leastRows: 0, perThread: 4 };
const FILTERED_BANDS: BandLimits = {
  rows: USUAL_SIDE,
  bytes: 48 * 2 ** 20,
  leastRows: LEAST_ROWS,
  perThread: 2,
};

/** Of the windows behind the last stage. */
const bytesOf = (stages: readonly Stage[], windows: readonly (Rect | undefined)[]) =>
  windows
    .slice(0, -1)
    .reduce(
      (bytes, rect, index) => bytes + 4 * stages[index]!.program.stores.length * rect!.width * rect!.height,
      0,
    );

/**
 * Wide margins want large tiles, to be computed less often. Narrow ones want small tiles, which stay in the processor's
 * cache, and so do costly graphs, to cancel promptly. A preview keeps one shape, so that the next edit finds its buffers.
 */
export function chooseTile(
  stages: readonly Stage[],
  cost: number,
  isPreview: boolean,
): { tile: Tile; bands: BandLimits } {
  if (stages.length === 1) {
    const height = Math.max(1, Math.min(CALL_SIZE, Math.floor(LONGEST_TILE / cost / CALL_SIZE)));
    return { tile: { width: CALL_SIZE, height }, bands: PLAIN_BANDS };
  }
  const windowsOf = (width: number, height: number) =>
    windowsFor(stages, stages.length - 1, { x: 0, y: 0, width, height });
  const widest = Math.max(...windowsOf(USUAL_SIDE, USUAL_SIDE).flatMap((window) => window!.width));
  // Supersampling and level of detail read far more texels than they write.
  const shrink = Math.max(1, Math.floor(widest / USUAL_SIDE / 2));
  const side = Math.max(16, (USUAL_SIDE / shrink) & ~3);
  let [width, height] = [side, side];
  if (isPreview) return { tile: { width, height }, bands: FILTERED_BANDS };

  const bytesFor = (across: number, down: number) => bytesOf(stages, windowsOf(across, down));
  const saves = (whole: number, half: number) => whole < 2 * half * (1 - WORTH_SAVING);
  while (
    2 * width * height * cost <= LONGEST_WIDE_TILE &&
    bytesFor(2 * width, height) <= MOST_TILE_BYTES &&
    saves(bytesFor(2 * width, height), bytesFor(width, height))
  )
    width *= 2;
  // Each thread has pages and kept cells of its own, so thin bands would make every thread compute them all.
  if (stages.some(({ kept, pages }) => kept || pages.length > 0) || shrink > 1)
    return { tile: { width, height }, bands: FILTERED_BANDS };
  while (height > LEAST_ROWS && !saves(bytesFor(width, height), bytesFor(width, height / 2))) height /= 2;
  return { tile: { width, height }, bands: { ...FILTERED_BANDS, rows: height } };
}

/** Fewer rows would fit the cache better, but each kernel call computes again what is hoisted out of its rows. */
const STRIP_ROWS = 64;
/** What a thread may have done before the reader takes it, as raw pixels. */
const MOST_BYTES_AHEAD = 48 * 2 ** 20;
/** Kept stages pay for their cells and for the margins of tiles, which their estimate leaves out. */
const KEEPING_COSTS = 1.25;

/** How to sweep a rectangle, unless a strip's buffers are too large or keeping a coarse grid is much less work. */
export function chooseSweep(
  stages: readonly Stage[],
  { x, y, width, height }: Rect,
  pixelBytes: number,
  threads: number,
  cost: number,
): { tile: Tile; sweep: DispatchOptions['sweep'] } | undefined {
  if (stages.length === 1 || height <= STRIP_ROWS || width * STRIP_ROWS * cost > LONGEST_WIDE_TILE)
    return undefined;
  const last = stages.length - 1;
  const unkept = stages.map((stage) => ({ ...stage, kept: undefined }));
  const strip = { x, y, width, height: STRIP_ROWS };
  if (SWEEP_ROOM * bytesOf(stages, windowsFor(unkept, last, strip)) > MOST_TILE_BYTES) return undefined;

  const ahead = Math.max(3, Math.floor(MOST_BYTES_AHEAD / (width * STRIP_ROWS * pixelBytes)));
  const strips = Math.max(
    2,
    Math.min(Math.ceil(height / threads / STRIP_ROWS), threads > 1 ? ahead : Infinity),
  );
  const share = { ...strip, height: strips * STRIP_ROWS };
  const [first, all] = [workFor(unkept, last, strip), workFor(unkept, last, share)];
  if (all > KEEPING_COSTS * workFor(stages, last, share)) return undefined;
  const restart = first / ((all - first) / (strips - 1)) - 1;
  return { tile: { width, height: STRIP_ROWS, sweeps: true }, sweep: { restart, ahead } };
}

export function cutIntoBands(
  rect: Rect,
  pixelBytes: number,
  threads: number,
  limits: BandLimits,
  options: { readonly rowMultiple?: number; readonly bottomUp?: boolean; readonly tile?: Tile },
): Rect[] {
  const { rowMultiple = 16, bottomUp, tile } = options;
  const fits = limits.bytes / (rect.width * pixelBytes);
  const fairShare = threads > 1 ? rect.height / threads / limits.perThread : Infinity;
  const rows = tile?.height ?? Math.min(limits.rows, fits, Math.max(fairShare, limits.leastRows));
  const units = Math.ceil(rect.height / rowMultiple);
  const fewest = Math.ceil(units / Math.max(1, Math.floor(rows / rowMultiple)));
  // Bands of one height, and as many for each thread, end together.
  const count = fewest > threads && !tile ? Math.ceil(fewest / threads) * threads : fewest;
  const height = Math.ceil(units / count) * rowMultiple;
  const bands: Rect[] = [];
  for (let y = 0; y < rect.height; y += height)
    bands.push({ ...rect, y: rect.y + y, height: Math.min(height, rect.height - y) });
  return bottomUp ? bands.reverse() : bands;
}
