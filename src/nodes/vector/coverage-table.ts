/**
 * The exact mean of a drawing over a pixel. Each cell holds the paint at its top left corner and the edges that
 * cross it; each edge adds its change of paint times the share of the pixel that lies to its right (Nehab and
 * Hoppe, "Random-access rendering of general vector graphics", 2008).
 */

import { float, repeat, safeDivide, type Float, type Point } from '../../engine/index.js';
import type { Vec2 } from '../../graph/document.js';
import { longerSide, type Box, type Edge } from './edges.js';
import { buildQuadtree, findLeaf, type Cell, type Quadtree } from './quadtree.js';

/** Cells reach past their sides, to serve pixels up to this many times the usual size. */
export const WIDEST_PIXEL = 1.5;
/** Edges in a cell, and in one that is too small to divide. With more, it holds only their mean. */
const EDGES = { usual: 6, most: 16 };
/** A row is an edge's ends, the height from which it counts along the cell's left side, and its change of paint. */
const GEOMETRY = 5;
const NEVER = 1e30;

interface Contents {
  readonly box: Box;
  readonly corner: readonly number[];
  readonly edges: readonly Edge[];
}

const yAt = ({ ax, ay, bx, by }: Edge, x: number) => ay + ((by - ay) * (x - ax)) / (bx - ax);
const xAt = ({ ax, ay, bx, by }: Edge, y: number) => ax + ((bx - ax) * (y - ay)) / (by - ay);

/** Where the edge crosses the box's left side. */
function entryOf(edge: Edge, { left, top, bottom }: Box): number {
  const y = edge.ax < left && left <= edge.bx ? yAt(edge, left) : NEVER;
  return y > top && y <= bottom ? y : NEVER;
}

function meets(edge: Edge, { left, top, right, bottom }: Box): boolean {
  if (edge.bx < left || edge.ax > right) return false;
  const from = edge.ax < left ? yAt(edge, left) : edge.ay;
  const to = edge.bx > right ? yAt(edge, right) : edge.by;
  return Math.max(from, to) >= top && Math.min(from, to) <= bottom;
}

/** The paint at a point of the box: from its corner down its left side, and then across. */
function paintIn({ box, corner, edges }: Contents, x: number, y: number): number[] {
  const paint = [...corner];
  for (const edge of edges) {
    let sign = entryOf(edge, box) <= y ? -1 : 0;
    if (edge.ay <= y !== edge.by <= y) {
      const crossing = xAt(edge, y);
      if (crossing > box.left && crossing <= x) sign += Math.sign(edge.by - edge.ay);
    }
    if (sign !== 0)
      paint.forEach((value, channel) => (paint[channel] = value + sign * edge.change[channel]!));
  }
  return paint;
}

function narrowed(outer: Contents, box: Box): Contents {
  const edges = outer.edges.filter((edge) => meets(edge, box));
  return { box, corner: paintIn(outer, box.left, box.top), edges };
}

/** The ends of the part of an edge that is in the box. */
function clipped(edge: Edge, box: Box): number[] {
  const end = (x: number, y: number) => {
    const [inX, atX] = x < box.left ? [box.left, true] : x > box.right ? [box.right, true] : [x, false];
    const wanted = atX ? yAt(edge, inX) : y;
    const inY = Math.max(box.top, Math.min(box.bottom, wanted));
    return [inY === wanted ? inX : xAt(edge, inY), inY];
  };
  return [...end(edge.ax, edge.ay), ...end(edge.bx, edge.by)];
}

function meanOf({ box, corner, edges }: Contents): number[] {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const mean = [...corner];
  for (const edge of edges) {
    const [ax, ay, bx, by] = clipped(edge, box) as [number, number, number, number];
    const below = Math.max(0, box.bottom - entryOf(edge, box));
    const share = (((by - ay) * (box.right - (ax + bx) / 2)) / width - below) / height;
    mean.forEach((value, channel) => (mean[channel] = value + share * edge.change[channel]!));
  }
  return mean;
}

/** For pixels of about this size, with the first `channels` of the paint. */
export function coverageTable(edges: readonly Edge[], bounds: Box, pixel: Vec2, channels: number): Quadtree {
  const grown = ({ left, top, side }: Cell, pixels: number): Box => {
    const [x, y] = [(pixel[0] * pixels) / 2, (pixel[1] * pixels) / 2];
    return { left: left - x, top: top - y, right: left + side + x, bottom: top + side + y };
  };
  // Odd margins keep the cells' sides off the drawing's corners.
  const margin = Math.max(...pixel) * WIDEST_PIXEL + longerSide(bounds) / 1000;
  const root = {
    left: Math.fround(bounds.left - margin * Math.SQRT1_2),
    top: Math.fround(bounds.top - margin * Math.LN2),
    side: longerSide(bounds) + margin * Math.LOG2E,
  };
  const reach = WIDEST_PIXEL * 1.01;
  const all: Contents = { box: grown(root, reach), corner: Array<number>(channels).fill(0), edges };

  return buildQuadtree(root, all, {
    width: GEOMETRY + channels,
    size: (contents) => contents.edges.length,
    narrow: (parent, cell) => narrowed(parent, grown(cell, reach)),
    leaf(contents, cell, last) {
      const { box, corner, edges } = contents;
      const small = last || cell.side <= Math.min(...pixel);
      if (edges.length <= (small ? EDGES.most : EDGES.usual)) {
        const rowOf = (edge: Edge) => [
          ...clipped(edge, box),
          entryOf(edge, box),
          ...edge.change.slice(0, channels),
        ];
        return [corner, ...edges.map(rowOf)];
      }
      if (!last && cell.side > Math.min(...pixel) / 2) return undefined;
      const middle = { left: cell.left + cell.side / 2, top: cell.top + cell.side / 2, side: 0 };
      return [meanOf(narrowed(contents, cell.side > pixel[0] ? grown(cell, 0) : grown(middle, 1)))];
    },
  });
}

/** The mean of clamp(u) as u goes evenly from one value to the other. */
function meanClamped(from: Float, to: Float): Float {
  const [low, high] = [from.min(to), from.max(to)];
  const [start, end] = [low.clamp(), high.clamp()];
  const within = end.sub(start).mul(start.add(end).mul(0.5));
  const beyond = high.max(1).sub(low.max(1));
  return high.gt(low).select(within.add(beyond).div(high.sub(low)), start);
}

/** Sums of shares miss 0 and 1 by a rounding error, which this takes away. */
const LEVELS = 2 ** 18;

/** Each channel's mean over a rectangle of `size` round the point. */
export function readCoverage(table: Quadtree, at: Point, size: Point): Float[] {
  const { point, about, segmentAt } = findLeaf(table, at, 'zeros');
  const [perX, perY] = [float(1).div(size.x), float(1).div(size.y)];
  // In pixels: u leftwards from the pixel's right side, v down from its top.
  const u = (x: Float) => point.x.sub(x).mul(perX).add(0.5);
  const v = (y: Float) => y.sub(point.y).mul(perY).add(0.5);
  const corner = about.slice(0, table.width - GEOMETRY);
  const { paint } = repeat(table.most, { paint: corner }, (before, index) => {
    const [ax, ay, bx, by, entry, ...change] = segmentAt(index);
    const [ua, va, ub, vb] = [u(ax!), v(ay!), u(bx!), v(by!)];
    const [from, to] = [va.clamp(), vb.clamp()];
    const slope = safeDivide(ub.sub(ua), vb.sub(va));
    const uAt = (row: Float) => row.sub(va).mul(slope).add(ua);
    const toTheRight = to.sub(from).mul(meanClamped(uAt(from), uAt(to)));
    const share = toTheRight.sub(v(entry!).clamp().oneMinus());
    return { paint: before.paint.map((total, channel) => total.add(share.mul(change[channel]!))) };
  });
  return paint.map((total) =>
    total
      .mul(LEVELS)
      .round()
      .mul(1 / LEVELS)
      .clamp(),
  );
}
