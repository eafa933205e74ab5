/** Pooling takes a raster to a coarser grid so that every one of its texels counts. */

import type { Grid, Raster, Reach } from '../expr/binding.js';
import { sum } from '../expr/functions.js';
import type { Float } from '../expr/values.js';
import { gridUniform, makeGrid, perAxis, texelIndex, type Axis } from './grid.js';
import { load, rowAddress, tapRow } from './memory.js';
import { keep, makeRaster, placeOn, spanOn } from './raster.js';

/** One of the old texels under a new one. Its edges are in new texels, from the new one's centre. */
export interface Pooled {
  readonly values: readonly Float[];
  readonly from: Float;
  readonly to: Float;
}

/** How to join texels along one axis. */
export interface Pool {
  /** To each side, in new texels. */
  readonly reach: number;
  /** `width` is that of a new texel, in canvas units. */
  join(texels: readonly Pooled[], axis: Axis, width: Float): Float[];
  /** For all steps but the last, where the way is long. By default the same. */
  readonly first?: Pool;
}

const middleOf = (texels: readonly Pooled[]) => texels[(texels.length - 1) >> 1]!.values;

/** `below(t)` is the share of the weight before t. Weighing differences keeps a flat area exactly flat. */
function weighted(reach: number, below: (place: Float) => Float): Pool {
  const weightOf = ({ from, to }: Pooled) =>
    below(to.clamp(-reach, reach)).sub(below(from.clamp(-reach, reach)));
  return {
    reach,
    join: (texels) =>
      middleOf(texels).map((middle, channel) =>
        sum(texels.map((texel) => texel.values[channel]!.sub(middle).mul(weightOf(texel)))).add(middle),
      ),
  };
}

/** A texel that overlaps by less than rounding could explain is outside. */
const EDGE = 0.499;

function extreme(pick: (a: Float, b: Float) => Float): Pool {
  return {
    reach: 0.5,
    join: (texels) =>
      middleOf(texels).map((middle, channel) =>
        texels
          .map(({ values, from, to }) => to.gt(-EDGE).and(from.lt(EDGE)).select(values[channel]!, middle))
          .reduce(pick),
      ),
  };
}

const mean = weighted(0.5, (place) => place);

export const POOLS = {
  /** The mean over the new texel. */
  mean,
  /** A mean that fades out at the neighbours' centres, which leaves far less moiré. Its variance is ⅙. */
  tent: { ...weighted(1, (place) => place.sub(place.mul(place.abs()).mul(0.5))), first: mean },
  highest: extreme((a, b) => a.max(b)),
  lowest: extreme((a, b) => a.min(b)),
} satisfies Record<string, Pool>;

/** One step joins at most this many texels along an axis, and a longer way goes by grids `STRIDE` apart. */
const [MOST_JOINED, STRIDE] = [16, 8];
/** From this ratio on, a tile's margin is so many old texels that it must not be computed twice. */
const WORTH_KEEPING = 4;

function gridFrom(shapeFor: (axis: Axis) => Grid, finer = [1, 1]): Grid {
  return makeGrid({
    resolution: perAxis((axis) => shapeFor(axis).resolution[axis] * finer[axis]!),
    phase: perAxis((axis) => (shapeFor(axis).phase[axis] - 0.5) * finer[axis]! + 0.5),
    period: shapeFor(0).period && perAxis((axis) => shapeFor(axis).period![axis] * finer[axis]!),
  });
}

function poolAlong(raster: Raster, target: Grid, axis: Axis, { reach: half, join }: Pool): Raster {
  const old = raster.grid;
  const grid = gridFrom((other) => (other === axis ? target : old));
  if (grid === old) return raster;
  const ratio = old.resolution[axis] / grid.resolution[axis];
  const count = Math.ceil(2 * half * ratio) + 1;
  const shared = (name: string, value: number) => gridUniform(`${old.id}pool${grid.id}${name}${half}`, value);
  const start = placeOn(old, grid, axis, 'nearest', shared('start', half * ratio));

  const [least, most] = spanOn(old, grid, axis, 'nearest', half * ratio);
  const along = (value: number, across: number) => perAxis((other) => (other === axis ? value : across));
  const reach: Reach = {
    raster,
    ratio: along(ratio, 1),
    min: along(least, 0),
    max: along(most + count - 1, 0),
  };
  const first = start.index.toInt();
  const read = (channel: number, offset: number) =>
    axis === 1
      ? tapRow(rowAddress(raster, channel, first.add(offset)), 0, reach)
      : load(rowAddress(raster, channel, texelIndex(1)).add(first.shl(2)), 4 * offset, reach).asFloat();
  const edge = (offset: number) =>
    start.fraction
      .neg()
      .add(offset - 0.5)
      .div(shared('ratio', ratio))
      .sub(half);
  const texels = Array.from({ length: count }, (_, offset) => ({
    values: raster.channels.map((_, channel) => read(channel, offset)),
    from: edge(offset),
    to: edge(offset + 1),
  }));
  return makeRaster(grid, join(texels, axis, shared('width', 1 / grid.resolution[axis])));
}

/** The raster on a coarser grid with the same period. Memory stays bounded however much coarser that is. */
export function pool(raster: Raster, grid: Grid, how: Pool): Raster {
  const ratioFrom = (source: Raster) =>
    perAxis((axis) => source.grid.resolution[axis] / grid.resolution[axis]);
  const finer = ratioFrom(raster).map((ratio) => (ratio > MOST_JOINED ? STRIDE : 1));
  const between = gridFrom(() => grid, finer);
  const source = finer.includes(STRIDE) ? pool(raster, between, how.first ?? how) : raster;
  // Rows first: joining them reads whole vectors.
  const pooled = poolAlong(poolAlong(source, grid, 1, how), grid, 0, how);
  const ratio = Math.max(...ratioFrom(source));
  return ratio >= WORTH_KEEPING ? keep(pooled, ratio) : pooled;
}
