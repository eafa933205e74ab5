import { repeat, type Float, type Int } from '../../engine/index.js';

export type Join = (kept: readonly Float[], next: readonly Float[]) => Float[];

/** Joins `count` lists of values, one at least, in order. In a shader that is a loop, which keeps it short. */
export function fold(count: number, join: Join, read: (index: Int) => readonly Float[]): readonly Float[] {
  return repeat(count, { kept: [] as readonly Float[] }, ({ kept }, index) => ({
    kept: kept.length === 0 ? read(index) : join(kept, read(index)),
  })).kept;
}
