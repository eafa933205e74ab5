/** The workers that all renders share. */

import { platform } from '#platform';
import { Pool } from '../engine/run/pool.js';

export const pool = new Pool(platform);

/** With fewer pixels in all, or for each worker, it depends on the graph whether workers are worth starting. */
const WORTH_PREPARING = { inAll: 2 ** 20, each: 2 ** 18 };

/** For an export whose size is known before its graph is. */
export function prepareThreads(pixels: number, threads = platform.cores): void {
  const workers = Math.min(threads, platform.cores) - 1;
  if (pixels < Math.max(WORTH_PREPARING.inAll, workers * WORTH_PREPARING.each)) return;
  for (const thread of pool.take(workers)) thread.prepare();
}
