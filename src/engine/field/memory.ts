/** The expressions that read memory. */

import { keyed } from '../expr/expr.js';
import { Float, Int, uniformInt } from '../expr/values.js';
import { MAX_TAP_OFFSET, type Raster, type Reach } from '../expr/binding.js';
import { texelIndex } from './grid.js';

export function load(address: Int, offset: number, reach?: Reach): Int {
  return new Int(keyed(`load${address.expr.id},${offset}`, 'load', [address.expr], offset, { reach }));
}

/** The address of column 0 in a row of the raster's window. */
export function rowAddress(raster: Raster, channel: number, row: Int): Int {
  const { id } = raster;
  const origin = keyed(`origin${id},${channel}`, 'uniform', [], 0, {
    binding: { kind: 'origin', raster, channel },
  });
  const stride = keyed(`stride${id}`, 'uniform', [], 0, { binding: { kind: 'stride', raster } });
  return row.mul(new Int(stride)).add(new Int(origin));
}

/** The texel `dx` right of the kernel's column, in a row whose address does not depend on the column. */
export function tapRow({ expr }: Int, dx: number, reach: Reach): Float {
  return new Float(keyed(`tap${expr.id},${dx}`, 'tap', [expr], dx, { reach }));
}

const isTapOffset = (offset: number) => Number.isInteger(offset) && Math.abs(offset) <= MAX_TAP_OFFSET;

/** The raster's texel at a whole offset from the kernel's own column and row. */
export function tap(raster: Raster, channel: number, dx: number, dy: number): Float {
  if (!isTapOffset(dx) || !isTapOffset(dy)) {
    throw new Error(`A filter's offsets must be whole and within ±${MAX_TAP_OFFSET}, not (${dx}, ${dy}).`);
  }
  const reach: Reach = { raster, ratio: [1, 1], min: [dx, dy], max: [dx, dy] };
  return tapRow(rowAddress(raster, channel, texelIndex(1).add(dy)), dx, reach);
}

/** Like `texels`, for an offset that follows a parameter: it may be of any size, and changes with no recompile. */
export function slidingTexels(raster: Raster, dx: number, dy: number): Float[] {
  if (![dx, dy].every(Number.isInteger)) {
    throw new Error(`A filter's offsets must be whole, not (${dx}, ${dy}).`);
  }
  const [bytes, row] = [uniformInt(4 * dx), texelIndex(1).add(uniformInt(dy))];
  const reach: Reach = { raster, ratio: [1, 1], min: [dx, dy], max: [dx, dy] };
  return raster.channels.map((_, channel) => tapRow(rowAddress(raster, channel, row).add(bytes), 0, reach));
}

export function pageAddress(raster: Raster, size: number, x: Int, y: Int): Int {
  const key = `page${raster.id},${size},${x.expr.id},${y.expr.id}`;
  return new Int(keyed(key, 'page', [x.expr, y.expr], 0, { binding: { kind: 'pages', raster, size } }));
}
