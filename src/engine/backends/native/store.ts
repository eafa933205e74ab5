/** Writes a row of each store, from the row buffers of its words. */

import { FRAME, type Store } from '../../compile/program.js';
import { at, RAX, type Register } from './assembler.js';
import { AVX } from './opcodes.js';
import { CURSORS, FRAME_AT, LAST_PLACE, ROW_AT, ROW_END, SPARES, type Writer } from './writer.js';

const [CURSOR] = CURSORS;
const [SPARE] = SPARES;
/** The words are in registers 0 to 3, and the 16-byte pieces that four texels make in these. */
const FIRST_PIECE = 4;
const NO_BYTE = 0x80;

/** Interleaves the words. Each 16 bytes of a piece are made from the four texels in those lanes of the words. */
function interleave(writer: Writer, { words, bytes }: Store): Register[] {
  if (bytes === 4) return [0];
  return Array.from({ length: Math.ceil(bytes / 4) }, (_, piece) => {
    words.forEach((_, word) => {
      const source = (index: number) => {
        const [texel, byte] = [Math.floor(index / bytes) & 3, index % bytes];
        return byte >> 2 === word ? 4 * texel + (byte & 3) : NO_BYTE;
      };
      const sources = writer.constant((lane) =>
        [3, 2, 1, 0].reduce((all, byte) => (all << 8) | source(16 * piece + 4 * (lane & 3) + byte), 0),
      );
      writer.whole(AVX.shuffleBytes, word === 0 ? FIRST_PIECE + piece : SPARE, word, sources);
      if (word > 0) writer.apply('or', FIRST_PIECE + piece, FIRST_PIECE + piece, SPARE);
    });
    return FIRST_PIECE + piece;
  });
}

/** Writes the lowest 16 bytes of each exactly, since the bytes after them may belong to another tile. */
function writeFourTexels(writer: Writer, pieces: readonly Register[], bytes: number): void {
  pieces.forEach((piece, index) => {
    const [offset, length] = [16 * index, Math.min(16, 4 * bytes - 16 * index)];
    if (length === 16) writer.vector(AVX.store128, piece, 0, at(RAX, offset));
    if (length & 8) writer.vector(AVX.store64, piece, 0, at(RAX, offset));
    if (length & 4) writer.vector(AVX.storeLane, piece, 0, at(RAX, offset + length - 4)).byte(length / 4 - 1);
  });
}

export function emitStores(writer: Writer): void {
  const { vectorBytes, vectors } = writer;
  writer.program.stores.forEach((store, index) => {
    const { words, bytes } = store;
    if (words.length > FIRST_PIECE || bytes > 16) throw new RangeError('A store holds at most four words.');
    const stride = writer.argument(FRAME.store(index) + 1);
    writer.scalar('mov', RAX, ROW_AT).immediate('shr', RAX, 2);
    writer.scalar('imul', RAX, stride);
    writer.scalar('add', RAX, writer.argument(FRAME.store(index)));
    writer.scalar('mov', CURSOR, stride).scalar('add', CURSOR, RAX).fetchRow(CURSOR, bytes);
    writer.clampToHeap(RAX).scalar('mov', CURSOR, FRAME_AT, 64);

    const top = writer.length;
    words.forEach((word, register) => {
      const even = writer.evenWord(word, 'pixel');
      writer.whole(
        even ? AVX.splat : AVX.load,
        register,
        0,
        even ?? at(CURSOR, writer.plan.buffers.get(word)!),
      );
    });
    const pieces = interleave(writer, store);
    const ends: number[] = [];
    const advance = (texels: number) =>
      writer
        .immediate('add', RAX, texels * bytes, 64)
        .immediate('add', CURSOR, 4 * texels, 64)
        .scalar('cmp', CURSOR, ROW_END, 64);
    if (bytes === 4) {
      writer.scalar('lea', LAST_PLACE, at(CURSOR, vectorBytes), 64);
      const isPart = writer.scalar('cmp', ROW_END, LAST_PLACE, 64).jump('below');
      writer.whole(AVX.store, 0, 0, at(RAX));
      advance(vectors.lanes).jump('below', top);
      ends.push(writer.jump('always'));
      writer.land(isPart);
    }
    // A row may end in the middle of a vector.
    for (let lane = 0; lane < vectors.lanes; lane += 4) {
      if (lane > 0) for (const piece of pieces) writer.dropFourLanes(piece);
      writeFourTexels(writer, pieces, bytes);
      ends.push(advance(4).jump('notBelow'));
    }
    writer.jump('always', top);
    for (const end of ends) writer.land(end);
  });
}
