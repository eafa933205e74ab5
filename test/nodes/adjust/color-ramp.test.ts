import { Color, SRGBColorSpace } from 'three';
import { describe, expect, it } from 'vitest';
import { errorFrom, node, pixelsOf } from '../../support/render.js';
import { toEncoded } from '../../support/srgb.js';

const ramp = (params) =>
  pixelsOf({ at: node('Position'), ramp: node('ColorRamp', params, { source: 'at.x' }) });

const STOPS = [
  { at: 0.1, color: [1, 0, 0.2, 1] },
  { at: 0.3, color: [0, 1, 0.4, 0.5] },
  { at: 0.6, color: [0.5, 0.5, 0, 1] },
  { at: 0.6, color: [0.1, 0.2, 0.3, 0] },
  { at: 0.9, color: [1, 1, 1, 1] },
];

const AMOUNTS = {
  linear: (t) => t,
  smooth: (t) => 3 * t ** 2 - 2 * t ** 3,
  constant: () => 0,
  edge: (t) => (t > 0.85 ? t * 0.65 : 0),
};

describe.each([1, 2, 3, 5])('with %i stops', (count) => {
  const stops = STOPS.slice(0, count);

  it.each(Object.keys(AMOUNTS))('follows the rule of %s', async (mode) => {
    function expected(value) {
      const index = stops.findLastIndex(({ at }) => at <= value);
      const [here, next] = [stops[index], stops[index + 1]];
      if (!here || !next) return (here ?? next).color;
      const amount = AMOUNTS[mode]((value - here.at) / (next.at - here.at));
      return here.color.map((channel, k) => channel + (next.color[k] - channel) * amount);
    }
    expect(errorFrom(await ramp({ stops, mode }), expected)).toBeLessThan(1e-6);
  });
});

it('mixes in linear light as three.js does', async () => {
  const stops = ['#ff2010', '#0580e0'].map((color, at) => ({ at, color }));
  const expected = (x) =>
    Object.values(new Color('#ff2010').lerp(new Color('#0580e0'), x).getRGB({}, SRGBColorSpace));
  expect(errorFrom(await ramp({ stops, space: 'linear' }), expected)).toBeLessThan(1e-4);
});

it('mixes in Oklab, where the light of a grey is the cube of its lightness', async () => {
  expect(errorFrom(await ramp({ space: 'oklab' }), (x) => new Array(3).fill(toEncoded(x ** 3)))).toBeLessThan(
    1e-5,
  );
});
