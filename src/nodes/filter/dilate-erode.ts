/**
 * Grey morphology. A disc is close to a 16-gon, which is what eight line segments sweep out together, and a
 * segment takes a few passes, each three times as long as the last.
 */

import {
  choice,
  defineNode,
  field,
  finerContext,
  fromPremultiplied,
  keysOf,
  makeRaster,
  mix,
  output,
  perAxis,
  pool,
  premultiplied,
  rasterize,
  sampleRaster,
  slidingTexels,
  texels,
  uniform,
  withDetail,
  type Context,
  type Float,
  type Raster,
  type Read,
} from '../../engine/index.js';
import type { Vec2 } from '../../graph/document.js';
import { gridAt, resolutionFor, withinPeriod } from '../shared/grids.js';
import { keepExtremes, meanAnd } from '../shared/extremes.js';
import { radius } from '../shared/filter-params.js';

/** The radius spans at most this many texels. */
const WIDEST = 160;
/** Under an uneven scale the grid is made square again, but no more than this much finer than the output. */
const MOST_REFINED = 4;

type Pick = (a: Float, b: Float) => Float;
const highest: Pick = (a, b) => a.max(b);
const lowest: Pick = (a, b) => a.min(b);

const MODES = { dilate: [highest], erode: [lowest], open: [lowest, highest], close: [highest, lowest] };

const KNIGHT_MOVES: readonly Vec2[] = [
  [2, 1],
  [2, -1],
  [1, 2],
  [-1, 2],
];
const DIAGONALS: readonly Vec2[] = [
  [1, 1],
  [-1, 1],
];

/** How many knight's moves and diagonal steps reach each way, for a radius in texels. */
const SHAPES = {
  // Equal reach along the axes, the diagonals and the knight's moves. One of each move already reaches 6 texels.
  circle(size: number) {
    const knights = size < 7 ? 0 : Math.round(0.089 * size);
    return { knights, diagonals: Math.round((1 - Math.SQRT1_2) * size - 2 * knights) };
  },
  square: () => ({ knights: 0, diagonals: 0 }),
};

function widened(source: Raster, [dx, dy]: Vec2, pick: Pick): Float[] {
  const [before, after] = [slidingTexels(source, -dx, -dy), slidingTexels(source, dx, dy)];
  return texels(source).map((own, channel) => pick(pick(own, before[channel]!), after[channel]!));
}

/** The extreme of the texels up to `count` steps away on either side. */
function sweep(source: Raster, [dx, dy]: Vec2, count: number, pick: Pick): Raster {
  if (count <= 0) return source;
  // The longest pass goes first, so that the later ones have less margin to compute.
  const rest = Math.ceil((count - 1) / 3);
  const stride = count - rest;
  const passed = makeRaster(source.grid, widened(source, [dx * stride, dy * stride], pick));
  return sweep(passed, [dx, dy], rest, pick);
}

/** Part of one more step, so that edges move smoothly with the radius. */
function nudge(source: Raster, step: Vec2, share: number, pick: Pick): Raster {
  const [wider, fraction] = [widened(source, step, pick), uniform(share)];
  return makeRaster(
    source.grid,
    texels(source).map((own, channel) => mix(own, wider[channel]!, fraction)),
  );
}

function spread(source: Raster, size: Vec2, shape: keyof typeof SHAPES, pick: Pick): Raster {
  const smaller = Math.min(...size);
  const { knights, diagonals: wanted } = SHAPES[shape](smaller);
  // The slanted steps skip texels, which at least one straight step must fill.
  const diagonals = Math.max(0, Math.min(wanted, Math.floor((smaller - 6 * knights - 1) / 2)));
  let raster = source;
  for (const step of KNIGHT_MOVES) raster = sweep(raster, step, knights, pick);
  for (const step of DIAGONALS) raster = sweep(raster, step, diagonals, pick);
  for (const axis of [0, 1] as const) {
    const step: Vec2 = [1 - axis, axis];
    const left = size[axis] - 6 * knights - 2 * diagonals;
    raster = nudge(sweep(raster, step, Math.floor(left), pick), step, left % 1, pick);
  }
  return raster;
}

/** Coarse texels take any extreme that their neighbours do not stand for. */
const EXTREME_GAIN = 16;

function morph(at: Context, read: Read, radius: number, shape: keyof typeof SHAPES, picks: Pick[]): Float[] {
  const reach = withinPeriod(at, radius);
  const wanted = resolutionFor(at, reach, WIDEST);
  const grid = gridAt(
    at,
    perAxis((axis) => Math.min(Math.max(...wanted), MOST_REFINED * wanted[axis])),
  );
  const size = perAxis((axis) => reach[axis] * grid.resolution[axis]);
  const finer = finerContext(at, read, grid);
  const kind = picks[0] === highest ? 'highest' : 'lowest';
  let raster = finer ? rasterize(finer, read) : rasterize(at, read, grid);
  const count = raster.channels.length;
  if (finer) raster = keepExtremes(pool(raster, grid, meanAnd(kind, count)), kind, count, EXTREME_GAIN);
  for (const pick of picks) raster = spread(raster, size, shape, pick);
  return sampleRaster(raster, at);
}

export const DilateErode = defineNode({
  type: 'DilateErode',
  category: 'Filter',
  help: 'Grows or shrinks the light areas: each pixel takes the highest or lowest value near it.',
  keywords: ['morphology', 'grow', 'shrink', 'expand', 'contract', 'thicken', 'maximum', 'minimum'],
  inputs: { source: field('any', 'The picture. A colour’s channels are treated apart.') },
  outputs: { out: output('any', 'The grown or shrunk picture.') },
  params: {
    mode: choice('dilate', keysOf(MODES), {
      help: '`open` erodes and then dilates, which removes light specks; `close` does the reverse, which fills dark ones.',
    }),
    radius: radius(0.01, 0.1, 'How far edges move, in canvas units.'),
    shape: choice('circle', keysOf(SHAPES), { help: 'What a single light point grows into.' }),
  },
  buffered: true,
  evaluate({ source, mode, radius, shape }, at) {
    if (radius.value === 0) return source.at(at);
    const read: Read = (on) => premultiplied(source.at(on));
    return fromPremultiplied(withDetail(at, read, (on) => morph(on, read, radius.value, shape, MODES[mode])));
  },
});
