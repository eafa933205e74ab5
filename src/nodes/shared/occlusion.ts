/**
 * Ambient occlusion from horizons: in each of 32 directions, ground that rises to an elevation θ hides sin θ
 * of the sky. Every texel within a few of each pixel is searched. Each farther ring is searched on a grid
 * half as fine, and multiplies the light by the share that it leaves, so the time does not grow with the radius.
 */

import {
  coarserGrid,
  float,
  keep,
  perAxis,
  pool,
  rasterize,
  sampleRaster,
  sum,
  texels,
  uniform,
  withDetail,
  type Context,
  type Float,
  type Raster,
  type Read,
} from '../../engine/index.js';
import type { Vec2 } from '../../graph/document.js';
import { cached } from '../../graph/records.js';
import { keepExtremes, meanAnd } from './extremes.js';

/** How far one grid searches, in its texels. The grid before it has covered half of that. */
const RING = 8.5;
/** The tangents of 0 to 4 thirty-seconds of a turn. */
const TANGENTS = [0, 0.198912367, 0.414213562, 0.668178638, 1];
/** One of each pair of opposite directions, scaled to move one texel along its longer axis. */
const DIRECTIONS = TANGENTS.flatMap((tangent): Vec2[] => {
  const upper: Vec2[] = [[1, tangent]];
  const mirrored: Vec2[] = tangent === 0 ? [] : [[1, -tangent]];
  return [...upper, ...mirrored].flatMap(([x, y]): Vec2[] =>
    tangent === 1
      ? [[x, y]]
      : [
          [x, y],
          [y, x],
        ],
  );
});
/** A thin wall on a coarse grid gets its full height if it stands out by half of that. */
const PEAK_GAIN = 2;
/** Keeps a division finite in the deepest pits. */
const LEAST_LIGHT = 0.01;
/** And on level ground. */
const LEAST_DEPTH = 1e-6;

const lengthOf = ([x, y]: Vec2) => Math.sqrt(x * x + y * y);
const sineOf = (slope: Float) => slope.div(slope.square().add(1).sqrt());
const rounded = (value: number) => Math.sign(value) * Math.round(Math.abs(value)) + 0;

const rays = new Map<string, Vec2[]>();

/** The texels in one direction, up to `ring` away. */
const rayOf = (step: Vec2, ring: number) =>
  cached(rays, `${step.join()},${ring}`, () =>
    Array.from({ length: Math.floor(RING) }, (_, count) =>
      perAxis((axis) => rounded(step[axis] * (count + 1))),
    ).filter((offset) => lengthOf(offset) <= ring),
  );

/** The highest of the texels that `openSky` searches. */
function highestAround(peaks: Raster): Float {
  const offsets = DIRECTIONS.flatMap((step) => rayOf(step, RING));
  const distinct = [...new Map(offsets.map((offset) => [offset.join(), offset])).values()];
  return distinct
    .flatMap(([dx, dy]) => [texels(peaks, dx, dy)[0]!, texels(peaks, 0 - dx, 0 - dy)[0]!])
    .reduce((most, peak) => most.max(peak));
}

/** The rise per texel of the ground's own plane. It is level beside a step, and on a ridge. */
function planeOf(heights: Raster): [Float, Float] {
  return perAxis((axis) => {
    const [before, own, after] = [-1, 0, 1].map(
      (side) => texels(heights, side * (1 - axis) + 0, side * axis + 0)[0]!,
    );
    const [back, ahead] = [own!.sub(before!), after!.sub(own!)];
    return float(0).clamp(back.min(ahead), back.max(ahead));
  });
}

/** The share of the sky that is open, counting the `peaks` within each of `rings` texels, and within `radius`. */
function openSky(
  heights: Raster,
  peaks: Raster,
  relief: Float,
  radius: number,
  rings: readonly number[],
): Float[] {
  const { resolution } = heights.grid;
  const runOf = (offset: Vec2) => lengthOf(perAxis((axis) => offset[axis] / resolution[axis]));
  const [own, [right, down]] = [texels(heights)[0]!, planeOf(heights)];

  // Rises are measured from the plane, so that it does not matter that texels lie a little off their ray.
  const weights = new Map<number, Float>();
  const weightAt = (dx: number, dy: number) =>
    cached(weights, Math.abs(dx) * 100 + Math.abs(dy), () => {
      const run = runOf([dx, dy]);
      const inReach = Math.min(1, Math.max(0, ((radius - run) / run) * lengthOf([dx, dy]) + 0.5));
      return uniform(inReach / run);
    });
  const rises = new Map<number, Float>();
  const riseTo = (dx: number, dy: number) =>
    cached(rises, dx * 100 + dy, () => {
      const plane = down.mul(dy).add(own).add(right.mul(dx));
      return texels(peaks, dx, dy)[0]!.sub(plane).mul(weightAt(dx, dy));
    });

  // Where texels are not square, the directions are not evenly spread.
  const spans = DIRECTIONS.map((step) => lengthOf(step) / runOf(step)).map((pace) => pace * pace);
  const whole = 2 * spans.reduce((total, span) => total + span);
  const hidden = DIRECTIONS.map((step, index) => {
    const run = runOf(step);
    const slope = right.mul(uniform(step[0] / run)).add(down.mul(uniform(step[1] / run)));
    const share = uniform(spans[index]! / whole);
    return rings.map((ring) => {
      const horizon = (side: number) =>
        rayOf(step, ring).reduce(
          (most, [dx, dy]) => most.max(riseTo(side * dx + 0, side * dy + 0)),
          float(0),
        );
      // What an even slope hides uphill, it opens downhill.
      const [ahead, behind] = [horizon(1).add(slope), horizon(-1).sub(slope)];
      return sineOf(ahead.mul(relief))
        .add(sineOf(behind.mul(relief)))
        .mul(share);
    });
  });
  return rings.map((_, ring) => sum(hidden.map((shares) => shares[ring]!)).oneMinus());
}

type Scalar = (at: Context) => Float;

function lightAt(at: Context, height: Read, relief: Scalar, radius: number): Float {
  const heights = rasterize(at, height);
  const { resolution, period } = heights.grid;
  // In a tileable graph, reaching farther than one period finds nothing new.
  const reach = Math.min(
    radius,
    period ? Math.max(...perAxis((axis) => period[axis] / resolution[axis])) : radius,
  );
  const reachInTexels = reach * Math.max(...resolution);

  /** The share of the light that is left by what lies beyond the ring of `finer`, and the highest ground there. */
  function beyond(on: Context, finer: Raster, halvings: number, factor: number): [Float, Float?] {
    if (reachInTexels <= RING * factor) return [float(1)];
    const coarser = 2 * factor;
    const grid = coarserGrid(heights.grid, [coarser, coarser]);
    const halved = pool(finer, grid, meanAnd('highest', 1));
    // Keeping a grid narrows the margin that a tile needs of the source, but computes all of it once more.
    const isKept = halvings % 3 === 1 && reachInTexels > 2 * RING * coarser;
    const pooled = isKept ? keep(halved, Math.min(coarser, 8)) : halved;
    const peaks = keepExtremes(pooled, 'highest', 1, PEAK_GAIN);
    // The search is a stage of its own, so that all grids share one kernel.
    const search: Read = (under) => {
      const [near, far] = openSky(pooled, peaks, relief(under), reach, [RING / 2, RING]);
      return [far!.max(LEAST_LIGHT).div(near!.max(LEAST_LIGHT)), highestAround(peaks)];
    };
    const read: Read = (under) => {
      const [light, top] = texels(rasterize(at, search, grid)) as [Float, Float];
      const [farther, farthestTop] = beyond(under, pooled, halvings + 1, coarser);
      return [light.mul(farther), farthestTop?.max(top) ?? top, texels(pooled)[0]!];
    };
    const [light, top, mean] = sampleRaster(rasterize(at, read, grid), on) as [Float, Float, Float];
    // That light is the mean ground's. A thin ridge stands above it, and at the top it sees the whole sky.
    const depth = top.sub(texels(finer)[0]!).div(top.sub(mean).max(LEAST_DEPTH)).clamp();
    return [light.sub(1).mul(depth).add(1), top];
  }

  const read: Read = (on) => {
    const [near] = openSky(heights, heights, relief(on), reach, [
      Math.min(RING, Math.ceil(reachInTexels + 0.5)),
    ]);
    return [near!.mul(beyond(on, heights, 0, 1)[0]).clamp()];
  };
  return sampleRaster(rasterize(at, read), at)[0]!;
}

/**
 * The share of the sky that a height map sees past the ground within `radius`: 1 in the open, and about ½ at
 * the foot of a wall. `relief` is how high white stands above black. Both are in canvas units.
 */
export function ambientOcclusion(at: Context, height: Scalar, relief: Scalar, radius: number): Float {
  if (radius === 0) return float(1);
  const read: Read = (on) => [height(on)];
  const light: Read = (on) => [lightAt(on, read, (under) => relief(under).max(0), radius)];
  return withDetail(at, read, light, { resolution: RING / 2 / radius })[0]!;
}
