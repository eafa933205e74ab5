/** The nearest of many segments. Each cell holds the few that can be the nearest somewhere in it. */

import { float, mix, safeDivide, type Float, type Point } from '../../engine/index.js';
import { boxAround, longerSide, type Segment } from './edges.js';
import { fold } from './fold.js';
import { buildQuadtree, findLeaf, type Quadtree } from './quadtree.js';
import { Rivals } from './rivals.js';

export interface MarkedSegment extends Segment {
  /** The position along the whole line, at each end. */
  readonly marks?: readonly [number, number];
}

const MOST_SEGMENTS = 12;
/** A segment may be left out where it is nearer than the others by less than this share of the distance. */
const SLACK = 1 / 1024;
/** The tree is this many times as wide as the drawing. Beyond it, the segments of its rim serve. */
const REACH = 64;
/** Distances are right to within `tolerance` or the slack, but in cells finer than `finest`. */
export function distanceTable(all: readonly MarkedSegment[], tolerance: number, finest: number): Quadtree {
  const bounds = boxAround(all);
  const side = (longerSide(bounds) || 1) * REACH;
  const root = { left: Math.fround(bounds.left - side / 2), top: Math.fround(bounds.top - side / 2), side };
  const rowsOf = (segments: readonly MarkedSegment[]) => [
    [],
    ...segments.map(({ ax, ay, bx, by, marks }) => [ax, ay, bx - ax, by - ay, ...(marks ?? [])]),
  ];

  return buildQuadtree<{ segments: readonly MarkedSegment[]; fewer?: readonly MarkedSegment[] }>(
    root,
    { segments: all },
    {
      width: all[0]!.marks ? 6 : 4,
      size: ({ segments }) => segments.length,
      narrow({ segments: outer }, cell) {
        const rivals = new Rivals(outer, cell);
        const segments = rivals.unbeaten();
        if (segments.length <= MOST_SEGMENTS) return { segments, fewer: segments };
        const slack = Math.max(tolerance, (rivals.nearest - cell.side) * SLACK);
        return { segments, fewer: rivals.fewest(slack, MOST_SEGMENTS + 1) };
      },
      leaf: ({ fewer }, cell, last) =>
        fewer!.length <= MOST_SEGMENTS || last || cell.side <= finest
          ? rowsOf(fewer!.slice(0, MOST_SEGMENTS))
          : undefined,
    },
  );
}

/** Of two pairs of a distance and a position along the line, the nearer. */
export const nearer = ([best, bestAlong]: readonly Float[], [next, along]: readonly Float[]): Float[] => [
  best!.min(next!),
  next!.lt(best!).select(along!, bestAlong!),
];

/** The distance to the nearest segment, and the position along the line there if the segments have marks. */
export function readDistance(table: Quadtree, point: Point): [distance: Float, along: Float] {
  const leaf = findLeaf(table, point, 'last');
  const [squared, along] = fold(table.most, nearer, (index) => {
    const [ax, ay, dx, dy, from, to] = leaf.segmentAt(index);
    const [x, y] = [point.x.sub(ax!), point.y.sub(ay!)];
    const t = safeDivide(x.mul(dx!).add(y.mul(dy!)), dx!.square().add(dy!.square())).clamp();
    const [awayX, awayY] = [x.sub(t.mul(dx!)), y.sub(t.mul(dy!))];
    return [awayX.square().add(awayY.square()), from && to ? mix(from, to, t) : float(0)];
  });
  return [squared!.sqrt(), along!];
}
