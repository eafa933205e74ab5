import { describe, expect, it } from 'vitest';
import { errorOf } from '../../support/formula.js';
import { node } from '../../support/render.js';
import { toLight } from '../../support/srgb.js';

const nodes = { color: node('CombineChannels', { b: 0.4, a: 0.5 }, { r: 'x', g: 'y' }) };
const onColor = (type, params, formula, options = {}) =>
  errorOf(node(type, params, { source: 'color' }), formula, { nodes, ...options });

/** Smith's hexcone model, by sectors. */
function shiftHsv([r, g, b], degrees, saturation, brightness) {
  const [max, range] = [Math.max(r, g, b), Math.max(r, g, b) - Math.min(r, g, b)];
  const own = max === r ? (g - b) / range : max === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  const [h, s, v] = [
    (own + degrees / 60 + 12) % 6,
    Math.min(1, (range / max) * saturation),
    max * brightness,
  ];
  const [p, q, t] = [v * (1 - s), v * (1 - s * (h % 1)), v * (1 - s * (1 - (h % 1)))];
  return [
    [v, t, p],
    [q, v, p],
    [p, v, t],
    [p, q, v],
    [t, p, v],
    [v, p, q],
  ][Math.floor(h)];
}

describe('HueSaturation', () => {
  it.each([
    [0, 1, 1],
    [120, 0.5, 1.2],
    [-77, 1.8, 0.6],
  ])('matches HSV at %d°, × %d, × %d', async (hue, saturation, brightness) => {
    const formula = (x, y) => [...shiftHsv([x, y, 0.4], hue, saturation, brightness), 0.5];
    expect(await onColor('HueSaturation', { hue, saturation, brightness }, formula)).toBeLessThan(2e-6);
  });

  it('leaves greys grey', async () => {
    expect(
      await errorOf(node('HueSaturation', { hue: 50, saturation: 2 }, { source: 'x' }), (x) => [x, x, x, 1]),
    ).toBe(0);
  });
});

describe('Grayscale', () => {
  const luma = (r, g, b) => 0.2126 * r + 0.7152 * g + 0.0722 * b;

  it.each([
    ['luma', luma],
    ['luminance', (...rgb) => 1.055 * luma(...rgb.map(toLight)) ** (1 / 2.4) - 0.055],
    ['average', (r, g, b) => (r + g + b) / 3],
    ['max', Math.max],
    ['min', Math.min],
  ])('takes the %s', async (mode, formula) => {
    expect(await onColor('Grayscale', { mode }, (x, y) => formula(x, y, 0.4))).toBeLessThan(2e-6);
  });
});

it('SplitChannels undoes CombineChannels', async () => {
  for (const [index, port] of [...'rgba'].entries()) {
    const formula = (x, y) => [x, y, 0.4, 0.5][index];
    expect(await onColor('SplitChannels', {}, formula, { from: `subject.${port}` })).toBeLessThan(1e-7);
  }
});
