/** Writes bits, lowest first. */

import { cell } from './layout.js';
import { statement, variable } from './routine.js';
import { memory, toWord, type Place, type Value } from './word.js';

/** The address of the next bit. The bits of its byte from there on are 0. */
export const position = cell();

/** Up to 24 bits, and how many they are. */
export type Field = readonly [bits: Value, count: Value];

const WIDE = { loadByte: 0x31, store: 0x37, or: 0x84, shl: 0x86, widen: 0xad };

/** Writes up to 56 bits with one store, which reaches 8 bytes from `to`, and moves `to` past them. */
export function put(to: Place, ...fields: Field[]): void {
  const words = fields.map(([bits, count]) => [toWord(bits), variable(count)] as const);
  const byte = to.shr(3);
  statement(
    (func) => {
      byte.emit(func);
      // The last field comes first, and the others are shifted in below it.
      words.toReversed().forEach(([bits, count], index) => {
        if (index > 0) count.emit(func).raw(WIDE.widen, WIDE.shl);
        bits.emit(func).raw(WIDE.widen);
        if (index > 0) func.raw(WIDE.or);
      });
      to.and(7).emit(func).raw(WIDE.widen, WIDE.shl);
      byte.emit(func).raw(WIDE.loadByte, 0, 0, WIDE.or, WIDE.store, 0, 0);
    },
    () => {
      let next = to.run();
      for (const [bits, count] of words) {
        memory.view.setInt32(next >>> 3, memory.view.getUint8(next >>> 3) | (bits.run() << (next & 7)), true);
        next += count.run();
      }
    },
  );
  to.increase(words.map(([, count]) => toWord(count)).reduce((sum, count) => sum.add(count)));
}
