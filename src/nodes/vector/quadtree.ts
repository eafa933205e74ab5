/** A quadtree in a block: how it is written, and how a kernel finds the segments of a point's cell. */

import { Digest } from '../../engine/compile/digest.js';
import {
  float,
  makeBlock,
  readBlock,
  readRow,
  repeat,
  type Float,
  type Int,
  type Point,
} from '../../engine/index.js';

export interface Cell {
  readonly left: number;
  readonly top: number;
  readonly side: number;
}

/** Rows of numbers: one about the cell, and then one for each of its segments. */
export type Leaf = readonly (readonly number[])[];

export interface Quadtree {
  readonly name: string;
  /** The root's left, top and 1 / side; then branches and leaves. */
  readonly words: Int32Array;
  readonly depth: number;
  /** Numbers in a row. */
  readonly width: number;
  /** The most segments in a leaf. */
  readonly most: number;
}

/** A float32 tells no finer cells apart. */
const MOST_DEPTH = 22;
/** 64 MB. Past half of it, cells are divided no further. */
const MOST_WORDS = 2 ** 24;
/** A leaf's entry is negative: the sign bit, its count of segments from this bit up, and its first row. */
const COUNT_SHIFT = 25;
const ROOT = 3;

interface Rules<State> {
  readonly width: number;
  /** What a cell holds, from what its parent does. */
  narrow(parent: State, cell: Cell): State;
  /** Undefined to have the cell divided, which the `last` cell of a branch cannot be. */
  leaf(state: State, cell: Cell, last: boolean): Leaf | undefined;
  /** How many segments the state holds. */
  size(state: State): number;
}

export function buildQuadtree<State>(root: Cell, all: State, rules: Rules<State>): Quadtree {
  const { width } = rules;
  let words = new Int32Array(1024);
  let floats = new Float32Array(words.buffer);
  let end = 0;
  function reserve(count: number): number {
    const start = end;
    end += Math.ceil(count / width) * width;
    // Sizes double, so that most edits leave the length, and with it the kernel, as it is.
    while (end + 2 * width > words.length) {
      const old = words;
      (words = new Int32Array(2 * old.length)).set(old);
      floats = new Float32Array(words.buffer);
    }
    return start;
  }
  floats.set([root.left, root.top, 1 / root.side], reserve(ROOT + 1));

  let [depth, most] = [-1, 0];
  // Level by level, so that a drawing too detailed for the table loses its finest detail evenly.
  for (let level = [{ entry: ROOT, cell: root, parent: all }]; level.length > 0; depth++) {
    const next: typeof level = [];
    const waiting = level.reduce((total, { parent }) => total + rules.size(parent), 0);
    const last = depth + 1 === MOST_DEPTH || end + 8 * width * level.length + waiting / 4 > MOST_WORDS / 2;
    for (const { entry, cell, parent } of level) {
      const state = rules.narrow(parent, cell);
      const rows = rules.leaf(state, cell, last);
      const start = reserve(rows ? rows.length * width : 4);
      if (rows) {
        rows.forEach((row, index) => floats.set(row, start + index * width));
        words[entry] = (1 << 31) | ((rows.length - 1) << COUNT_SHIFT) | (start / width);
        most = Math.max(most, rows.length - 1);
        continue;
      }
      words[entry] = start;
      const side = cell.side / 2;
      for (let quarter = 0; quarter < 4; quarter++) {
        const [left, top] = [cell.left + (quarter & 1) * side, cell.top + (quarter >> 1) * side];
        next.push({ entry: start + quarter, cell: { left, top, side }, parent: state });
      }
    }
    level = next;
  }
  const name = `quadtree${new Digest().words(words.subarray(0, end)).toString()}`;
  return { name, words, width, depth: depth + (depth % 2), most: most + (most % 2) };
}

export interface FoundLeaf {
  /** The nearest point that is inside the tree. */
  readonly point: Point;
  readonly about: Float[];
  /** There are always `most` segments. A leaf with fewer gives rows of zeros for the rest, or its last again. */
  segmentAt(index: Int): Float[];
}

export function findLeaf(tree: Quadtree, { x, y }: Point, padding: 'zeros' | 'last'): FoundLeaf {
  const { words, width } = tree;
  const block = makeBlock(tree.name, words.length, () => words);
  const [left, top, scale] = [0, 1, 2].map((index) => readBlock(block, index).asFloat()) as [
    Float,
    Float,
    Float,
  ];
  const inside = (value: Float, start: Float) => value.clamp(start, start.add(float(1).div(scale)));
  const point = { x: inside(x, left), y: inside(y, top) };
  const whole = (value: Float, start: Float) =>
    value
      .sub(start)
      .mul(scale.mul(2 ** 24))
      .clamp(0, 2 ** 24 - 1)
      .toInt();
  const [column, row] = [whole(point.x, left), whole(point.y, top)];

  // Each level takes the top bit of the 24.
  const { entry } = repeat(tree.depth, { entry: readBlock(block, ROOT), column, row }, (above) => {
    const quarter = above.column.shr(23).and(1).or(above.row.shr(22).and(2));
    return {
      entry: above.entry.lt(0).selectInt(above.entry, readBlock(block, above.entry.add(quarter))),
      column: above.column.shl(1),
      row: above.row.shl(1),
    };
  });
  const [first, count] = [entry.and(2 ** COUNT_SHIFT - 1), entry.shl(1).shr(COUNT_SHIFT + 1)];
  const read = (index: Int) => readRow(block, index, width).map((word) => word.asFloat());
  // A row out of range reads the block's last, which is left empty.
  const segmentAt = (index: Int) => {
    const nth = index.add(1);
    return read(
      padding === 'last' ? first.add(nth.unsignedMin(count)) : first.add(nth).or(count.lt(nth).mask()),
    );
  };
  return { point, about: read(first), segmentAt };
}
