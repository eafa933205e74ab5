import {
  defineNode,
  mix,
  number,
  rehash,
  unit,
  vec2,
  wrapWhole,
  type Float,
  type Point,
} from '../../engine/index.js';
import { count } from '../shared/relief.js';
import { fitCells, hashCell, wrapCell } from '../shared/tiling.js';
import type { Span } from './bonds.js';
import { pavingOutputs, pavingParams, rectangularStone } from './paving.js';

type Axis = 'x' | 'y';

/** In cells. It keeps the smallest block a fifth of the usual size. */
const MOST_JITTER = 0.4;
/** How far along a block it may be split. */
const SPLITS = [0.35, 0.65] as const;
const DRAWS = { joint: 8, splits: 9, where: 10, secondPart: 11 };

export const Ashlar = defineNode({
  type: 'Ashlar',
  category: 'Pattern',
  help: 'Squared stones of many sizes, fitted together without courses: random ashlar walls and flagstones. For level courses, use Bricks with `jitter`.',
  keywords: ['paving', 'masonry', 'wall', 'flagstone', 'patio', 'french pattern', 'stone', 'panels'],
  outputs: pavingOutputs('0..1 from left to right across each stone.', '0..1 down each stone.'),
  params: {
    columns: count(6, 'Blocks across the canvas, before any is split.'),
    rows: count(8, 'Blocks down a square canvas. A tileable graph rounds both counts to even ones.'),
    jitter: vec2([0.6, 0.7], { min: 0, max: 1, help: 'Varies the widths of blocks, and their heights.' }),
    split: number(0.25, { min: 0, max: 1, help: 'The chance that a block is split into two stones.' }),
    ...pavingParams(0.008),
  },
  // A grid in which one joint runs straight through each crossing, level and upright by turns as on a
  // chessboard. Each such joint may move by itself, and the joints that end on it follow.
  evaluate(args, at) {
    const cells = { x: fitCells(args.columns, at.period?.x, 2), y: fitCells(args.rows, at.period?.y, 2) };
    const place = { x: at.x.mul(cells.x.density), y: at.y.mul(cells.y.density) };
    const hashAt = ({ x, y }: Point) => hashCell(args.seed, wrapCell(x, cells.x), wrapCell(y, cells.y));
    const isUpright = ({ x, y }: Point) => wrapWhole(x.add(y), 2);
    const strayAt = (crossing: Point, axis: Axis) => {
      // −1, 0 or 1: joints either line up or clearly miss each other, as a mason would have them.
      const stray = unit(rehash(hashAt(crossing), DRAWS.joint))
        .mul(3)
        .floor()
        .sub(1);
      return stray.mul(args.jitter[axis].mul(MOST_JITTER));
    };
    const jointThrough = (crossing: Point, axis: Axis) => crossing[axis].add(strayAt(crossing, axis));
    /** The crossing that owns a side of the block whose top left one is `block`: 0 is the left or the top, 1 the other. */
    const ownerOf = (block: Point, axis: Axis, side: number) => {
      const start = { ...block, [axis]: block[axis].add(side) };
      const toOwner = axis === 'x' ? isUpright(start).oneMinus() : isUpright(start);
      const along = axis === 'x' ? 'y' : 'x';
      return { ...start, [along]: start[along].add(toOwner) };
    };
    const sideOf = (block: Point, axis: Axis, side: number) => jointThrough(ownerOf(block, axis, side), axis);

    // Of the four blocks at the nearest crossing, its own joint rules out two, and the next one a third.
    const crossing = { x: place.x.add(0.5).floor(), y: place.y.add(0.5).floor() };
    const indexBeside = (axis: Axis, joint: Float) => crossing[axis].sub(place[axis].lt(joint).toFloat());
    const byOwn = {
      x: indexBeside('x', jointThrough(crossing, 'x')),
      y: indexBeside('y', jointThrough(crossing, 'y')),
    };
    const upright = isUpright(crossing).eq(1);
    const block = {
      x: upright.select(byOwn.x, indexBeside('x', sideOf({ x: crossing.x, y: byOwn.y }, 'x', 0))),
      y: upright.select(indexBeside('y', sideOf({ x: byOwn.x, y: crossing.y }, 'y', 0)), byOwn.y),
    };

    const spanOf = (axis: Axis): Span => {
      const start = sideOf(block, axis, 0);
      const extent = sideOf(block, axis, 1).sub(start);
      const fraction = place[axis].sub(start).div(extent);
      return { fraction, size: extent.div(cells[axis].density), footprint: at.pixel[axis] };
    };
    const whole = { x: spanOf('x'), y: spanOf('y') };

    // A block is split across whichever side is the longer in cells. Its strays tell that alike in every repeat.
    const hash = hashAt(block);
    const splits = unit(rehash(hash, DRAWS.splits)).lt(args.split);
    const where = mix(...SPLITS, unit(rehash(hash, DRAWS.where)));
    const growth = (axis: Axis) =>
      strayAt(ownerOf(block, axis, 1), axis).sub(strayAt(ownerOf(block, axis, 0), axis));
    const wide = growth('x').gt(growth('y'));
    const second = splits.and(wide.select(whole.x.fraction, whole.y.fraction).ge(where));
    const partOf = (axis: Axis): Span => {
      const cut = splits.and(axis === 'x' ? wide : wide.not());
      const start = cut.and(second).select(where, 0);
      const share = cut.select(second.select(where.oneMinus(), where), 1);
      const { fraction, size, footprint } = whole[axis];
      return { fraction: fraction.sub(start).div(share).clamp(), size: size.mul(share), footprint };
    };
    const own = second.selectInt(rehash(hash, DRAWS.secondPart), hash);
    return rectangularStone(args, at, partOf('x'), partOf('y'), own);
  },
});
