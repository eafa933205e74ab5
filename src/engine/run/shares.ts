/** Which band a thread takes next. Bands are numbered in the order in which they are handed over. */

/**
 * In a sweep a thread goes on with the band after its `last`, since starting elsewhere costs as much as `restart`
 * bands. Once that is taken, it takes the lower part of the longest stretch that is `free`, if that saves time.
 * `owned` are the bands that other threads would go on with.
 */
export function nextInSweep(
  free: readonly number[],
  last: number | undefined,
  owned: ReadonlySet<number>,
  restart: number,
): number | undefined {
  if (last !== undefined && free.includes(last + 1)) return last + 1;
  let best = { band: undefined as number | undefined, count: 0 };
  for (let start = 0, end; start < free.length; start = end) {
    for (end = start + 1; free[end] === free[end - 1]! + 1;) end++;
    if (!owned.has(free[start]!)) return free[start];
    // Both threads should end together. The first band of all has its own start to pay for.
    const count = Math.round((end - start - (last === undefined ? 0 : restart)) / 2);
    if (count > best.count) best = { band: free[end - count], count };
  }
  return best.band;
}
