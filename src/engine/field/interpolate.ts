import { mix, polynomial, sum } from '../expr/functions.js';
import type { Float } from '../expr/values.js';

/** `cubic` (Catmull–Rom) passes through the texels; `smooth` (B-spline) does not, and never overshoots. */
export type Filter = 'nearest' | 'linear' | 'cubic' | 'smooth';

/** The first and the last offset that a filter reads. */
export const TEXELS_READ: Readonly<Record<Filter, readonly [number, number]>> = {
  nearest: [0, 0],
  linear: [0, 1],
  cubic: [-1, 2],
  smooth: [-1, 2],
};

/** A place between texels along one axis: the whole index below it, and the way on from there. */
export interface TexelCoordinate {
  readonly index: Float;
  readonly fraction: Float;
}

/** `position` is in texels, with texel i at i. */
export function texelCoordinate(position: Float, filter: Filter): TexelCoordinate {
  const index = (filter === 'nearest' ? position.add(0.5) : position).floor();
  return { index, fraction: position.sub(index) };
}

/** The weights of texels −1 to 2, as polynomials in the fraction. */
const CUBICS = {
  cubic: [
    [0, -0.5, 1, -0.5],
    [1, 0, -2.5, 1.5],
    [0, 0.5, 2, -1.5],
    [0, 0, -0.5, 0.5],
  ],
  smooth: [
    [1 / 6, -0.5, 0.5, -1 / 6],
    [4 / 6, 0, -1, 0.5],
    [1 / 6, 0.5, 0.5, -0.5],
    [0, 0, 0, 1 / 6],
  ],
};

/** Interpolates along one axis. */
export function interpolateAxis(filter: Filter, fraction: Float, texel: (offset: number) => Float): Float {
  const centre = texel(0);
  if (filter === 'nearest') return centre;
  if (filter === 'linear') return mix(centre, texel(1), fraction);
  // Weighing differences from one texel keeps a flat area exactly flat.
  const term = (offset: number) =>
    texel(offset)
      .sub(centre)
      .mul(polynomial(fraction, CUBICS[filter][offset + 1]!));
  return sum([term(-1), term(1), term(2), centre]);
}

/** Along x first, so that on a plain grid the rows' results are hoisted. Offsets run from −1 to 2. */
export function interpolate(
  filter: Filter,
  x: TexelCoordinate,
  y: TexelCoordinate,
  texel: (dx: number, dy: number) => Float,
): Float {
  return interpolateAxis(filter, y.fraction, (dy) =>
    interpolateAxis(filter, x.fraction, (dx) => texel(dx, dy)),
  );
}
