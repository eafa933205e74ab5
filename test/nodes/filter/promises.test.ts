/** Filters at other sizes, behind transforms and behind each other. */

import { describe, expect, it } from 'vitest';
import { openScene } from '../../../src/render/scene.js';
import { crop, expectSameBits, graphOf, node, pixelsOf, statistics } from '../../support/render.js';
import { difference, downscaled } from './planes.js';

const SOURCES = {
  noise: node('PerlinNoise', { frequency: 8 }),
  stones: node('Voronoi', { frequency: 5, mortar: 0.02, bevel: 0.05, profile: 'smooth' }),
};

/** Type, parameters, source, and the mean and the largest difference between sizes that docs/filters.md states. */
const FILTERS = [
  ['Blur', { radius: 0.01 }, 'stones.mask', 0.002, 0.02],
  ['Blur', { radius: 0.06 }, 'stones.mask', 0.002, 0.02],
  ['DirectionalBlur', { radius: 0.03, rotation: 20 }, 'stones.height', 0.005, 0.05],
  ['SlopeBlur', { radius: 0.03 }, 'stones.height', 0.005, 0.05],
  ['Sharpen', { radius: 0.01 }, 'stones.height', 0.005, 0.1],
  ['EdgeDetect', { radius: 0.015 }, 'stones.mask', 0.01, 0.1],
  ['DilateErode', { radius: 0.03 }, 'stones.height', 0.02, 0.1],
  ['Distance', { radius: 0.1, side: 'both' }, 'stones.mask', 0.002, 0.02],
  ['Bevel', { radius: 0.04 }, 'stones.mask', 0.005, 0.05],
  ['NormalMap', {}, 'stones.height', 0.005, 0.1],
  ['AmbientOcclusion', { radius: 0.06 }, 'stones.height', 0.005, 0.05],
  ['Curvature', { radius: 0.01 }, 'stones.height', 0.005, 0.1],
  ['Slope', { relief: 0.02 }, 'stones.height', 0.005, 0.25],
  ['Hillshade', { relief: 0.02 }, 'stones.height', 0.005, 0.25],
];

const filterOf = (type, params, source) =>
  node(type, params, { source, ...(type === 'SlopeBlur' && { slope: 'noise' }) });

async function imageOf(nodes, { tileable, ...options }, internals = {}) {
  const scene = await openScene(graphOf(nodes, { tileable }), { threads: 1, ...options }, internals);
  return (await scene.images(scene.outputs))[0];
}

describe.each(FILTERS)('%s %j', (type, params, source, mean, worst) => {
  const nodes = { ...SOURCES, subject: filterOf(type, params, source) };

  it('at 256 px matches its 2048 px render, scaled down', async () => {
    const at = (width) => pixelsOf(nodes, { width, region: [0, 0, width / 2, width / 4] });
    const small = await at(256);
    const found = difference(small, downscaled(await at(2048), 8));
    expect(statistics(small.data).spread).toBeGreaterThan(0.02);
    expect(found.mean).toBeLessThan(mean);
    expect(found.worst).toBeLessThan(worst);
  });

  it('gives the same picture behind a turn and a scale', async () => {
    // Turning back shows the source's own pixels again, but read from pages.
    const there = node('Transform', { rotation: 37, scale: [2, 2] }, { source: 'subject' });
    const back = node('Transform', { rotation: -37, scale: [0.5, 0.5] }, { source: 'there' });
    const options = { width: 150, height: 40 };
    expect(
      difference(await pixelsOf({ ...nodes, there, back }, options), await pixelsOf(nodes, options)).worst,
    ).toBeLessThan(0.001);
  });
});

describe('a chain of filters', () => {
  const chain = {
    ...SOURCES,
    grown: filterOf('DilateErode', { radius: 0.01, mode: 'open' }, 'stones.mask'),
    bevelled: filterOf('Bevel', { radius: 0.05 }, 'grown'),
    chipped: filterOf('SlopeBlur', { mode: 'min' }, 'bevelled'),
    turned: node('Transform', { rotation: 25, scale: [0.7, 1.3] }, { source: 'chipped' }),
    streaked: filterOf('DirectionalBlur', { rotation: 70 }, 'turned'),
    layered: node('Octave', { octaves: 2 }, { source: 'streaked' }),
    shaded: filterOf('AmbientOcclusion', { radius: 0.15 }, 'layered'),
    normals: filterOf('NormalMap', {}, 'shaded'),
  };

  it.each([false, true])(
    'gives the same bits in any region and tile size (tileable: %s)',
    async (tileable) => {
      const size = { width: 203, height: 120 };
      // Finer than the output, so that the filters pool as they do at 1024.
      const detail = 256;
      const whole = await imageOf(chain, { tileable, ...size }, { detail });
      const region = [61, 33, 101, 70];
      for (const tile of [
        { width: 44, height: 48 },
        { width: 44, height: 16, sweeps: true },
      ]) {
        const part = await imageOf(chain, { tileable, ...size, region }, { detail, tile });
        expectSameBits(part, crop(whole, region));
      }
    },
  );
});

describe.each([
  ['Blur', { radius: 0.3 }],
  ['DirectionalBlur', { radius: 0.2, rotation: 33 }],
  ['DilateErode', { radius: 0.3 }],
  ['Distance', { radius: 0.4 }],
])('%s on a grid coarser than the output', (type, params) => {
  it('gives the same bits in any region, and repeats them', async () => {
    const nodes = { shape: node('Shape', { radius: 0.05 }), subject: filterOf(type, params, 'shape') };
    const size = { width: 701, height: 150 };
    const whole = await imageOf(nodes, { tileable: true, ...size });
    const region = [-150, 290, 333, 100];
    const part = await imageOf(
      nodes,
      { tileable: true, ...size, region },
      { tile: { width: 200, height: 64 } },
    );
    expectSameBits(part, crop(whole, region));
  });
});
