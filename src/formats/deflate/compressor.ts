/** Deflate (RFC 1951) for filtered rows. Its output depends on the data alone. */

import { concat } from '../bytes.js';
import { position, put, type Field } from './bits.js';
import {
  describeHeader,
  DISTANCE_SYMBOLS,
  distances,
  LITERAL_SYMBOLS,
  literals,
  writeHeader,
} from './header.js';
import { fit } from './huffman.js';
import { byteAt, DATA, fill, fourBytesAt } from './layout.js';
import { beginSearch, BLOCK, LONGEST_MATCH, matches, reached, searchTo } from './matches.js';
import { forEach, inMemory, Instance, loopWhile, Routine, variable, when } from './routine.js';
import { toWord, type Word } from './word.js';

const [END_OF_BLOCK, FIRST_LENGTH, LONGEST_LENGTH] = [256, 257, 285];
/** A block's first three bits: it is not the last, and is stored or has codes of its own. */
const [STORED, DYNAMIC] = [0b000, 0b100];
const LONGEST_STORED = 0xffff;
/** Four literals are written at once. */
const LONGEST_LITERAL_CODE = 14;
/** At once: the address of every bit must fit in a word. */
const MOST_BYTES = 2 ** 24;
/** The search looks this far past the data, where earlier data must not show. */
const READ_PAST = 16;
/** Of a long stretch of literals, only the first `taken` in every `period` are counted. */
const SAMPLE = { taken: 24, period: 24 * 8, weight: 8, fromBlocksOf: 16384 };

/** Lengths less 3 and distances less 1 are coded as floats: a symbol has the exponent and `kept` more bits. */
function coded(value: Word, kept: number): { symbol: Word; extra: Field } {
  const count = variable(value.log2().sub(kept).max(0));
  const symbol = variable(count.shl(kept).add(value.shr(count)));
  return { symbol, extra: [value.and(toWord(1).shl(count).sub(1)), count] };
}

/** Visits the block that begins at `start`: each stretch of literals, and the match after it. */
function forEachMatch(
  start: Word,
  onLiterals: (start: Word, end: Word) => void,
  onMatch: (length: ReturnType<typeof coded>, distance: ReturnType<typeof coded>) => void,
): void {
  const at = variable(start);
  forEach(0, matches.count.add(1), (match) => {
    const isMatch = match.lt(matches.count);
    onLiterals(at, variable(isMatch.select(matches.start(match), reached)));
    when(isMatch, () => {
      const length = variable(matches.length(match));
      const isLongest = length.eq(LONGEST_MATCH);
      const { symbol, extra } = coded(variable(isLongest.select(0, length.sub(3))), 2);
      const lengthSymbol = variable(isLongest.select(LONGEST_LENGTH, symbol.add(FIRST_LENGTH)));
      onMatch({ symbol: lengthSymbol, extra }, coded(variable(matches.distance(match).sub(1)), 1));
      at.set(matches.start(match).add(length));
    });
  });
}

/** Counts the block's symbols, and gives the extra bits of its matches. */
const countSymbols = new Routine((start, samples) => {
  fill(literals.counts, LITERAL_SYMBOLS, 0);
  fill(distances.counts, DISTANCE_SYMBOLS, 0);
  // A byte that the sample misses still needs a code.
  fill(literals.counts, END_OF_BLOCK, samples);
  literals.counts(END_OF_BLOCK).set(1);
  const extraBits = variable(0);
  const count = (from: Word, to: Word, weight: number) =>
    forEach(from, to, (at) => literals.counts(variable(byteAt(at))).increase(weight));

  function countLiterals(from: Word, to: Word): void {
    const at = variable(from);
    loopWhile(samples.and(at.add(SAMPLE.period).le(to)), () => {
      count(at, at.add(SAMPLE.taken), SAMPLE.weight);
      at.increase(SAMPLE.period);
    });
    count(at, to, 1);
  }
  forEachMatch(start, countLiterals, (length, distance) => {
    literals.counts(length.symbol).increase();
    distances.counts(distance.symbol).increase();
    extraBits.set(extraBits.add(length.extra[1]).add(distance.extra[1]));
  });
  return extraBits;
});

const writeSymbols = new Routine((start) => {
  const to = variable(position);
  function writeLiterals(from: Word, end: Word): void {
    const inFours = variable(from.add(end.sub(from).and(~3)));
    const fields = (at: Word) => [0, 1, 2, 3].map((next) => literals.field(variable(byteAt(at, next))));
    forEach(from, inFours, (at) => put(to, ...fields(at)), 4);
    forEach(inFours, end, (at) => put(to, literals.field(variable(byteAt(at)))));
  }
  forEachMatch(start, writeLiterals, (length, distance) =>
    put(to, literals.field(length.symbol), length.extra, distances.field(distance.symbol), distance.extra),
  );
  put(position.set(to), literals.field(END_OF_BLOCK));
});

/** A block that is not compressed. It ends on a byte boundary. */
const writeStored = new Routine((start, length) => {
  put(position, [STORED, 3]);
  put(position, [0, variable(toWord(0).sub(position).and(7))], [length, 16], [length.xor(0xffff), 16]);
  const to = variable(position.shr(3));
  forEach(0, length, (at) => inMemory(4, to.add(at)).set(fourBytesAt(start.add(at))), 4);
  inMemory(1, position.increase(length.mul(8)).shr(3)).set(0);
});

/** Writes from `start` to where the search has reached. */
function writeBlock(start: Word, symbols: Word): void {
  const bits = countSymbols.call(start, symbols.ge(SAMPLE.fromBlocksOf));
  bits.increase(fit.call(literals.address, LITERAL_SYMBOLS, LONGEST_LITERAL_CODE));
  bits.increase(fit.call(distances.address, DISTANCE_SYMBOLS, 15));
  bits.increase(describeHeader.call());
  const length = variable(reached.sub(start));
  const store = (at: Word) => writeStored.call(at, reached.sub(at).min(LONGEST_STORED));
  // Counts from a sample flatter noise a little.
  when(
    bits.gt(length.mul(8).sub(length.div(20)).add(32)),
    () => forEach(start, reached, store, LONGEST_STORED),
    () => {
      put(position, [DYNAMIC, 3]);
      writeHeader.call();
      writeSymbols.call(start);
    },
  );
}

/** Compresses `size` bytes, `stride` at a time, to the address `to`. Gives the address of the output's end. */
export const compress = new Routine((size, stride, to) => {
  beginSearch.call(size);
  position.set(to.mul(8));
  inMemory(1, to).set(0);
  const start = variable(0);
  const beginBlock = () => [matches.count, matches.bytes].forEach((sum) => sum.set(0));
  beginBlock();
  const end = variable(0);
  loopWhile(end.lt(size), () => {
    searchTo.call(end.set(end.add(stride).min(size)));
    const symbols = variable(reached.sub(start).sub(matches.bytes).add(matches.count));
    when(symbols.ge(end.lt(size).select(BLOCK.symbols, 1)), () => {
      writeBlock(start, symbols);
      start.set(reached);
      beginBlock();
    });
  });
  when(position.and(7), () => writeStored.call(0, 0));
  return position.shr(3);
});

export class Compressor {
  private readonly instance: Instance;

  /** It writes the same bytes with and without the WebAssembly of `compress`. */
  constructor(code?: Uint8Array<ArrayBuffer>) {
    this.instance = new Instance(compress, code);
  }

  /**
   * Blocks that end on a byte boundary with none marked final, so that pieces made apart can be joined into one
   * stream. They are valid until the next call. The data has `parts` equal parts that differ in kind.
   */
  blocks(data: Uint8Array, parts = 1): Uint8Array {
    if (data.length > MOST_BYTES)
      return concat([
        this.blocks(data.subarray(0, MOST_BYTES)).slice(),
        this.blocks(data.subarray(MOST_BYTES)),
      ]);
    const { instance } = this;
    const steps = parts * Math.ceil(data.length / parts / BLOCK.bytes);
    const to = DATA + data.length + READ_PAST;
    // No byte takes more than 14 bits, and no header more than 1024 bytes.
    instance.reserve(to + 2 * data.length + 1024 * (steps + 1));
    instance.bytes.fill(0, to - READ_PAST, to).set(data, DATA);
    return instance.bytes.subarray(to, instance.run(data.length, Math.ceil(data.length / (steps || 1)), to));
  }
}
