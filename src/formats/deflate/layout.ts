/** The compressor's memory: its tables, then the data, then the output. */

import { SIMD, type Func } from '../../engine/backends/simd/wasm.js';
import { forEach, inMemory } from './routine.js';
import { memory, toWord, Word, type Place, type Value } from './word.js';

export const DATA = 2 ** 19;
let used = 0;

/** The address of so many words. */
export function allocate(words: number): number {
  if (used + 4 * words > DATA) throw new RangeError("The compressor's tables do not fit.");
  return (used += 4 * words) - 4 * words;
}

export type Table = (index: Value) => Place;

/** The words from `address + offset` on. */
export const tableAt =
  (address: Value, offset = 0): Table =>
  (index) =>
    typeof address === 'number'
      ? inMemory(4, toWord(index).shl(2), address + offset)
      : inMemory(4, toWord(index).shl(2).add(address), offset);

export const table = (words: number) => tableAt(allocate(words));
export const cell = () => inMemory(4, 0, allocate(1));
export const fill = (words: Table, count: Value, value: Value) =>
  forEach(0, count, (index) => words(index).set(value));

const BYTES = { eq: 0x23, signs: 0x64 };

/** A bit for each of the 16 bytes from `index + offset` on, set where it equals the byte `distance` before it. */
export function sameBytesAt(index: Word, distance: Value, offset = 0): Word {
  const [own, other] = [index, index.sub(distance)];
  const load = (func: Func, from: Word) => from.emit(func).simdMemory(SIMD.load, DATA + offset);
  const byte = (from: number) => memory.view.getUint8(DATA + offset + from);
  return new Word(
    (func) => load(load(func, own), other).simd(BYTES.eq).simd(BYTES.signs),
    () => {
      const [a, b] = [own.run(), other.run()];
      let same = 0;
      for (let at = 0; at < 16; at++) if (byte(a + at) === byte(b + at)) same |= 1 << at;
      return same;
    },
  );
}

export const byteAt = (index: Value, offset = 0) => inMemory(1, index, DATA + offset);
export const fourBytesAt = (index: Value, offset = 0) => inMemory(4, index, DATA + offset);
