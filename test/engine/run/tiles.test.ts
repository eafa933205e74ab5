import { expect, it } from 'vitest';
import { chooseSweep, chooseTile, cutIntoBands } from '../../../src/engine/run/tiles.js';

/** A source with some channels, and a last stage that reads it `margin` texels around. */
function filtered(margin, channels = 8) {
  const stage = (count, windows) => ({
    program: { step: [1, 1], stores: Array(count) },
    windows,
    pages: [],
    cost: 100 * count,
  });
  const reach = { stage: 0, ratio: [1, 1], min: [-margin, -margin], max: [margin, margin] };
  return [stage(channels, []), stage(1, [reach])];
}

const tileFor = (stages, isPreview = false) => chooseTile(stages, 1000, isPreview).tile;

it('gives a wide margin a large tile, and a narrow one a small tile', () => {
  expect(tileFor(filtered(50))).toEqual({ width: 2048, height: 512 });
  expect(tileFor(filtered(1))).toEqual({ width: 512, height: 128 });
});

it('widens a tile only while its buffers stay under 96 MB', () => {
  const { width, height } = tileFor(filtered(50, 24));
  const bytes = (across) => 4 * 24 * (across + 100) * (height + 100);
  expect([bytes(width) < 96 * 2 ** 20, bytes(2 * width) < 96 * 2 ** 20]).toEqual([true, false]);
});

it('does not widen the tile of a costly graph, which would be slow to cancel', () => {
  expect(chooseTile(filtered(50), 100_000, false).tile).toEqual({ width: 512, height: 512 });
});

it('gives every preview the same tile', () => {
  expect(tileFor(filtered(50), true)).toEqual(tileFor(filtered(1), true));
});

it.each([1, 2, 7])('puts each row in one band, for %i threads', (threads) => {
  for (const margin of [1, 50]) {
    const rect = { x: 3, y: -5, width: 1500, height: 1333 };
    const bands = cutIntoBands(rect, 12, threads, chooseTile(filtered(margin), 1000, false).bands, {});
    const rows = bands.flatMap(({ y, height }) => Array.from({ length: height }, (_, row) => y + row));
    expect(rows).toEqual(Array.from({ length: 1333 }, (_, row) => row - 5));
  }
});

const sweepFor = (stages, width) => chooseSweep(stages, { x: 0, y: 0, width, height: 2048 }, 12, 2, 1000);

it('sweeps behind a filter, and knows what its margins cost a thread that starts', () => {
  const { tile, sweep } = sweepFor(filtered(32), 2048);
  expect(tile).toEqual({ width: 2048, height: 64, sweeps: true });
  // The margins above and below are one more strip of the source, which is 8 parts in 9 of the work.
  expect(sweep.restart).toBeCloseTo(8 / 9, 1);
});

it('does not sweep a single stage, nor rows whose buffers would pass 96 MB', () => {
  expect(sweepFor(filtered(32).slice(0, 1), 2048)).toBeUndefined();
  expect(sweepFor(filtered(32), 32768)).toBeUndefined();
});
