import { it } from 'vitest';
import { BACKENDS } from '../../../src/engine/backends/backend.js';
import { caseNodes, casesOf } from '../../support/cases.js';
import { crop, graphOf, node } from '../../support/render.js';
import { caseGraph, expectAllSame, images } from './pictures.js';

export function checkSameBits(definition) {
  const cases = casesOf(definition);

  it('gives the same bits on all back ends', async () => {
    for (const [index, settings] of cases.entries()) {
      const canvas = { size: [18, 11], tileable: index % 2 === 1, seed: index };
      const graph = caseGraph(definition, settings, canvas);
      const expected = await images(graph, { backend: 'reference' });
      for (const backend of ['simd', 'native'])
        expectAllSame(await images(graph, { backend }), expected, [backend, settings]);
    }
  });

  it('gives the same bits for any region, in tiles and in a sweep', async () => {
    for (const [index, settings] of cases.entries()) {
      const graph = caseGraph(definition, settings, { size: [70, 45], tileable: index % 2 === 1 });
      const whole = await images(graph, { region: [-9, -7, 90, 60] });
      const expected = whole.map((image) => crop(image, [7, 20, 77, 35]));
      for (const sweeps of [false, true]) {
        const tile = { width: 28, height: 16, sweeps };
        expectAllSame(await images(graph, { region: [-2, 13, 77, 35] }, { tile }), expected, [
          sweeps,
          settings,
        ]);
      }
    }
  });

  // Tileable, as this case is above, so that its kernels are compiled already.
  it('gives the same bits on any number of threads', async () => {
    const graph = caseGraph(definition, cases[1], { size: [70, 100], tileable: true });
    const threaded = await images(graph, { threads: 3 }, { tile: { width: 64, height: 16 } });
    expectAllSame(threaded, await images(graph), cases[1]);
  });

  it('gives the same bits in a loop as unrolled, on all back ends', async () => {
    const canvas = { size: [9, 5], tileable: true };
    const nodes = caseNodes(definition, cases[1], node('Octave', { octaves: 3 }));
    // An Octave takes a material's albedo.
    for (const port of Object.keys(definition.outputs)) nodes[`output ${port}`].type = 'Output';
    const graph = graphOf(nodes, canvas);
    const unrolled = await images(graph, {}, { unrollBudget: Infinity });
    for (const backend of BACKENDS)
      expectAllSame(await images(graph, { backend }, { unrollBudget: 0 }), unrolled, backend);
  });
}
