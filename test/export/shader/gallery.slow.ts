/** Every gallery graph as GLSL in WebGL 2, at its defaults and with each uniform changed; and some as WGSL. */

import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'vitest';
import { parseGraph } from '../../../src/index.js';
import { expectLikeRender, useGpu } from '../../support/gpu.js';

const GALLERY = readdirSync('graphs').map((file) => file.replace('.json', ''));

async function check(name, options) {
  const graph = parseGraph(readFileSync(`graphs/${name}.json`));
  const { shader, worst } = await expectLikeRender(graph, { width: 64, ...options });
  const counts = ['uniforms', 'baked', 'textures'].map((key) => `${Object.keys(shader[key]).length} ${key}`);
  console.log(
    `${name}: ${(100 * worst).toFixed(2)}%, ${counts.join(', ')}, ${shader.cost.operations} operations`,
  );
}

/** Mesa takes minutes to compile these, as SwiftShader does with some of the others. */
const SLOW_ON_MESA = ['cardboard'];

describe.each([
  ['on Mesa', true],
  ['on SwiftShader', false],
])('GLSL %s', (_, mesa) => {
  useGpu({ mesa });
  it.each(GALLERY.filter((name) => SLOW_ON_MESA.includes(name) !== mesa))('%s', (name) => check(name));
});

// The occlusion alone freezes what shapes these, and the size is no power of two.
describe('GLSL with no occlusion', () => {
  useGpu();
  const outputs = ['albedo', 'normal'];
  it.each(['brick-wall', 'planks', 'hex-tiles'])('%s', (name) =>
    check(name, { outputs, width: 100, apart: true }),
  );
});

describe('WGSL', () => {
  useGpu();
  const some = ['fire', 'island-lod', 'painted-metal', 'archipelago', 'value-noise-lesson', 'wood-block'];
  it.each(some)('%s', (name) => check(name, { target: 'wgsl' }));
});
