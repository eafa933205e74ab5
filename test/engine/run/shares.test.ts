import { expect, it } from 'vitest';
import { nextInSweep } from '../../../src/engine/run/shares.js';

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

it('lets a thread go on where it is', () => {
  expect(nextInSweep([1, 2, 8, 9], 7, new Set([1, 8]), 1)).toBe(8);
});

it('starts at the top, and a second thread half way down', () => {
  expect(nextInSweep(range(0, 32), undefined, new Set(), 2)).toBe(0);
  expect(nextInSweep(range(1, 32), undefined, new Set([1]), 2)).toBe(16);
});

it("takes over the end of another thread's stretch, so that both finish together", () => {
  // The owner is left with 6 bands. The helper has 4, and a start that costs 2.
  expect(nextInSweep(range(6, 16), 31, new Set([6]), 2)).toBe(12);
});

it('leaves a stretch alone if starting costs more than it saves', () => {
  expect(nextInSweep([14, 15], 31, new Set([14]), 2)).toBeUndefined();
});

it('always takes a stretch that no thread would come to', () => {
  expect(nextInSweep([3, 14, 15], 31, new Set([14]), 100)).toBe(3);
});
