/** Anti-aliasing: the share of a pixel that a shape covers. A footprint is the pixel's width across an edge. */

import { float, length, type Context, type Float, type FloatLike, type Point } from '../../engine/index.js';

/** Keeps a division finite where a size may be 0. */
export const TINY = 1e-12;

/** The footprint across an edge of any direction. */
export function footprintOf({ pixel }: Context): Float {
  return pixel.x.mul(pixel.y).sqrt();
}

/** How much a quantity with this gradient changes across a pixel. */
export function footprintAlong({ pixel }: Context, gradient: Point): Float {
  return length(gradient.x.mul(pixel.x), gradient.y.mul(pixel.y));
}

/** The footprint across the edge of a signed distance. Squashed pixels cost two more samples of it. */
export function footprintAcross(at: Context, distanceAt: (point: Point) => Float, point: Point): Float {
  const { x, y } = point;
  const { x: width, y: height } = at.pixel;
  if (width.known === undefined || height.known === undefined || width.known === height.known)
    return footprintOf(at);
  const here = distanceAt(point);
  const [right, down] = [distanceAt({ x: x.add(width), y }), distanceAt({ x, y: y.add(height) })];
  return length(right.sub(here), down.sub(here)).clamp(width.min(height), width.max(height));
}

const inverse = (footprint: Float) => float(1).div(footprint.max(TINY));

/** For a pixel whose centre is `depth` inside a straight edge. */
export function edgeCoverage(depth: Float, footprint: Float): Float {
  return depth.mul(inverse(footprint)).add(0.5).clamp();
}

/** For a pixel `distance` from the middle of a line. A line thinner than a pixel fades as it should. */
export function lineCoverage(distance: Float, width: Float, footprint: Float): Float {
  const widest = width.mul(inverse(footprint)).clamp();
  return edgeCoverage(width.mul(0.5).sub(distance), footprint).min(widest);
}

/** For lines one unit apart, centred on the halves. Lines finer than the pixels give their mean. */
export function stripeCoverage(position: Float, width: FloatLike, footprint: Float): Float {
  const distance = position.fract().sub(0.5).abs();
  const [line, pixel] = [float(width), footprint.min(1)];
  return lineCoverage(distance, line, pixel)
    .add(lineCoverage(distance.oneMinus(), line, pixel))
    .min(1);
}
