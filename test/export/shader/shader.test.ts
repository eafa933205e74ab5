import { describe, expect, it } from 'vitest';
import { exportShader, render } from '../../../src/index.js';
import { draw, expectLikeRender, shareNear, useGpu } from '../../support/gpu.js';
import { graphOf, node } from '../../support/render.js';

useGpu();

const exposed = (parameter) => ({ parameter });
const output = (name, source) => node('Output', { name }, { source });
const defaults = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { default: value }]));
const fileNames = ({ files }) => files.map(({ name }) => name);

/** Not square, and no power of two. */
const size = [30, 22];

const rock = graphOf(
  {
    noise: node('PerlinNoise', { frequency: exposed('scale') }),
    hills: node('Octave', { octaves: exposed('octaves') }, { source: 'noise' }),
    paint: node('Blend', { color: exposed('tint'), opacity: exposed('wear') }, { background: 'hills' }),
    bumps: node('NormalMap', {}, { source: 'hills' }),
    albedo: output('albedo', 'paint'),
    normal: output('normal', 'bumps'),
  },
  { name: 'rock', size, parameters: defaults({ scale: 3, octaves: 3, tint: '#ff0000', wear: 0.5 }) },
);

const blurred = graphOf(
  {
    noise: node('ValueNoise', { frequency: exposed('scale') }),
    soft: node('Blur', { radius: 0.05 }, { source: 'noise' }),
    paint: node('Blend', { opacity: exposed('wear') }, { background: 'soft', foreground: 'noise' }),
  },
  { name: 'rock', size, parameters: defaults({ scale: 5, wear: 0.5 }) },
);

describe('GLSL', () => {
  it('has a function for each output, a description, and no texture where there is no buffer', async () => {
    const shader = await exportShader(rock);
    expect(fileNames(shader)).toEqual(['rock.glsl', 'rock.glsl.json']);
    expect(shader.source).not.toMatch(/#version|\bmain\b/);
    expect(shader.source).toContain('vec4 texloom_albedo(vec2 uv)');
    expect(shader.source).toContain('vec4 texloom_normal(vec2 uv)');
    expect(shader.source).toMatch(/hills \(Octave\)[^/]*for \(/);
    const description = JSON.parse(Buffer.from(shader.files[1].bytes).toString());
    expect(description.uniforms).toMatchObject({
      u_scale: { type: 'float', default: 3, parameter: 'scale' },
      u_tint: { type: 'vec3', default: [1, 0, 0], parameter: 'tint' },
      u_wear: { type: 'float', default: 0.5, parameter: 'wear' },
      u_seed: { type: 'uint', default: 0, option: 'seed' },
    });
    expect([description.textures, description.baked]).toEqual([{}, ['octaves']]);
  });

  it('gives what a render gives, as each uniform changes', () => expectLikeRender(rock, { apart: true }));

  it('bakes a blur, and names what that freezes', async () => {
    const { shader } = await expectLikeRender(blurred);
    expect(Object.keys(shader.uniforms)).toEqual(['u_wear']);
    expect(shader.baked).toEqual(['scale', 'seed']);
    expect(shader.reasons.scale).toMatch(/a texture is baked from it/);
    expect(fileNames(shader)).toEqual(['rock.glsl', 'rock.glsl.json', ...Object.values(shader.textures)]);
  });

  it('makes uniforms of the layers’ sliders, unless the graph exposes its own', async () => {
    const layers = (params) => ({
      base: node('Material', { albedo: '#406080' }),
      sand: node('gallery:sand', { dampness: 0.3 }),
      both: node('BlendMaterials', { mode: 'mask', ...params }, { background: 'base', foreground: 'sand' }),
      hidden: { ...node('Moss', {}, { source: 'both' }), bypass: true },
      out: node('MaterialOutput', {}, { source: 'hidden' }),
    });
    const options = { outputs: ['albedo'] };
    const { shader } = await expectLikeRender(graphOf(layers({ mask: 0.6 }), { size }), options);
    expect(shader.uniforms).toMatchObject({
      u_sand_dampness: { default: 0.3, parameter: 'sand.dampness' },
      u_sand_sandColor: { type: 'vec3' },
      u_both_mask: { default: 0.6 },
    });
    expect(JSON.stringify([shader.uniforms, shader.baked])).not.toContain('hidden');

    const own = graphOf(layers({ mask: exposed('cover') }), { size, parameters: defaults({ cover: 0.6 }) });
    expect(Object.keys((await exportShader(own, options)).uniforms)).toEqual(['u_cover', 'u_seed']);
  });

  it('bakes two parameters whose ratio shapes the program', async () => {
    const tiles = node('TileSampler', {
      columns: exposed('columns'),
      rows: exposed('rows'),
      rotationJitter: 180,
    });
    const graph = graphOf({ tiles }, { size, parameters: defaults({ columns: 8, rows: 8 }) });
    expect((await exportShader(graph)).baked.toSorted()).toEqual(['columns', 'rows']);
  });

  it('warns of a shader that reads textures very often', async () => {
    const text = node('Text', { text: 'Wide', size: 0.5, rotation: 20 });
    const warnings = async (from, tileable) =>
      (await exportShader(graphOf({ text }, { from, size, tileable }))).warnings;
    expect(await warnings('text.distance', true)).toMatchObject([
      { message: expect.stringContaining('too slow for every frame') },
    ]);
    expect(await warnings('text.mask', false)).toEqual([]);
  });

  it('keeps the repeats that a stamp needs only once another uniform has turned it', () => {
    const params = {
      count: 1,
      radius: 0,
      facing: 'up',
      shape: 'square',
      size: exposed('size'),
      rotation: exposed('turn'),
    };
    const parameters = defaults({ size: 0.7, turn: 0 });
    return expectLikeRender(
      graphOf({ stamp: node('RadialScatter', params) }, { size, tileable: true, parameters }),
    );
  });

  it('reads lettering in loops, so that a tileable one stays short', async () => {
    const text = node('Text', { text: 'Wide', size: 0.5, rotation: 20 });
    const { shader } = await expectLikeRender(
      graphOf({ text }, { from: 'text.distance', size, tileable: true }),
    );
    expect(shader.source.match(/tl_baked\w*\(/g).length).toBeLessThan(shader.cost.textureReads / 10);
  });

  it('finds the borders of cells, which rely on min passing over a NaN', () =>
    expectLikeRender(graphOf({ cells: node('Voronoi') }, { from: 'cells.border', size, tileable: true })));

  it('follows the time, and gives 0 where a formula has no value', async () => {
    const formula = 'sqrt(x - a) + 0.1 / floor(4 * y)';
    const nodes = { time: node('Time'), sum: node('Expression', { formula }, { a: 'time' }) };
    const { shader } = await expectLikeRender(graphOf(nodes, { size }));
    expect(Object.keys(shader.uniforms)).toEqual(['u_time']);
  });

  it('writes a subgraph as a function', async () => {
    const grain = {
      parameters: defaults({ count: 2 }),
      nodes: { noise: node('PerlinNoise', { frequency: exposed('count') }), out: output('out', 'noise') },
    };
    const nodes = {
      fine: node('Grain', { count: 7 }),
      coarse: node('Grain', { count: 3 }),
      both: node('Mix', {}, { a: 'fine', b: 'coarse' }),
    };
    const { shader } = await expectLikeRender(graphOf(nodes, { size, subgraphs: { Grain: grain } }));
    // A function with several results has them declared before its call.
    for (const id of ['fine', 'coarse'])
      expect(shader.source).toMatch(new RegExp(`${id} \\(Grain\\)\\n( +\\w+ \\w+;\\n)*.* tl_Grain\\w*\\(`));
  });
});

describe('a solid texture', () => {
  const noise = node('PerlinNoise', { dimensions: 3 });

  async function expectAt(position, graph, expected) {
    const shader = await exportShader(graph);
    const [[drawn]] = await draw('glsl', shader, { calls: [`${shader.outputs.out.solid}(${position})`] });
    expect(shareNear(drawn, (await render(expected)).outputs.out)).toBe(1);
  }

  it('takes a 3D position', () =>
    expectAt(
      'vec3(uv, 0.3)',
      graphOf({ noise }, { size }),
      graphOf({ noise, slice: node('Transform', { z: 0.3 }, { source: 'noise' }) }, { size }),
    ));

  it('is scaled and turned by Solid', () =>
    expectAt(
      'vec3(0.0, 1.0 - uv.y, uv.x)',
      graphOf(
        { noise, block: node('Solid', { axis: 'x', scale: 2 }, { source: 'noise' }) },
        { size: [24, 24] },
      ),
      graphOf({ noise: node('PerlinNoise', { dimensions: 3, frequency: 2 }) }, { size: [24, 24] }),
    ));
});

describe('live and bake', () => {
  it('make a constant on request', async () => {
    const { uniforms, baked } = await exportShader(rock, { bake: ['wear', 'seed'] });
    expect([Object.keys(uniforms), baked]).toEqual([
      ['u_scale', 'u_tint'],
      ['wear', 'seed', 'octaves'],
    ]);
  });

  it('keep a uniform that a texture does not follow, with a warning', async () => {
    const { uniforms, warnings } = await exportShader(blurred, { live: ['scale'] });
    expect(Object.keys(uniforms)).toEqual(['u_scale', 'u_wear']);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('does not follow "scale"') }]);
  });

  it('cannot keep one that also shapes the program', async () => {
    const nodes = {
      noise: node('ValueNoise'),
      hills: node('Octave', { octaves: exposed('count') }, { source: 'noise' }),
      bricks: node('Bricks', { rows: exposed('count') }),
      soft: node('Blur', { radius: 0.05 }, { source: 'bricks' }),
      some: node('Mix', {}, { a: 'hills', b: 'bricks' }),
      all: node('Mix', {}, { a: 'some', b: 'soft' }),
    };
    const graph = graphOf(nodes, { size, parameters: { count: { default: 4, min: 2, max: 6 } } });
    expect((await exportShader(graph, { live: ['count'] })).reasons.count).toMatch(/shape/);
  });

  it.each([
    [{ target: 'metal' }, /one of glsl, wgsl, hlsl, godot/],
    [{ live: ['waer'] }, /Did you mean "wear"/],
    [{ live: ['wear'], bake: ['wear'] }, /both live and baked/],
    [{ bake: 'wear' }, /lists of names/],
    [{ samples: 2 }, /no option "samples"/],
  ])('refuse %j', (options, message) => expect(exportShader(rock, options)).rejects.toThrow(message));
});

describe('names and labels', () => {
  const TRAP = '*/ TRAP\nTRAP\rTRAP\u2028TRAP\u0085TRAP /* "??/\\';
  const graph = graphOf(
    {
      a: { ...node('PerlinNoise', { frequency: exposed('float') }), label: TRAP },
      b: {
        ...node('Blend', { opacity: exposed('Float'), color: exposed('_a__b') }, { background: 'a' }),
        label: '石',
      },
      main: output('main', 'b'),
      all: output('all', 'a'),
    },
    {
      name: TRAP,
      size,
      parameters: { ...defaults({ Float: 0.5, _a__b: '#00ff00' }), float: { default: 3, description: TRAP } },
    },
  );

  it.each(['glsl', 'wgsl'])('do not disturb %s', async (target) => {
    const { shader } = await expectLikeRender(graph, { target, apart: true });
    expect(Object.keys(shader.uniforms)).toHaveLength(4);
    expect(shader.source).toContain('// 石 (Blend)');
  });

  it.each(['glsl', 'wgsl', 'hlsl', 'godot'])('stay in the comments of %s', async (target) => {
    const { source } = await exportShader(graph, { target, name: 'rock' });
    expect(source).toContain('TRAP');
    expect(source).not.toMatch(/[\\\r\u2028\u0085]/);
    expect(source.replace(/\/\/.*|\/\*[^]*?\*\//g, '')).not.toMatch(/TRAP|__|[^ -~\n]/);
  });
});

it('gives WGSL that is like a render, with a texture and a buffer of uniforms', async () => {
  await expectLikeRender(blurred, { target: 'wgsl' });
  await expectLikeRender(rock, { target: 'wgsl' });
});

it('gives Godot hinted uniforms, and a material that names the shader and its textures', async () => {
  const { source } = await exportShader(rock, { target: 'godot' });
  expect(source).toContain('uniform float u_wear : hint_range(0.0, 1.0) = 0.5;');
  expect(source).toContain('uniform vec3 u_tint : source_color = vec3(1.0, 0.0, 0.0);');
  const { files, textures } = await exportShader(blurred, { target: 'godot' });
  const material = Buffer.from(files.find(({ name }) => name === 'rock.tres').bytes).toString();
  expect(material.match(/(?<=path=")[^"]+/g)).toEqual(['rock.gdshader', ...Object.values(textures)]);
});
