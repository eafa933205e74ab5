/** Planes at another size, or blurred, by a tent along each axis. */

import type { Crew, Routine } from '../../engine/index.js';
import { inside, planeFor, shapeOf, withSpacing, type Shape } from './planes.js';
import type { Formula } from './rows/formula.js';
import { rowMemory } from './rows/memory.js';

/** The formulas take this many taps in each pass. Those that make up the number have no weight. */
const GROUP = 4;
const MOST_REMEMBERED = 64;

/** For each new texel along an axis, the first of the `count` old texels that it reads, and their weights. */
interface Taps {
  readonly count: number;
  readonly firsts: Int32Array;
  /** By tap, and then by texel. */
  readonly weights: readonly Float64Array[];
}

function makeTaps(from: number, to: number, spread: number): Taps {
  const reach = spread * Math.max(1, from / to);
  const used = Math.ceil(2 * reach);
  const count = GROUP * Math.ceil(used / GROUP);
  const [firsts, weights] = [new Int32Array(to), Array.from({ length: count }, () => new Float64Array(to))];
  for (let texel = 0; texel < to; texel++) {
    const centre = ((texel + 0.5) * from) / to - 0.5;
    const first = (firsts[texel] = Math.floor(centre - reach) + 1);
    let total = 0;
    for (let tap = 0; tap < used; tap++)
      total += weights[tap]![texel] = Math.max(0, reach - Math.abs(first + tap - centre));
    for (let tap = 0; tap < used; tap++) weights[tap]![texel]! /= total;
  }
  return { count, firsts, weights };
}

const remembered = new Map<string, Taps>();

/** Every band of every step asks for the same few. */
function tapsFor(from: number, to: number, spread: number): Taps {
  const key = `${from},${to},${spread}`;
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(key)) remembered.set(key, makeTaps(from, to, spread));
  return remembered.get(key)!;
}

const joinRows: Formula = (weights, a, b, c, d, before, line) => {
  const terms = [a, b, c, d].map((row, tap) => weights.setting(tap).mul(row.read('float', 1)));
  line.write(
    'double',
    terms.reduce((total, term) => total.add(term), before.read('double')),
  );
};

/** It leaves the sum so far both for the next pass and as floats. */
const joinColumns: Formula = (line, firsts, a, b, c, d, before, after, result) => {
  const terms = [a, b, c, d].map((weights, tap) => weights.read('double').mul(line.pick(firsts, tap)));
  const sum = terms.reduce((total, term) => total.add(term), before.read('double'));
  after.write('double', sum);
  result.write('float', sum);
};

interface Resampling {
  readonly plane: Float32Array;
  readonly result: Float32Array;
  readonly from: Shape;
  readonly to: Shape;
  readonly spread: number;
}

export const resampleRows: Routine<Resampling> = {
  name: 'resampleRows',
  run({ plane, result, from, to, spread }, top, bottom) {
    const across = tapsFor(from.width, to.width, spread);
    const down = tapsFor(from.height, to.height, spread);
    const margin = across.count;
    const memory = rowMemory();
    const [addRows, addColumns] = [memory.kernel(joinRows), memory.kernel(joinColumns)];
    const longest = Math.max(from.width + 2 * margin, to.width);
    const [zeros, line, rowWeights, firsts, sums, joined, ...others] = memory.layOut(
      6 + GROUP + across.count,
      longest,
    );
    const [slots, weights] = [others.slice(0, GROUP), others.slice(GROUP)];
    const { double } = memory;
    weights.forEach((address, tap) => double.set(across.weights[tap]!, address / 8));
    memory.int.set(
      across.firsts.map((first) => first + margin),
      firsts / 4,
    );
    const rowAt = memory.reader(plane, from, slots);
    const start = line / 8 + margin;
    for (let y = top; y < bottom; y++) {
      for (let tap = 0; tap < down.count; tap += GROUP) {
        const rows = slots.map((_, next) => {
          double[rowWeights / 8 + next] = down.weights[tap + next]![y]!;
          return rowAt(down.firsts[y]! + tap + next);
        });
        addRows(from.width, rowWeights, ...rows, tap === 0 ? zeros : 8 * start, 8 * start);
      }
      for (let past = 0; past < margin; past++) {
        double[start - 1 - past] = double[start + inside(-1 - past, from.width, from.wraps)]!;
        double[start + from.width + past] =
          double[start + inside(from.width + past, from.width, from.wraps)]!;
      }
      for (let tap = 0; tap < across.count; tap += GROUP) {
        const taps = weights.slice(tap, tap + GROUP);
        addColumns(to.width, line + 8 * tap, firsts, ...taps, tap === 0 ? zeros : sums, sums, joined);
      }
      memory.give(joined, result, to.width, y);
    }
  },
};

/** A plane at another size. A `spread` above 1 also blurs it. */
export async function resample(crew: Crew, plane: Float32Array, from: Shape, to: Shape, spread = 1) {
  const result = planeFor(crew, to);
  const args = { plane, result, from: shapeOf(from), to: shapeOf(to), spread };
  await crew.share(resampleRows, args, to.height, (40 * Math.max(plane.length, result.length)) / to.height);
  return result;
}

/** Weighs neighbours ¼ ½ ¼ along each axis. */
export const soften = (crew: Crew, plane: Float32Array, shape: Shape) =>
  resample(crew, plane, shape, shape, 2);

export interface Level extends Shape {
  readonly heights: Float32Array;
}

/** Copies of the heights, from texels `coarsest` wide to the finest, each about twice as fine as the last. */
export async function pyramidOf(crew: Crew, finest: Level, coarsest: number): Promise<Level[]> {
  const shapes: Shape[] = [];
  for (let spacing = coarsest; spacing > Math.SQRT2 * finest.spacing; spacing /= 2)
    shapes.unshift(withSpacing(finest, spacing));
  const levels = [finest];
  for (const shape of shapes)
    levels.unshift({ ...shape, heights: await resample(crew, levels[0]!.heights, levels[0]!, shape) });
  return levels;
}
