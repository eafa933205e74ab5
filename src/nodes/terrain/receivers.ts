/** The parts of finding the drainage in which each texel is on its own, so that threads can share them. */

import type { Routine } from '../../engine/index.js';
import { levelOf, LEVELS } from './level-queue.js';
import { inside, type Shape } from './planes.js';
import type { Double, Formula } from './rows/formula.js';
import { rowMemory } from './rows/memory.js';

/** Set in a texel's level once the search has reached it. */
export const REACHED = LEVELS;

/** How unevenly a texel favours its eight ways down. Without it, rivers follow the grid's lines. */
const WANDER = 1.5;

/** 32 random bits for a texel: the engine's `scramble`, on plain numbers. */
export function luckOf(texel: number, seed: number): number {
  const first = Math.imul(texel ^ seed ^ (texel >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** The steps to a texel's neighbours, straight ones first. Past an open edge it stays in its row or column. */
export function findSteps(steps: Int32Array, { width, height, wraps }: Shape, x: number, y: number): void {
  const left = (steps[0] = inside(x - 1, width, wraps) - x);
  const right = (steps[1] = inside(x + 1, width, wraps) - x);
  const up = (steps[2] = (inside(y - 1, height, wraps) - y) * width);
  const down = (steps[3] = (inside(y + 1, height, wraps) - y) * width);
  steps[4] = up + left;
  steps[5] = up + right;
  steps[6] = down + left;
  steps[7] = down + right;
}

interface Ground {
  readonly shape: Shape;
  readonly heights: Float32Array;
  readonly seaLevel: number;
}

/** The search starts from the sea and from open edges. */
export const markOutlets: Routine<Ground & { levels: Uint16Array }> = {
  name: 'markOutlets',
  run({ shape: { width, height, wraps }, heights, seaLevel, levels }, top, bottom) {
    for (let texel = top * width, end = bottom * width; texel < end; texel++)
      levels[texel] = levelOf(heights[texel]!) | (heights[texel]! < seaLevel ? REACHED : 0);
    for (let y = top; y < bottom && !wraps; y++) {
      const stride = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
      for (let x = 0; x < width; x += stride) levels[y * width + x]! |= REACHED;
    }
  },
};

interface Routing extends Ground {
  readonly seed: number;
  /** When the search came to each texel. */
  readonly ranks: Int32Array;
  readonly receivers: Int32Array;
  readonly runs: Float32Array;
}

/** The column and row of each neighbour among the nine texels around, in the order of `findSteps`. */
const WAYS = [[0, 1], [2, 1], [1, 0], [1, 2], [0, 0], [2, 0], [0, 2], [2, 2]] as const; // prettier-ignore
const STAY = WAYS.length;

/** Water stays unless it can fall by over `least`. Each way is favoured by four bits of the texel's luck. */
const chooseWays: Formula = (
  settings,
  above,
  row,
  below,
  ranksAbove,
  ranksRow,
  ranksBelow,
  least,
  lucks,
  ways,
) => {
  const [heights, ranks] = [[above, row, below], [ranksAbove, ranksRow, ranksBelow]]; // prettier-ignore
  const [own, rank] = [row.read('float', 1), ranksRow.read('int', 1)];
  let [steepest, luck] = [least.read('float'), lucks.read('int')];
  let chosen: Double | number = STAY;
  WAYS.forEach(([x, y], way) => {
    const rest = luck.mul(1 / 16).floor();
    const favour = luck.sub(rest.mul(16)).mul(WANDER / 15).add(1); // prettier-ignore
    const drop = own.sub(heights[y]!.read('float', x));
    const fall = (way < 4 ? drop : drop.mul(Math.SQRT1_2)).mul(favour);
    const open = ranks[y]!.read('int', x).lt(rank).select(fall, -Infinity);
    const isSteeper = steepest.lt(open);
    [steepest, chosen, luck] = [isSteeper.select(open, steepest), isSteeper.select(way, chosen), rest];
  });
  ways.write('float', own.lt(settings.setting(0)).select(STAY, chosen));
};

const RUNS = Float32Array.from({ length: STAY + 1 }, (_, way) => (way < 4 || way === STAY ? 1 : Math.SQRT2));

function drawLucks(lucks: Int32Array, first: number, seed: number): void {
  for (let x = 0; x < lucks.length; x++) lucks[x] = luckOf(first + x, seed);
}

function followWays(
  { shape, receivers, runs }: Routing,
  ways: Float32Array,
  steps: Int32Array,
  y: number,
): void {
  for (let x = 0, texel = y * ways.length; x < ways.length; x++, texel++) {
    if (x <= 1 || x === ways.length - 1) findSteps(steps, shape, x, y);
    const way = ways[x]! | 0;
    receivers[texel] = texel + steps[way]!;
    runs[texel] = RUNS[way]!;
  }
}

/** Each texel drains into the steepest of the neighbours that the search came to before it. */
export const chooseReceivers: Routine<Routing> = {
  name: 'chooseReceivers',
  run(routing, top, bottom) {
    const { shape, heights, ranks, seaLevel, seed } = routing;
    const { width, height, wraps } = shape;
    const memory = rowMemory();
    const choose = memory.kernel(chooseWays);
    const [settings, atEdge, within, lucks, ways, ...slots] = memory.layOut(11, width + 2);
    memory.double[settings / 8] = seaLevel;
    // Water leaves over an open edge unless it can fall, and elsewhere it has to go on.
    memory.float.fill(-Infinity, within / 4 + (wraps ? 0 : 1), within / 4 + width - (wraps ? 0 : 1));
    const readers = [
      memory.reader(heights, shape, slots.slice(0, 3)),
      memory.reader(ranks, shape, slots.slice(3)),
    ];
    const steps = new Int32Array(STAY + 1);
    for (let y = top; y < bottom; y++) {
      const rows = readers.flatMap((rowAt) => [rowAt(y - 1), rowAt(y), rowAt(y + 1)]);
      drawLucks(memory.int.subarray(lucks / 4, lucks / 4 + width), y * width, seed);
      choose(
        width,
        settings,
        ...rows,
        !wraps && (y === 0 || y === height - 1) ? atEdge : within,
        lucks,
        ways,
      );
      followWays(routing, memory.float.subarray(ways / 4, ways / 4 + width), steps, y);
    }
  },
};
