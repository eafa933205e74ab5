/** Cuts a render into bands, which threads share, and those into tiles. */

import { CALL_SIZE } from '../compile/program.js';
import { windowsFor, type Rect, type Stage } from '../compile/stage.js';
import type { Task } from './task.js';

const BAND_BYTES = { plain: 4 * 2 ** 20, filtered: 48 * 2 ** 20 };
/** In estimated operations. */
const LONGEST_TILE = 4e8;
/** A tile twice as wide is taken if its buffers fit in so many bytes, and have this share of the texels per pixel. */
const WIDER_TILE = { bytes: 96 * 2 ** 20, texels: 0.97 };

/** Filters want large tiles, to spend less on margins; costly graphs want small ones, to cancel promptly. */
export function chooseTile(stages: readonly Stage[], cost: number, mayWiden: boolean): Task['tile'] {
  if (stages.length === 1) {
    return {
      width: CALL_SIZE,
      height: Math.max(1, Math.min(CALL_SIZE, Math.floor(LONGEST_TILE / cost / CALL_SIZE))),
    };
  }
  const windowsOf = (width: number, height: number) =>
    windowsFor(stages, stages.length - 1, { x: 0, y: 0, width, height }).slice(0, -1);
  const side = 2 * CALL_SIZE;
  const widest = Math.max(
    ...windowsOf(side, side)
      .filter(Boolean)
      .map((window) => window!.width),
  );
  // Supersampling and level of detail read far more texels than they write.
  const shrink = Math.max(1, Math.floor(widest / side / 2));
  const height = Math.max(16, (side / shrink) & ~3);

  const bytesFor = (width: number) =>
    windowsOf(width, height).reduce(
      (bytes, rect, index) =>
        bytes + (rect ? 4 * stages[index]!.program.stores.length * rect.width * rect.height : 0),
      0,
    );
  const pays = (wider: number) =>
    bytesFor(wider) <= WIDER_TILE.bytes && bytesFor(wider) < 2 * WIDER_TILE.texels * bytesFor(wider / 2);
  let width = height;
  while (mayWiden && pays(2 * width)) width *= 2;
  return { width, height };
}

export function cutIntoBands(
  rect: Rect,
  pixelBytes: number,
  threads: number,
  filtered: boolean,
  options: { readonly rowMultiple?: number; readonly bottomUp?: boolean; readonly tile?: Task['tile'] },
): Rect[] {
  const { rowMultiple = 16, bottomUp, tile } = options;
  const fits = BAND_BYTES[filtered ? 'filtered' : 'plain'] / (rect.width * pixelBytes);
  const fairShare = threads > 1 ? rect.height / threads / (filtered ? 2 : 4) : Infinity;
  const rows =
    tile?.height ??
    Math.min(filtered ? 2 * CALL_SIZE : CALL_SIZE, fits, Math.max(fairShare, filtered ? 128 : 0));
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
