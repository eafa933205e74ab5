/** The workers that all renders share. */

import { platform } from '#platform';
import { Pool } from '../engine/run/pool.js';

export const pool = new Pool(platform);

/** From this many pixels on, compressing the files is worth starting workers for, whatever the graph. */
const WORTH_PREPARING = 2 ** 20;

/** For an export whose size is known before its graph is. */
export function prepareThreads(pixels: number, threads = platform.cores): void {
  if (pixels >= WORTH_PREPARING)
    for (const thread of pool.take(Math.min(threads, platform.cores) - 1)) thread.prepare();
}
