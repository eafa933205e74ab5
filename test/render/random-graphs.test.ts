/** The promises, for nodes in any combination. `npm run fuzz` tries many more. */

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseGraph, serializeGraph } from '../../src/index.js';
import { openScene } from '../../src/render/scene.js';
import { DETAIL } from '../nodes/conformance/pictures.js';
import { fuzzSettings } from '../support/mutations.js';
import { randomNodes } from '../support/random-graphs.js';
import { crop, expectSameBits, graphOf, node, shareDiffering } from '../support/render.js';

const NO_TIME_LIMIT = 0;

const settings = fc.record({ tileable: fc.boolean(), seed: fc.nat() });

/** Skips a graph that is refused as too costly, or that costs more than a test can afford. */
async function pixels(graph, options = {}, internals = {}) {
  try {
    const scene = await openScene(graph, { maxCost: 50_000, ...options }, { detail: DETAIL, ...internals });
    return { ...(await scene.images(['out']))[0], warnings: scene.warnings };
  } catch (error) {
    fc.pre(!error.message.includes('estimated cost'));
    throw error;
  }
}

function holds(name, runs, arbitraries, check) {
  it(
    name,
    () => fc.assert(fc.asyncProperty(randomNodes, ...arbitraries, check), fuzzSettings(runs)),
    NO_TIME_LIMIT,
  );
}

holds('SIMD and native code equal the reference back end', 40, [settings], async (nodes, canvas) => {
  const graph = graphOf(nodes, { ...canvas, size: [9, 6] });
  const expected = await pixels(graph, { backend: 'reference', maxCost: 10_000 });
  for (const backend of ['simd', 'native'])
    expectSameBits(await pixels(graph, { backend }), expected, backend);
});

holds(
  'a region equals the full render',
  60,
  [settings, fc.nat(30), fc.nat(20), fc.boolean()],
  async (nodes, canvas, x, y, sweeps) => {
    const graph = graphOf(nodes, { ...canvas, size: [53, 37] });
    const region = [x, y, 22, 17];
    expectSameBits(
      await pixels(graph, { region }, { tile: { width: 12, height: 16, sweeps } }),
      crop(await pixels(graph), region),
    );
  },
);

holds('a tileable graph has no seam', 60, [], async (nodes) => {
  const canvas = { size: [64, 32], tileable: true };
  const source = Object.keys(nodes).at(-1);
  const movedBy = (offset) =>
    pixels(graphOf({ ...nodes, move: node('Transform', { offset }, { source }) }, canvas));
  const still = await movedBy([0, 0]);
  // A move brings out a break that the edges hide, so this goes by every node that may cause one.
  const scene = await openScene(graphOf(nodes, canvas));
  scene.describe('out');
  fc.pre(!scene.warnings.some(({ message }) => message.includes('seam')));
  // A move by whole periods changes how positions round, so a graph that magnifies rounding tells nothing.
  for (const nudge of [4e-6, -4e-6])
    fc.pre(shareDiffering(await movedBy([nudge, nudge]), still, 0.01) < 0.005);
  expect(shareDiffering(await movedBy([1, -0.5]), still, 0.01)).toBeLessThan(0.01);
});

holds('saving and reopening changes nothing', 100, [settings], async (nodes, canvas) => {
  const graph = graphOf(nodes, canvas);
  const saved = serializeGraph(graph);
  expect(parseGraph(saved)).toEqual(graph);
  expect(serializeGraph(parseGraph(saved))).toBe(saved);
});
