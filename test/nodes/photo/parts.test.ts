/** Crop, EqualizeLight, Retile and MatchColors, on pictures that formulas give. */

import { describe, expect, it } from 'vitest';
import { errorFrom, node, pixelsOf, statistics } from '../../support/render.js';
import { toLight } from '../../support/srgb.js';

const formula = (text, inputs = {}) => node('Expression', { formula: text }, inputs);
const channelOf = ({ data }, channel) => data.filter((_, at) => at % 4 === channel);

describe('Crop', () => {
  it('undoes a camera’s perspective, on a canvas that is not square', async () => {
    const seen = (u, v) =>
      [0.1 + 0.9 * u + 0.2 * v, 0.2 + 0.05 * u + v].map((p) => p / (1 + 0.3 * u + 0.5 * v));
    const corners = {
      topLeft: seen(0, 0),
      topRight: seen(1, 0),
      bottomRight: seen(1, 1),
      bottomLeft: seen(0, 1),
    };
    for (const [axis, name] of ['x', 'y'].entries()) {
      const part = await pixelsOf(
        { place: formula(name), part: node('Crop', corners, { source: 'place' }) },
        { width: 64, height: 32 },
      );
      expect(errorFrom(part, (x, y) => seen(x, 2 * y)[axis] / (1 + axis))).toBeLessThan(1e-5);
    }
  });

  it('refuses corners whose sides cross', async () => {
    const part = node('Crop', { topLeft: [1, 0], topRight: [0, 0] }, { source: 'place' });
    await expect(async () => pixelsOf({ place: formula('x'), part })).rejects.toThrow(/sides do not cross/);
  });
});

describe('EqualizeLight', () => {
  const LIGHT = '(0.5 + 0.8 * x - 0.3 * y) * (1 - (x - 0.5) * (x - 0.5) - (y - 0.5) * (y - 0.5))';
  const encoded = (albedo) => formula(`1.055 * pow((${albedo}) * ${LIGHT}, 1 / 2.4) - 0.055`);

  it('takes out a gradient and a vignette up to the corners, and keeps the colour', async () => {
    const even = await pixelsOf({
      r: encoded(0.5),
      g: encoded(0.25),
      b: encoded(0.1),
      photo: node('CombineChannels', {}, { r: 'r', g: 'g', b: 'b' }),
      even: node('EqualizeLight', {}, { source: 'photo' }),
    });
    const [red, green, blue] = [0, 1, 2].map((channel) => channelOf(even, channel).map(toLight));
    // The light itself varies by a factor of 7.
    expect(statistics(red).max / statistics(red).min).toBeLessThan(1.1);
    red.forEach((own, at) => {
      expect(green[at] / own).toBeCloseTo(0.5, 3);
      expect(blue[at] / own).toBeCloseTo(0.2, 3);
    });
  });

  it('keeps lines of one pixel, and does not take them for light', async () => {
    const photo = encoded('0.2 + 0.3 * (mod(floor(x * 1024), 8) == 4)');
    const { at } = await pixelsOf(
      { photo, even: node('EqualizeLight', {}, { source: 'photo' }) },
      { width: 1024, region: [0, 500, 1024, 1] },
    );
    for (const x of [4, 500, 1012]) {
      expect(toLight(at(x, 0)) / toLight(at(x + 1, 0))).toBeCloseTo(2.5, 1);
      expect(toLight(at(x, 0)) / toLight(at(500, 0))).toBeCloseTo(1, 1);
    }
  });
});

describe('Retile', () => {
  // Mostly dark, with a few bright specks: a plain mean of patches would grey it.
  const source = {
    noise: node('PerlinNoise', { frequency: 24 }),
    specks: formula('pow(a, 4)', { a: 'noise' }),
  };
  const retiled = (params) => ({ ...source, more: node('Retile', params, { source: 'specks' }) });

  it('keeps the mean, the contrast and the histogram’s shape, even with the widest blend', async () => {
    // With fewer specks, chance alone moves the lowest tenth of a fourth power by more than is allowed.
    const noise = node('PerlinNoise', { frequency: 96 });
    const [before, after] = [
      await pixelsOf({ ...source, noise }, { width: 512 }),
      await pixelsOf({ ...retiled({ sharpness: 0 }), noise }, { width: 512, tileable: true }),
    ];
    const [was, is] = [before, after].map(({ data }) => statistics(data));
    expect(Math.abs(is.mean / was.mean - 1)).toBeLessThan(0.05);
    expect(Math.abs(is.spread / was.spread - 1)).toBeLessThan(0.07);
    for (const share of [0.1, 0.5, 0.95]) {
      const [old, own] = [before, after].map(({ data }) => data.toSorted()[Math.floor(share * data.length)]);
      expect(Math.abs(own / old - 1)).toBeLessThan(0.1);
    }
  });

  it('does not repeat where copies of the source would', async () => {
    const { at, data } = await pixelsOf(retiled({ frequency: 2 }), { width: 128 });
    const { mean, spread } = statistics(data);
    const products = data.map((value, k) => (value - mean) * (at((k + 64) % 128, k >> 7) - mean));
    expect(Math.abs(statistics(products).mean) / spread ** 2).toBeLessThan(0.15);
  });
});

describe('MatchColors', () => {
  const stops = ['#102040', '#e0c080'].map((color, at) => ({ at, color }));
  const photo = { down: formula('y'), photo: node('ColorRamp', { stops }, { source: 'down' }) };

  it('gives each pixel the photo’s colour of the same rank', async () => {
    const matched = await pixelsOf({
      ...photo,
      own: formula('0.3 + 0.4 * x * x'),
      matched: node('MatchColors', {}, { source: 'own', photo: 'photo' }),
    });
    const expected = (x) => [16 + 208 * x, 32 + 160 * x, 64 + 64 * x].map((part) => part / 255);
    expect(errorFrom(matched, expected)).toBeLessThan(0.03);
  });

  it('leaves a material’s other maps as they are', async () => {
    const { data } = await pixelsOf(
      {
        ...photo,
        own: node('Material', { roughness: 0.25 }, { albedo: 'down' }),
        matched: node('MatchColors', {}, { source: 'own', photo: 'photo' }),
        maps: node('SplitMaterial', {}, { source: 'matched' }),
      },
      { from: 'maps.roughness' },
    );
    expect(new Set(data)).toEqual(new Set([0.25]));
  });
});
