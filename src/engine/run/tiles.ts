/** Cuts a render into bands, which threads share, and those into tiles. */

import { CALL_SIZE } from '../compile/program.js';
import { windowsFor, type Rect, type Stage } from '../compile/stage.js';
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

  const bytesFor = (across: number, down: number) =>
    windowsOf(across, down)
      .slice(0, -1)
      .reduce(
        (bytes, rect, index) => bytes + 4 * stages[index]!.program.stores.length * rect!.width * rect!.height,
        0,
      );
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
