/**
 * Rockfall: ground slides downhill in proportion to how much steeper it is than the angle of repose, and what
 * one texel loses its neighbour gains. Coarse grids carry it far, and finer ones settle what is left.
 */

import type { CanvasPlanes, Crew } from '../../engine/index.js';
import {
  addScaled,
  cleanRange,
  copyOf,
  planeFor,
  saturate,
  shapeOf,
  withSpacing,
  type Shape,
} from './planes.js';
import { resample } from './resample.js';
import { slideRows } from './slides.js';

export interface Talus {
  /** The steepest slope that holds, in height per canvas unit. */
  readonly repose: number;
  /** About how far debris travels, in canvas units. */
  readonly radius: number;
}

/** The share of the excess that moves in one step. From ¼ it would oscillate. */
const RATE = 0.2;
/** On each grid, before and after the coarser ones. It is even, since the steps go to a spare plane and back. */
const STEPS = 10;
/** How many texels debris spreads in those steps: a standard deviation of diffusion. */
const TEXELS_TRAVELLED = Math.sqrt(4 * RATE * STEPS);
/** The share of the source's range of heights at which the mask is ½. */
const HALF_DEBRIS = 0.004;

/** Settles the ground, lets a coarser grid carry the debris on if it may go farther, and settles it again. */
async function crumble(crew: Crew, shape: Shape, ground: Float32Array, talus: Talus): Promise<void> {
  const { spacing } = shape;
  const coarsest = talus.radius / TEXELS_TRAVELLED;
  // The last grid is at least as coarse as the radius needs, and takes shorter steps to make up.
  const pace = Math.min(1, coarsest / spacing);
  const [limit, rate] = [talus.repose * spacing, RATE * pace * pace];
  const spare = planeFor(crew, shape);
  const relax = async () => {
    for (let step = 0; step < STEPS; step++) {
      const [heights, result] = step % 2 === 0 ? [ground, spare] : [spare, ground];
      await crew.share(slideRows, { shape, heights, result, limit, rate }, shape.height, 80 * shape.width);
    }
  };
  await relax();
  if (spacing < coarsest) {
    const coarser = withSpacing(shape, 2 * spacing);
    const before = await resample(crew, ground, shape, coarser);
    const change = copyOf(crew, before);
    await crumble(crew, coarser, change, talus);
    await addScaled(crew, { plane: change, other: before, factor: -1 });
    const enlarged = await resample(crew, change, coarser, shape);
    await addScaled(crew, { plane: ground, other: enlarged, factor: 1 });
    crew.release(before, change, enlarged);
  }
  await relax();
  crew.release(spare);
}

/** Gives the height and the debris mask. */
export async function erodeByRockfall(canvas: CanvasPlanes, talus: Talus): Promise<Float32Array[]> {
  const { crew } = canvas;
  const source = canvas.planes[0]!;
  const [low, high] = cleanRange(source);
  const heights = copyOf(crew, source);
  await crumble(crew, shapeOf(canvas), heights, talus);
  const debris = copyOf(crew, heights);
  await addScaled(crew, { plane: debris, other: source, factor: -1 });
  await saturate(crew, { plane: debris, half: HALF_DEBRIS * (high - low) });
  return [heights, debris];
}
