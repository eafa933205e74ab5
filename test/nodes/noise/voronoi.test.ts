import { describe, expect, it } from 'vitest';
import { pixelCentres, portsOf, tally } from '../../support/generators.js';
import { errorFrom, node, statistics } from '../../support/render.js';

const METRICS = {
  euclidean: Math.hypot,
  manhattan: (x, y) => Math.abs(x) + Math.abs(y),
  chebyshev: (x, y) => Math.max(Math.abs(x), Math.abs(y)),
};

/** The points of a tile, read from a fine render, and their repeats around it. */
async function pointsOf(subject) {
  const { centerX, centerY } = await portsOf(subject, ['centerX', 'centerY'], {
    size: [200, 200],
    tileable: true,
  });
  const own = new Map([...centerX.data].map((x, index) => [x, [x, centerY.data[index]]]));
  return [...own.values()].flatMap(([x, y]) =>
    [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => ({ x: x + i, y: y + j, id: x }))),
  );
}

describe.each(Object.entries(METRICS))('Voronoi with the %s metric', (metric, measure) => {
  const subject = node('Voronoi', { metric, frequency: 6, stretch: [1.5, 1], seed: 3 });
  const distanceTo = (point, x, y) => measure(4 * (point.x - x), 6 * (point.y - y));
  const byDistance = (points, x, y) => points.toSorted((a, b) => distanceTo(a, x, y) - distanceTo(b, x, y));

  it('agrees with a search of every point', async () => {
    const points = await pointsOf(subject);
    expect(points).toHaveLength(9 * 24);
    const { f1, f2, u, v, centerX } = await portsOf(subject, ['f1', 'f2', 'u', 'v', 'centerX'], {
      size: [32, 32],
      tileable: true,
    });
    for (const [i, j, x, y] of pixelCentres(f1)) {
      const [first, second] = byDistance(points, x, y);
      const expected = [
        Math.min(1, distanceTo(first, x, y)),
        distanceTo(second, x, y),
        0.5 + 4 * (x - first.x),
        0.5 + 6 * (y - first.y),
        first.id,
      ];
      const errors = [f1, f2, u, v, centerX].map((image, index) =>
        Math.abs(image.at(i, j) - expected[index]),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-5);
    }
  });

  it('gives as `border` the radius of the largest circle that stays in the cell', async () => {
    const points = await pointsOf(subject);
    const { border } = await portsOf(subject, ['border'], { size: [12, 12], tileable: true });
    for (const [i, j, x, y] of pixelCentres(border)) {
      const [own, ...others] = byDistance(points, x, y).slice(0, 16);
      const leaves = (radius) =>
        Array.from({ length: 180 }, (_, k) => (k * Math.PI) / 90).some((angle) => {
          const [px, py] = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
          return others.some((other) => distanceTo(other, px, py) < distanceTo(own, px, py));
        });
      const radius = border.at(i, j) / 6;
      expect([leaves(radius * 0.99), leaves(radius * 1.01 + 1e-5)]).toEqual([false, true]);
    }
  });

  it('with no jitter is a square grid', async () => {
    const { f1, border } = await portsOf(node('Voronoi', { metric, jitter: 0, frequency: 4 }), [
      'f1',
      'border',
    ]);
    const fromMiddle = (position) => Math.abs(((4 * position) % 1) - 0.5);
    expect(errorFrom(f1, (x, y) => measure(fromMiddle(x), fromMiddle(y)))).toBeLessThan(1e-6);
    expect(errorFrom(border, (x, y) => 0.5 - Math.max(fromMiddle(x), fromMiddle(y)))).toBeLessThan(1e-6);
  });
});

describe('Voronoi', () => {
  it('has one random value for each cell of a tile, whatever the seed and count', async () => {
    for (let frequency = 1; frequency < 8; frequency++) {
      const { random } = await portsOf(node('Voronoi', { frequency, seed: frequency }), ['random'], {
        tileable: true,
      });
      expect(tally(random.data).size).toBe(frequency ** 2);
    }
  });

  it('has the distances of independent uniform points, and uniform random values', async () => {
    const { f1, random } = await portsOf(node('Voronoi', { frequency: 2001.3 }), ['f1', 'random'], {
      size: [256, 256],
    });
    // A small circle seldom holds two points, so the chance that it holds one is its area.
    expect(f1.data.filter((value) => value < 0.15).length / f1.data.length).toBeCloseTo(
      Math.PI * 0.15 ** 2,
      2,
    );
    expect(statistics(f1.data).max).toBeLessThanOrEqual(1);
    expect(statistics(random.data).mean).toBeCloseTo(0.5, 2);
    expect(statistics(random.data).spread).toBeCloseTo(Math.sqrt(1 / 12), 2);
  });
});

it('searches the cells beyond the nearest nine wherever they count', async () => {
  const [cells, side] = [40, 200];
  const { f2, border, centerX, centerY } = await portsOf(
    node('Voronoi', { frequency: cells }),
    ['f2', 'border', 'centerX', 'centerY'],
    { size: [side, side] },
  );
  const byCell = new Map();
  centerX.data.forEach((x, index) => {
    const point = [x * cells, centerY.data[index] * cells];
    byCell.set(point.map(Math.floor).join(), point);
  });
  function search(x, y, reach) {
    const steps = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
    const [own, ...others] = steps
      .flatMap((i) => steps.map((j) => byCell.get([Math.floor(x) + i, Math.floor(y) + j].join())))
      .map(([px, py]) => ({ px, py, distance: Math.hypot(px - x, py - y) }))
      .sort((a, b) => a.distance - b.distance);
    const toBorder = ({ px, py, distance }) =>
      (distance ** 2 - own.distance ** 2) / (2 * Math.hypot(px - own.px, py - own.py));
    return [others[0].distance, Math.min(...others.map(toBorder))];
  }
  const farCounts = [0, 0];
  let worst = 0;
  for (const [i, j, ...place] of pixelCentres(f2)) {
    const [x, y] = place.map((unit) => unit * cells);
    if (Math.min(x, y) < 3 || Math.max(x, y) > cells - 3) continue;
    const [near, wide] = [search(x, y, 1), search(x, y, 2)];
    [f2, border].forEach((image, index) => {
      worst = Math.max(worst, Math.abs(image.at(i, j) - wide[index]));
      farCounts[index] += near[index] - wide[index] > 0.002;
    });
  }
  expect(Math.min(...farCounts)).toBeGreaterThan(0);
  expect(worst).toBeLessThan(0.001);
});
