/**
 * Where rain runs. A search spreads from the outlets, always from the lowest texel that it has reached, so it
 * crosses each basin's rim at the lowest pass and no water is trapped (Metz, Mitasova and Harmon, 2011).
 * Each of its steps follows from the last, so it runs on one thread, and does nothing but rank the texels.
 */

import type { Crew, Pause } from '../../engine/index.js';
import { LevelQueue } from './level-queue.js';
import { planeFor, shapeOf, type Shape } from './planes.js';
import { chooseReceivers, findSteps, markOutlets, REACHED } from './receivers.js';

const TEXELS_BETWEEN_PAUSES = 1 << 16;

function lowestOf(heights: Float32Array): number {
  let lowest = 0;
  for (let texel = 0, least = heights[0]!; texel < heights.length; texel++)
    if (heights[texel]! < least) least = heights[(lowest = texel)]!;
  return lowest;
}

/** A bit for each neighbour that is not reached yet, in the order of `findSteps`. The texel is on no edge. */
function openWays(levels: Uint16Array, texel: number, width: number): number {
  const above = texel - width;
  const below = texel + width;
  const reached =
    (levels[texel - 1]! >> 15) |
    ((levels[texel + 1]! >> 15) << 1) |
    ((levels[above]! >> 15) << 2) |
    ((levels[below]! >> 15) << 3) |
    ((levels[above - 1]! >> 15) << 4) |
    ((levels[above + 1]! >> 15) << 5) |
    ((levels[below - 1]! >> 15) << 6) |
    ((levels[below + 1]! >> 15) << 7);
  return reached ^ 255;
}

export class Drainage {
  /** Every texel, each after the one that it drains into. */
  readonly order: Int32Array;
  /** The neighbour that each texel drains into. An outlet has itself. */
  readonly receivers: Int32Array;
  /** The distance to the receiver, in texels. */
  readonly runs: Float32Array;
  /** The number of texels that drain through each, itself included. */
  readonly areas: Float32Array;
  private readonly shape: Shape;
  private readonly levels: Uint16Array;
  private readonly ranks: Int32Array;
  private readonly queue: LevelQueue;

  constructor(
    private readonly crew: Crew,
    shape: Shape,
  ) {
    const texels = shape.width * shape.height;
    this.shape = shapeOf(shape);
    this.order = crew.array(Int32Array, texels);
    this.receivers = crew.array(Int32Array, texels);
    this.runs = planeFor(crew, shape);
    this.areas = planeFor(crew, shape);
    this.levels = crew.array(Uint16Array, texels);
    this.ranks = crew.array(Int32Array, texels);
    // The receivers are chosen only once the queue is empty.
    this.queue = new LevelQueue(this.receivers);
  }

  /** Heights lie in about 0..1. Water leaves below `seaLevel`, and over open edges or else at the lowest texel. */
  async route(heights: Float32Array, seaLevel: number, seed: number, pause: Pause): Promise<void> {
    const { crew, shape, levels, ranks, receivers, runs } = this;
    await crew.share(markOutlets, { shape, heights, seaLevel, levels }, shape.height, 30 * shape.width);
    const lowest = shape.wraps ? lowestOf(heights) : 0;
    if (levels[lowest]! < REACHED) levels[lowest] = REACHED;
    this.queue.expect(levels);
    for (let rank = this.queueOutlets(); rank < levels.length; rank += TEXELS_BETWEEN_PAUSES) {
      await pause();
      this.search(rank, Math.min(levels.length, rank + TEXELS_BETWEEN_PAUSES));
    }
    const routing = { shape, heights, seaLevel, seed, ranks, receivers, runs };
    await crew.share(chooseReceivers, routing, shape.height, 250 * shape.width);
    this.putInOrder();
    this.gather();
  }

  /** The open sea leads nowhere, so it is ranked at once. Returns the next rank. */
  private queueOutlets(): number {
    const { width, height } = this.shape;
    const { levels, ranks, queue } = this;
    let rank = 0;
    for (let y = 0, texel = 0; y < height; y++) {
      for (let x = 0; x < width; x++, texel++) {
        if (levels[texel]! < REACHED) continue;
        const farFromEdges = x > 1 && y > 1 && x < width - 2 && y < height - 2;
        if (farFromEdges && openWays(levels, texel, width) === 0) ranks[texel] = rank++;
        else queue.push(texel, levels[texel]! - REACHED);
      }
    }
    return rank;
  }

  private search(from: number, to: number): void {
    const { shape, levels, ranks, queue } = this;
    const { width, height } = shape;
    const inner = new Int32Array(8);
    const outer = new Int32Array(8);
    findSteps(inner, shape, 1, 1);
    for (let rank = from; rank < to; rank++) {
      const texel = queue.pop();
      ranks[texel] = rank;
      const y = (texel / width) | 0;
      const x = texel - y * width;
      const isInner = x > 0 && y > 0 && x < width - 1 && y < height - 1;
      if (!isInner) findSteps(outer, shape, x, y);
      for (let ways = isInner ? openWays(levels, texel, width) : 255; ways !== 0; ways &= ways - 1) {
        const way = 31 - Math.clz32(ways & -ways);
        const other = texel + (isInner ? inner[way]! : outer[way]!);
        const level = levels[other]!;
        if (level >= REACHED) continue;
        levels[other] = level | REACHED;
        queue.push(other, level);
      }
    }
  }

  /** The ranks would do as an order, but they jump all over the map. This one follows the rows and the streams. */
  private putInOrder(): void {
    // The search has left no level at 0, which now marks a texel as done.
    const { order, receivers, levels: waiting } = this;
    for (let source = 0, count = 0; source < order.length; source++) {
      // The stretch downstream that is not in the order yet goes in backwards.
      let end = count;
      for (let texel = source; waiting[texel] !== 0; texel = receivers[texel]!) {
        waiting[texel] = 0;
        end++;
      }
      for (let texel = source, at = end - 1; at >= count; at--, texel = receivers[texel]!) order[at] = texel;
      count = end;
    }
  }

  private gather(): void {
    const { order, receivers, areas } = this;
    areas.fill(1);
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const texel = order[rank]!;
      if (receivers[texel] !== texel) areas[receivers[texel]!]! += areas[texel]!;
    }
  }
}
