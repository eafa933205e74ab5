/**
 * Finds repeats in filtered rows. Most such rows are noise, where a short match costs more than its bytes and the
 * search costs more than all else. So it looks for runs of one byte at every word, and for other repeats less and
 * less often while it finds none; it grows a find both ways, and keeps it only if that saves bits.
 */

import { byteAt, cell, fill, fourBytesAt, sameBytesAt, table } from './layout.js';
import { forEach, loopWhile, Routine, variable, when } from './routine.js';
import type { Value, Word } from './word.js';

export const LONGEST_MATCH = 258;
/** A block may end after this many bytes, if it has enough literals and matches to pay for a header. */
export const BLOCK = { bytes: 1 << 17, symbols: 4096 };

const WINDOW = 32768;
const HASH_BITS = 12;
/** In bytes: how many a hash covers, and the widest stride between two looks at the table. */
const [HASHED, WIDEST_STRIDE] = [8, 255];
/** About what a match costs, in bits. One that is not a run also pays for its distance. */
const [RUN_BITS, MATCH_BITS] = [9, 16];
const SAMPLES = 1024;
/** In noise, the sample has at least this many. */
const LITERALS_PER_SHORT_RUN = 16;
const [GOLDEN, MIXER] = [0x9e3779b1, 0x85ebca6b];

/** A match has four bytes or more. */
const MOST_MATCHES = BLOCK.symbols + BLOCK.bytes / 4 + 1;
/** The matches of the block so far. */
export const matches = {
  count: cell(),
  start: table(MOST_MATCHES),
  length: table(MOST_MATCHES),
  distance: table(MOST_MATCHES),
  /** The sum of their lengths. */
  bytes: cell(),
};
/** Every byte before this is in a match, or is a literal. */
export const reached = cell();

const [dataSize, lastDistance] = [cell(), cell()];
/** Its short runs are mere chance, and are passed over. */
const isNoise = cell();
/** By hash, where those bytes were last seen. */
const seen = table(1 << HASH_BITS);
/** About what each byte costs as a literal, in bits. */
const costs = table(256);

/** Counts bytes until `next`, which is given the count so far and looks at 16 more, finds fewer than those. */
function countUpTo(most: Value, next: (count: Word) => Word): Word {
  const [count, limit] = [variable(0), variable(most)];
  const found = variable(next(count));
  loopWhile(found.eq(16).and(count.add(16).lt(limit)), () => found.set(next(count.increase(16))));
  return count.set(count.add(found).min(limit));
}

/** How many bytes from `at`, up to `most`, equal those `distance` before them. */
function lengthAt(at: Word, distance: Value, most: Value): Word {
  return countUpTo(most, (length) => sameBytesAt(at.add(length), distance).xor(-1).trailingZeros());
}

/** The whole of a repeat that holds at `at`. */
function grow(at: Word, distance: Value): { start: Word; length: Word } {
  const before = (count: Word) => sameBytesAt(at.sub(count), distance, -16).shl(16).xor(-1).leadingZeros();
  const start = variable(at.sub(countUpTo(at.sub(reached.max(distance)), before)));
  return { start, length: lengthAt(start, distance, dataSize.sub(start).min(LONGEST_MATCH)) };
}

function add(start: Word, length: Word, distance: Value): void {
  matches.start(matches.count).set(start);
  matches.length(matches.count).set(length);
  matches.distance(matches.count).set(distance);
  matches.count.increase();
  matches.bytes.increase(length);
  reached.set(start.add(length));
}

/** Forgets all earlier data, so that the result does not depend on what this thread did before. */
export const beginSearch = new Routine((size) => {
  dataSize.set(size);
  reached.set(0);
  lastDistance.set(1);
  fill(seen, 1 << HASH_BITS, 0);
  fill(costs, 256, 0);
  const [total, inShortRuns] = [variable(1), variable(0)];
  forEach(0, size.gt(2 * HASHED).select(SAMPLES, 0), (sample) => {
    const at = variable(
      sample
        .mul(GOLDEN)
        .shr(1)
        .rem(size.sub(2 * HASHED)),
    );
    const run = variable(sameBytesAt(at.add(1), 1).xor(-1).trailingZeros());
    // Bytes inside long runs will be no literals, so they do not count.
    const isLiteral = variable(run.lt(HASHED));
    costs(byteAt(at)).increase(isLiteral);
    total.increase(isLiteral);
    inShortRuns.increase(run.ge(HASHED).and(run.lt(16)));
  });
  isNoise.set(inShortRuns.mul(LITERALS_PER_SHORT_RUN).lt(total));
  forEach(0, 256, (byte) => {
    // 1.4 · total / (count + ½), so that its logarithm is rounded
    const odds = total.mul(14).div(costs(byte).mul(10).add(5));
    costs(byte).set(total.lt(32).select(5, odds.log2().max(1)));
  });
});

/** Gives 1 if it adds a match. */
const tryMatch = new Routine((at, distance) => {
  const { start, length } = grow(at, distance);
  // Without the match, its bytes would be literals and runs.
  const owed = variable(distance.log2().add(isNoise.select(2 * MATCH_BITS, MATCH_BITS + 1)));
  const [byte, inRun] = [variable(start), variable(0)];
  loopWhile(byte.lt(start.add(length)).and(owed.gt(0)), () => {
    const cost = variable(costs(byteAt(byte)));
    inRun.set(byteAt(byte).eq(byteAt(byte, -1)).select(inRun, 0));
    owed.decrease(inRun.lt(RUN_BITS).select(cost, 0));
    inRun.increase(cost);
    byte.increase();
  });
  when(owed.le(0), () => add(start, length, lastDistance.set(distance)));
  return owed.le(0);
});

/** Adds the matches that start before `end`. The last may reach past it. */
export const searchTo = new Routine((end) => {
  const last = variable(end.min(dataSize.sub(HASHED)));
  const [at, misses, nextLook] = [variable(reached.max(1)), variable(0), variable(0)];
  const isRun = fourBytesAt(at).eq(fourBytesAt(at, -1));

  function takeRun(): void {
    const { start, length } = grow(at, 1);
    when(length.mul(costs(byteAt(at))).ge(RUN_BITS), () => add(start, length, 1));
    at.set(start.add(length));
  }

  function look(): void {
    const hash = variable(fourBytesAt(at).mul(GOLDEN).xor(fourBytesAt(at, 4)).mul(MIXER));
    const entry = seen(hash.shr(32 - HASH_BITS));
    const [candidates, found] = [[variable(lastDistance), variable(at.sub(entry))], variable(0)] as const;
    entry.set(at);
    for (const distance of candidates) {
      const holds = fourBytesAt(at).eq(fourBytesAt(at.sub(distance).max(0)));
      const isInReach = distance.gt(1).and(distance.le(at.min(WINDOW)));
      when(holds.and(isInReach).and(found.eq(0)), () => found.set(tryMatch.call(at, distance)));
    }
    misses.set(found.select(misses.shr(1), misses.add(1).min(WIDEST_STRIDE)));
    // The bytes choose the stride, so that the looks fall in step wherever the bytes repeat.
    const stride = hash.shr(12).and(255).mul(misses).shr(8);
    nextLook.set(found.select(reached, at.add(stride).min(last)));
    at.set(found.select(reached, at.add(1)));
  }

  /** The bytes before the first of the next four words that is a run. */
  function beforeRun(count: Word): Word {
    const same = variable(sameBytesAt(at.add(count), 1));
    same.set(same.and(same.shr(1)));
    return same.and(same.shr(2)).and(0x1111).or(0x10000).trailingZeros();
  }

  const beforeLongRun = (count: Word) => sameBytesAt(at.add(count), 1).eq(0xffff).select(0, 16);
  const skip = (before: (count: Word) => Word) => () =>
    at.increase(countUpTo(nextLook.sub(at).add(3).and(~3), before));

  loopWhile(at.lt(last), () => {
    when(isRun, takeRun, look);
    when(at.lt(nextLook), () => when(isNoise, skip(beforeLongRun), skip(beforeRun)));
  });
  reached.set(end.max(reached));
});
