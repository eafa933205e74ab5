/**
 * Local buffers. A filter node rasterises its source, runs kernels over the texels, and samples the result.
 * Each raster becomes a stage. A texel depends only on its index, so tiles and regions always agree.
 */

import type { Vec2 } from '../../graph/document.js';
import { interned } from '../expr/expr.js';
import { wrapWhole } from '../expr/functions.js';
import { type Float, int } from '../expr/values.js';
import { PAGE_APRON, type Raster, type Reach, type Grid } from '../expr/binding.js';
import { contextOn, isOnGrid, type Context } from './context.js';
import { gridUniform, makeGrid, perAxis, texelIndex, type Axis } from './grid.js';
import {
  interpolateAxis,
  texelCoordinate,
  interpolate,
  TEXELS_READ,
  type TexelCoordinate,
  type Filter,
} from './interpolate.js';
import { load, pageAddress, rowAddress, tap, tapRow } from './memory.js';

/** A raster from expressions that may use `grid`'s position, `texelIndex` and `texels`. */
export function makeRaster(grid: Grid, channels: readonly Float[], step: Vec2 = [1, 1]): Raster {
  const exprs = channels.map((channel) => channel.expr);
  if (exprs.some((expr) => expr.within.length > 0))
    throw new Error("A raster cannot use a loop's variables.");
  const key = `raster${grid.id},${step.join()},${exprs.map((expr) => expr.id).join()}`;
  return interned(key, (id) => ({ id, grid, channels: exprs, step }));
}

/** The same raster, computed piece by piece and cached: for one whose texels each span `ratio` of its source's. */
export function keep(raster: Raster, ratio: number): Raster {
  return interned(`kept${raster.id}`, (id) => ({
    ...raster,
    id,
    kept: { ratio, period: raster.grid.period },
  }));
}

/** Evaluates a field on a grid: by default the output's pixels. `read` must use only the context it is given. */
export function rasterize(
  at: Context,
  read: (at: Context) => readonly Float[],
  grid = at.invariant.grid,
): Raster {
  return makeRaster(grid, read(contextOn({ ...at.invariant, grid })));
}

/** Every channel of the texel at a whole offset from the kernel's own, which must be on the same grid. */
export function texels(raster: Raster, dx = 0, dy = 0): Float[] {
  return raster.channels.map((_, channel) => tap(raster, channel, dx, dy));
}

/** A raster on the same grid, computed from each texel's neighbours. */
export function filterRaster(
  source: Raster,
  kernel: (near: (dx: number, dy: number) => Float[]) => readonly Float[],
): Raster {
  return makeRaster(
    source.grid,
    kernel((dx, dy) => texels(source, dx, dy)),
  );
}

/**
 * Half as many texels along one axis, weighted 1 3 3 1: a variance of ¾ of an old texel squared.
 * A periodic grid needs an even period: see `coarserGrid`.
 */
export function halve(source: Raster, axis: Axis): Raster {
  const step = perAxis((other) => (other === axis ? 2 : 1));
  const { resolution, phase, period } = source.grid;
  if (period && period[axis] % 2 !== 0) throw new Error('A grid with an odd period cannot be halved.');
  const grid = makeGrid({
    resolution: perAxis((other) => resolution[other] / step[other]),
    phase: perAxis((other) => (other === axis ? (phase[other] + 0.5) / 2 : phase[other])),
    period: period && perAxis((other) => period[other] / step[other]),
  });
  const channels = source.channels.map((_, channel) => {
    const near = (offset: number) => tap(source, channel, axis === 0 ? offset : 0, axis === 1 ? offset : 0);
    const [inner, outer] = [near(0).add(near(1)), near(-1).add(near(2))];
    return outer.sub(inner).mul(0.125).add(inner.mul(0.5));
  });
  return makeRaster(grid, channels, step);
}

/** A raster's channels at the context's position, which may be anywhere. */
export function sampleRaster(raster: Raster, at: Context, filter: Filter = 'linear'): Float[] {
  if (!isOnGrid(at)) return sampleFromPages(raster, at, filter);
  const { grid } = at.invariant;
  return grid === raster.grid && filter !== 'smooth'
    ? texels(raster)
    : sampleFromWindow(raster, grid, filter);
}

/** Where the kernel's texel on the grid `from` lies among those of `to`, less `shift` of them. */
export function placeOn(to: Grid, from: Grid, axis: Axis, filter: Filter, shift?: Float): TexelCoordinate {
  const name = `${from.id}to${to.id},${axis}`;
  const ratio = gridUniform(name, to.resolution[axis] / from.resolution[axis]);
  const position = (index: Float) =>
    index
      .add(from.phase[axis])
      .mul(ratio)
      .sub(shift?.add(to.phase[axis]) ?? to.phase[axis]);
  const own = texelIndex(axis).toFloat();
  if (!from.period || !to.period) return texelCoordinate(position(own), filter);
  // Work within one period, so that rounding is the same in each.
  const period = gridUniform(`${name}from`, from.period[axis]);
  const wrapped = wrapWhole(own, period);
  const { index, fraction } = texelCoordinate(position(wrapped), filter);
  const skipped = own
    .sub(wrapped)
    .div(period)
    .mul(gridUniform(`${name}to`, to.period[axis]));
  return { index: index.add(skipped).floor(), fraction };
}

/** The least and the most that `placeOn`'s index lies past the kernel's own, scaled to the grid `to` and rounded down. */
export function spanOn(to: Grid, from: Grid, axis: Axis, filter: Filter, shift = 0): Vec2 {
  const ratio = to.resolution[axis] / from.resolution[axis];
  const offset = from.phase[axis] * ratio - to.phase[axis] - shift + (filter === 'nearest' ? 0.5 : 0);
  // Within one period, positions are small enough to tell how far float32 can be off.
  const rounding = from.period && to.period ? (to.period[axis] + shift + 1) * 2 ** -21 : 1;
  return [Math.floor(offset - rounding), Math.floor(offset + 1 + rounding)];
}

/** From one grid to another, the texels that a tile needs are a rectangle that is known beforehand. */
function sampleFromWindow(raster: Raster, from: Grid, filter: Filter): Float[] {
  const to = raster.grid;
  const ratio = perAxis((axis) => to.resolution[axis] / from.resolution[axis]);
  const [x, y] = perAxis((axis) => placeOn(to, from, axis, filter));
  const [[left, right], [above, below]] = perAxis((axis) =>
    perAxis((side) => spanOn(to, from, axis, filter)[side] + TEXELS_READ[filter][side]),
  );
  // Rows are stretched in a stage of their own, so each is gathered once and then read by whole vectors.
  const alongRows: Reach = { raster, ratio: [ratio[0], 1], min: [left, 0], max: [right, 0] };
  const rows = makeRaster(to, readRows(alongRows, x, filter));
  const reach: Reach = { raster: rows, ratio: [1, ratio[1]], min: [0, above], max: [0, below] };
  return rows.channels.map((_, channel) =>
    interpolateAxis(filter, y.fraction, (dy) =>
      tapRow(rowAddress(rows, channel, y.index.toInt().add(dy)), 0, reach),
    ),
  );
}

function readRows(reach: Reach, x: TexelCoordinate, filter: Filter): Float[] {
  const column = x.index.toInt().sub(1).shl(2);
  return reach.raster.channels.map((_, channel) => {
    const address = rowAddress(reach.raster, channel, texelIndex(1)).add(column);
    return interpolateAxis(filter, x.fraction, (dx) => load(address, 4 * (dx + 1), reach).asFloat());
  });
}

/** Interpolates between texels that lie within `reach` of the kernel's own. */
export function readWindow(reach: Reach, x: TexelCoordinate, y: TexelCoordinate, filter: Filter): Float[] {
  const column = x.index.toInt().sub(1).shl(2);
  return reach.raster.channels.map((_, channel) =>
    interpolate(filter, x, y, (dx, dy) => {
      const row = rowAddress(reach.raster, channel, y.index.toInt().add(dy));
      return load(row.add(column), 4 * (dx + 1), reach).asFloat();
    }),
  );
}

/** Float32 counts texels exactly up to here. */
const FARTHEST_TEXEL = 2 ** 22;

/** After a warp the texels may be anywhere, so the kernel asks for pages as it meets them. */
function sampleFromPages(raster: Raster, at: Context, filter: Filter): Float[] {
  const { resolution, phase, period, id } = raster.grid;
  let shift = 4;
  while (shift < 7 && 8 << shift < Math.max(...(period ?? resolution))) shift++;
  const size = 1 << shift;
  const side = size + PAGE_APRON.total;

  const [x, y] = perAxis((axis) => {
    const position = (axis === 0 ? at.x : at.y).mul(gridUniform(`${id}resolution${axis}`, resolution[axis]));
    const place = texelCoordinate(position.sub(phase[axis]).clamp(-FARTHEST_TEXEL, FARTHEST_TEXEL), filter);
    const index = period
      ? wrapWhole(place.index, gridUniform(`${id}period${axis}`, period[axis]))
      : place.index;
    return { ...place, texel: index.toInt() };
  });
  const inPage = y.texel
    .and(size - 1)
    .mul(int(side))
    .add(x.texel.and(size - 1));
  const address = pageAddress(raster, size, x.texel.sar(shift), y.texel.sar(shift)).add(inPage.shl(2));
  const { before } = PAGE_APRON;
  return raster.channels.map((_, channel) =>
    interpolate(filter, x, y, (dx, dy) =>
      load(address, 4 * ((channel * side + dy + before) * side + dx + before)).asFloat(),
    ),
  );
}
