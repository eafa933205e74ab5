/**
 * A coarse copy of a picture in which thin peaks keep their height. The mean alone would flatten them, and
 * the highest value alone would lift every slope and move every edge.
 */

import { filterRaster, POOLS, type Float, type Pool, type Pooled, type Raster } from '../../engine/index.js';

type Kind = 'highest' | 'lowest';

const SIDES = [-1, 0, 1];

/** Pools `count` channels by their mean, and then gives them again by their extreme. It takes such pairs too. */
export function meanAnd(kind: Kind, count: number): Pool {
  const part = (texels: readonly Pooled[], start: number, end?: number) =>
    texels.map((texel) => ({ ...texel, values: texel.values.slice(start, end) }));
  return {
    reach: 0.5,
    join: (texels, ...rest) => [
      ...POOLS.mean.join(part(texels, 0, count), ...rest),
      ...POOLS[kind].join(part(texels, -count), ...rest),
    ],
  };
}

/** The mean, plus `gain` times what the extreme stands out from all means around it, up to the extreme. */
export function keepExtremes(pooled: Raster, kind: Kind, count: number, gain: number): Raster {
  const outer = (a: Float, b: Float) => (kind === 'highest' ? a.max(b) : a.min(b));
  const inner = (a: Float, b: Float) => (kind === 'highest' ? a.min(b) : a.max(b));
  return filterRaster(pooled, (near) => {
    const own = near(0, 0);
    return own.slice(0, count).map((mean, channel) => {
      const around = SIDES.flatMap((dy) => SIDES.map((dx) => near(dx, dy)[channel]!)).reduce(outer);
      const extreme = own.at(channel - count)!;
      return inner(extreme, outer(extreme, around).sub(around).mul(gain).add(mean));
    });
  });
}
