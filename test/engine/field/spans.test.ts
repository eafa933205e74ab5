/** A window is cut to what `spanOn` promises. A texel outside it would be read from another buffer, with no error. */

import { expect, it } from 'vitest';
import { makeGrid } from '../../../src/engine/field/grid.js';
import { placeOn, spanOn } from '../../../src/engine/field/raster.js';
import { uniform } from '../../../src/engine/index.js';
import { valuesOf } from '../evaluate.js';

const COLUMNS = 3000;
const SIZES = [
  [1024, 512],
  [512, 2048],
  [1000, 333],
  [333, 1000],
  [977, 976],
  [7, 1021],
  [1048576, 524288],
  [1048573, 999983],
];
const cases = SIZES.flatMap((sizes) => [true, false].map((wraps) => [...sizes, wraps]));

it.each(cases)('holds every read from %i texels to %i, wrapping: %s', async (own, other, wraps) => {
  const ratio = other / own;
  const gridOf = (texels, phase) =>
    makeGrid({ resolution: [texels, 1], phase: [phase, 0.5], period: wraps ? [texels, 1] : undefined });
  for (const [filter, phase, shift] of [
    ['linear', 0.5, 0],
    ['linear', 0, 0],
    ['nearest', 0.5, ratio / 2],
    ['nearest', 0, ratio],
  ]) {
    for (const first of [-COLUMNS / 2, Math.min(own, 1e6) - COLUMNS / 2]) {
      let span;
      const formula = () => {
        const [from, to] = [gridOf(own, phase), gridOf(other, 0.5)];
        span = spanOn(to, from, 0, filter, shift);
        return placeOn(to, from, 0, filter, uniform(shift)).index;
      };
      const { data } = await valuesOf(formula, { width: 64, region: [first, 0, COLUMNS, 1] });
      const past = data.map((index, column) => index - Math.floor((first + column) * ratio));
      expect(Math.min(...past), filter).toBeGreaterThanOrEqual(span[0]);
      expect(Math.max(...past), filter).toBeLessThanOrEqual(span[1]);
    }
  }
});
