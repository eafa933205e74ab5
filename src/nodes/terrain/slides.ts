/** One step of rockfall. It reads the heights from before the step, so threads can share its rows. */

import type { Routine } from '../../engine/index.js';
import { inside, type Shape } from './planes.js';
import type { Double, Formula } from './rows/formula.js';
import { rowMemory } from './rows/memory.js';

interface Step {
  readonly shape: Shape;
  readonly heights: Float32Array;
  readonly result: Float32Array;
  /** The greatest fall from one texel to the next that holds. */
  readonly limit: number;
  /** The share of the excess that moves. */
  readonly rate: number;
}

/** What crosses between two texels that differ by `fall`, where the ground also falls by `sideways`. */
function slide(fall: Double, sideways: Double, limit: Double): Double {
  const squared = fall.mul(fall).add(sideways.mul(sideways));
  const excess = limit.div(squared.sqrt()).mul(-1).add(1);
  return limit.mul(limit).lt(squared).select(fall.mul(excess), 0);
}

/** What slides east and south from each texel of a row. Past an open edge the neighbour is the texel itself, so none does. */
const findSlides: Formula = (settings, above, row, below, east, south) => {
  const limit = settings.setting(0);
  const [over, overRight] = [above.read('float', 1), above.read('float', 2)];
  const [left, own, right] = [row.read('float'), row.read('float', 1), row.read('float', 2)];
  const [underLeft, under, underRight] = [
    below.read('float'),
    below.read('float', 1),
    below.read('float', 2),
  ];
  east.write('float', slide(own.sub(right), under.add(underRight).sub(over).sub(overRight).mul(0.25), limit));
  south.write(
    'float',
    slide(own.sub(under), right.add(underRight).sub(left).sub(underLeft).mul(0.25), limit),
  );
};

/** `east` begins one texel early. */
const applySlides: Formula = (settings, row, east, south, fromNorth, result) => {
  const arrives = east.read('float').add(fromNorth.read('float'));
  const gain = arrives.sub(east.read('float', 1)).sub(south.read('float'));
  result.write('float', row.read('float', 1).add(settings.setting(1).mul(gain)));
};

export const slideRows: Routine<Step> = {
  name: 'slideRows',
  run({ shape, heights, result, limit, rate }, top, bottom) {
    const { width, height } = shape;
    const memory = rowMemory();
    const [find, apply] = [memory.kernel(findSlides), memory.kernel(applySlides)];
    const [settings, east, moved, evenSouth, oddSouth, ...slots] = memory.layOut(8, width + 2);
    const [rowAt, souths] = [memory.reader(heights, shape, slots), [evenSouth, oddSouth]];
    memory.double.set([limit, rate], settings / 8);
    for (let y = top - 1; y < bottom; y++) {
      const own = inside(y, height, true);
      const row = rowAt(own);
      find(width, settings, rowAt(own - 1), row, rowAt(own + 1), east + 4, souths[y & 1]!);
      if (y < top) continue;
      memory.float[east / 4] = memory.float[east / 4 + width]!;
      apply(width, settings, row, east, souths[y & 1]!, souths[~y & 1]!, moved);
      memory.give(moved, result, width, y);
    }
  },
};
