import { describe, expect, it } from 'vitest';
import { outlineDistance, pixelCentres, portsOf, tally } from '../../support/generators.js';
import { errorFrom, node, pixelsOf, shareDiffering, statistics } from '../../support/render.js';

describe.each([
  ['Ashlar', { columns: 4, rows: 6, split: 0.5 }],
  ['CairoPaving', { frequency: 4, stretch: [2, 1] }],
  ['FanPaving', { frequency: 1, arcs: 4 }],
  ['FanPaving', { frequency: 2, arcs: 0, stretch: [1, 2] }],
])('%s %j', (type, params) => {
  const SIZE = 256;
  const subject = node(type, { ...params, mortar: 0.02, rounding: 0 });
  const options = { size: [SIZE, SIZE], tileable: true };

  it('has joints as wide as `mortar`, exactly where one stone gives way to the next', async () => {
    const { distance, random } = await portsOf(subject, ['distance', 'random'], options);
    const slopes = [];
    let farthest = 0;
    for (const [i, j] of pixelCentres(distance)) {
      const around = [
        [(i + 1) % SIZE, j],
        [i, (j + 1) % SIZE],
      ];
      if (around.some((next) => random.at(...next) !== random.at(i, j))) {
        farthest = Math.max(farthest, Math.abs(0.01 - distance.at(i, j)));
      } else if (distance.at(i, j) > 0) {
        slopes.push(SIZE * Math.hypot(...around.map((next) => distance.at(...next) - distance.at(i, j))));
      }
    }
    // The distance is half the mortar on a border and falls at a slope of 1, but for the creases at corners.
    expect(farthest).toBeLessThan(1.01 / SIZE);
    expect(slopes.filter((slope) => Math.abs(slope - 1) < 0.05).length / slopes.length).toBeGreaterThan(0.8);
  });

  it('runs u and v from 0 to 1 over each stone', async () => {
    const { u, v } = await portsOf(subject, ['u', 'v'], options);
    for (const { min, max } of [u, v].map(({ data }) => statistics(data))) {
      expect([min >= 0, min < 0.05, max > 0.9, max <= 1]).toEqual([true, true, true, true]);
    }
  });
});

it.each([
  [0, 24],
  [1, 48],
])('Ashlar with a `split` of %d fills the tile with %d rectangles', async (split, count) => {
  const subject = node('Ashlar', { columns: 4, rows: 6, split, jitter: [1, 1] });
  const { random } = await portsOf(subject, ['random'], { size: [128, 128], tileable: true });
  expect(tally(random.data).size).toBe(count);
  for (const [value, area] of tally(random.data)) {
    const own = [...pixelCentres(random)].filter(([i, j]) => random.at(i, j) === value);
    const [width, height] = [0, 1].map((axis) => new Set(own.map((pixel) => pixel[axis])).size);
    expect(width * height).toBe(area);
  }
});

it('Ashlar splits a block of equal sides the same way in every repeat', async () => {
  const stones = node('Ashlar', { columns: 6, rows: 8, split: 1, jitter: [0.6, 0.6] });
  const movedBy = (offset) =>
    pixelsOf(
      { stones, moved: node('Transform', { offset }, { source: 'stones.random' }) },
      { width: 101, tileable: true },
    );
  const still = await movedBy([0, 0]);
  // Rounding may move the pixels that lie on a joint, but one block is 2% of the picture.
  for (const offset of [
    [1, 0],
    [-1, 1],
    [5, -3],
  ])
    expect(shareDiffering(await movedBy(offset), still, 0.01)).toBeLessThan(0.002);
});

it('CairoPaving gives the true distance inside a pentagon with corners of 90° and 120°', async () => {
  const subject = node('CairoPaving', { frequency: 2, mortar: 0, rounding: 0 });
  const { distance, random } = await portsOf(subject, ['distance', 'random'], { tileable: true });
  const apex = 0.25 * Math.tan(Math.PI / 6);
  const corners = [
    [apex, 0.25],
    [0.5 - apex, 0.25],
    [0.5, 0.5],
    [0.25, 0.5 + apex],
    [0, 0.5],
  ];
  const inside = (x, y) => (outlineDistance(corners, x, y) < 0 ? outlineDistance(corners, x, y) : []);
  expect(errorFrom(distance, inside)).toBeLessThan(1e-4);
  expect(tally(random.data).size).toBe(8);
});

it('FanPaving with no arcs gives discs that the row below covers', async () => {
  const subject = node('FanPaving', { frequency: 1, arcs: 0, mortar: 0, rounding: 0 });
  const { distance } = await portsOf(subject, ['distance']);
  const inside = (x, y) => {
    const beyond = (cx, cy) => Math.hypot(x - cx, y - cy) - 0.5;
    const outside = Math.max(beyond(0.5, 1), -beyond(0, 1.5), -beyond(1, 1.5));
    return outside < 0 ? outside : [];
  };
  expect(errorFrom(distance, inside)).toBeLessThan(1e-5);
});
