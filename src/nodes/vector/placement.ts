/** Puts a drawing on the canvas, and repeats it in a tileable graph. */

import { float, length, uniform, type Context, type Float, type Point } from '../../engine/index.js';
import type { Vec2 } from '../../graph/document.js';
import { rotate, unrotate } from '../shared/rotation.js';
import type { Box } from './edges.js';
import { fold, type Join } from './fold.js';

export interface Placement {
  /** Where the drawing's (0, 0) lies, in canvas units. */
  readonly origin: Point;
  /** Canvas units for each of the drawing's. */
  readonly scale: Float;
  /** As `rotationBy` gives it. */
  readonly turn: Point;
  /** Stands in for a `scale` that varies, to size tables. */
  readonly typicalScale: number;
}

/** Keeps the drawing's units finite where its size is 0. */
export const SMALLEST_SCALE = 1e-9;

/** The size of a pixel along the drawing's axes, in its units. */
export function pixelIn({ scale, turn }: Pick<Placement, 'scale' | 'turn'>, { x, y }: Point): Point {
  return {
    x: length(x.mul(turn.x), y.mul(turn.y)).div(scale),
    y: length(x.mul(turn.y), y.mul(turn.x)).div(scale),
  };
}

/** The least number with `steps` to each doubling that is no less than the value. */
export function roundUp(value: number, steps: number): number {
  let unit = 2 ** -80;
  while (unit * 2 <= value) unit *= 2;
  return (Math.ceil((value * steps) / unit) * unit) / steps;
}

/** The usual pixel, rounded so that a small change of size needs no new table. */
export function typicalPixel(at: Context, { turn, typicalScale }: Placement): Vec2 {
  const [x, y] = at.invariant.grid.resolution.map((resolution) => float(1 / resolution));
  const pixel = pixelIn({ turn, scale: float(typicalScale) }, { x: x!, y: y! });
  const rounded = ({ value }: Float) => roundUp(Math.max(1e-12, Math.min(1e12, value * 0.999)), 4);
  return [rounded(pixel.x), rounded(pixel.y)];
}

/** Along each axis. Each costs as much as the drawing itself. */
const MOST_REPEATS = 4;

/** Joins what `read` gives at the position in the drawing's units, for each of some repeats. */
type OverRepeats = (join: Join, read: (point: Point) => readonly Float[]) => readonly Float[];

export interface Repeats {
  /** Those that can cover the position. */
  readonly covering: OverRepeats;
  /** With the next ones on either side, which may be nearer. */
  readonly around: OverRepeats;
}

/** `margin` is how far past `box` the drawing may show, in canvas units. */
export function repeatsOf(
  at: Context,
  { origin, scale, turn, typicalScale }: Placement,
  { box, margin = 0 }: { box: Box; margin?: number },
  warn: (message: string) => void,
): Repeats {
  const middle = { x: uniform((box.left + box.right) / 2), y: uniform((box.top + box.bottom) / 2) };
  const shift = rotate({ x: middle.x.mul(scale), y: middle.y.mul(scale) }, turn);
  const [cosine, sine] = [Math.abs(turn.x.value), Math.abs(turn.y.value)];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const extent = { x: width * cosine + height * sine, y: width * sine + height * cosine };

  function offsets(axis: 'x' | 'y', extra: number): { count: number; at(index: Float): Float } {
    const offset = at[axis].sub(origin[axis]);
    const [period, typical] = [at.period?.[axis], at.invariant.period?.[axis].value];
    if (!period) return { count: 1, at: () => offset };
    const pixel = 1 / at.invariant.grid.resolution[axis === 'x' ? 0 : 1];
    const needed = Math.ceil((extent[axis] * typicalScale + 2 * margin + pixel) / (typical ?? Infinity)) || 1;
    if (needed > MOST_REPEATS)
      warn(`It is over ${MOST_REPEATS} times as large as the tile, so it is cut off, with a seam.`);
    const count = Math.min(needed, MOST_REPEATS) + extra;
    const first = offset
      .sub(shift[axis])
      .div(period)
      .add(1 - count / 2)
      .floor();
    return { count, at: (index) => offset.sub(first.add(index).mul(period)) };
  }

  const back = { x: turn.x.div(scale), y: turn.y.div(scale) };
  function over(extra: number): OverRepeats {
    const [across, down] = [offsets('x', extra), offsets('y', extra)];
    return (join, read) =>
      fold(across.count * down.count, join, (index) => {
        const row = index.toFloat().add(0.5).div(across.count).floor();
        const column = index.toFloat().sub(row.mul(across.count));
        return read(unrotate({ x: across.at(column), y: down.at(row) }, back));
      });
  }
  return { covering: over(0), around: over(1) };
}

/** For a drawing whose units are the canvas's. */
export const inCanvasUnits = (): Placement => ({
  origin: { x: float(0), y: float(0) },
  scale: float(1),
  turn: { x: float(1), y: float(0) },
  typicalScale: 1,
});
