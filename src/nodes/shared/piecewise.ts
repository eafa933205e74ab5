import { int, makeBlock, readRow, uniform, type Float } from '../../engine/index.js';

/** Past this many pieces, a table lookup is quicker than choosing between them. */
const MOST_SELECTED = 8;

/** A piece of a function of one value: where it starts, and its coefficients. */
export interface Piece {
  readonly start: number;
  readonly values: readonly number[];
}

/** The values of the last piece that starts at or below `position`, or else those of the first. */
export function pickPiece(position: Float, pieces: readonly Piece[]): Float[] {
  const reached = pieces.slice(1).map(({ start }) => position.ge(uniform(start)));
  const width = pieces[0]!.values.length;
  if (pieces.length <= MOST_SELECTED) {
    return pieces[0]!.values.map((_, column) => {
      const bits = pieces.map(({ values }) => uniform(values[column]!).bits());
      // Each piece reached flips the bits in which it differs from the one before.
      return reached
        .reduce((picked, mask, row) => picked.xor(mask.mask().and(bits[row]!.xor(bits[row + 1]!))), bits[0]!)
        .asFloat();
    });
  }
  const numbers = pieces.flatMap(({ values }) => values);
  const row = reached.reduce((count, mask) => count.sub(mask.mask()), int(0));
  const table = makeBlock(`pieces ${numbers.join()}`, numbers.length, () => Float32Array.from(numbers));
  return readRow(table, row, width).map((word) => word.asFloat());
}
