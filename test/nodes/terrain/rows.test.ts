import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inside } from '../../../src/nodes/terrain/planes.js';
import { chooseReceivers, findSteps, luckOf } from '../../../src/nodes/terrain/receivers.js';
import { resampleRows } from '../../../src/nodes/terrain/resample.js';
import { RowMemory } from '../../../src/nodes/terrain/rows/memory.js';
import { slideRows } from '../../../src/nodes/terrain/slides.js';

const side = fc.integer({ min: 1, max: 13 });
const shapes = fc.record({ width: side, height: side, wraps: fc.boolean() });
const seeds = fc.nat(1000);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 150 });

const randomPlane = ({ width, height }, seed) =>
  Float32Array.from({ length: width * height }, (_, texel) => (luckOf(texel, seed) >>> 24) / 256);
const readerOf =
  (plane, { width, height, wraps }) =>
  (x, y) =>
    plane[inside(y, height, wraps) * width + inside(x, width, wraps)];

/** In two bands, the lower one first. */
function runInBands(routine, args, rows) {
  routine.run(args, rows >> 1, rows);
  routine.run(args, 0, rows >> 1);
}

function expectTexels(plane, { width }, expected) {
  plane.forEach((value, texel) =>
    expect(value).toBeCloseTo(expected(texel % width, Math.floor(texel / width)), 6),
  );
}

describe.each([true, false])('with WebAssembly %s', (wasm) => {
  it('works a formula out as JavaScript does', () => {
    const formula = (settings, floats, places, doubles, narrow, wide) => {
      const [a, b] = [floats.read('float', 1), doubles.pick(places, 1)];
      const root = a.mul(settings.setting(1)).add(doubles.read('double')).sqrt();
      const result = a.lt(b).select(root.div(3), places.read('int').sub(root).floor());
      narrow.write('float', result);
      wide.write('double', result);
    };
    const memory = new RowMemory(wasm);
    check(side, seeds, (width, seed) => {
      const rows = memory.layOut(6, width + 1);
      const [floats, doubles] = [seed, ~seed].map((own) => randomPlane({ width: width + 1, height: 1 }, own));
      const places = Array.from({ length: width }, (_, x) => (x * seed) % width);
      memory.double.set([0, 0.7], rows[0] / 8);
      memory.float.set(floats, rows[1] / 4);
      memory.int.set(places, rows[2] / 4);
      memory.double.set(doubles, rows[3] / 8);
      memory.kernel(formula)(width, ...rows);
      places.forEach((place, x) => {
        const root = Math.sqrt(floats[x + 1] * 0.7 + doubles[x]);
        const expected = floats[x + 1] < doubles[place + 1] ? root / 3 : Math.floor(place - root);
        expect(memory.double[rows[5] / 8 + x]).toBe(expected);
        expect(memory.float[rows[4] / 4 + x]).toBe(Math.fround(expected));
      });
    });
  });
});

it('resamples a plane of any shape by a tent', () => {
  check(shapes, side, side, fc.constantFrom(1, 1.1, 2), seeds, (from, width, height, spread, seed) => {
    const [plane, result] = [randomPlane(from, seed), new Float32Array(width * height)];
    const to = { ...from, width, height };
    runInBands(resampleRows, { plane, result, from, to, spread }, height);
    const mean = (axis, texel, valueAt) => {
      const scale = from[axis] / to[axis];
      const [centre, reach] = [(texel + 0.5) * scale - 0.5, spread * Math.max(1, scale)];
      let [total, weights] = [0, 0];
      for (let at = Math.ceil(centre - reach); at < centre + reach; at++) {
        total += (reach - Math.abs(at - centre)) * valueAt(at);
        weights += reach - Math.abs(at - centre);
      }
      return total / weights;
    };
    const read = readerOf(plane, from);
    expectTexels(result, to, (x, y) => mean('width', x, (u) => mean('height', y, (v) => read(u, v))));
  });
});

it('slides the excess over the angle of repose between neighbours', () => {
  check(shapes, seeds, (shape, seed) => {
    const heights = randomPlane(shape, seed);
    const [result, limit, rate] = [new Float32Array(heights.length), 0.3, 0.2];
    runInBands(slideRows, { shape, heights, result, limit, rate }, shape.height);
    const read = readerOf(heights, shape);
    const leaving = (x, y, dx, dy) => {
      const beside = (sign) =>
        read(x + sign * dy, y + sign * dx) + read(x + dx + sign * dy, y + dy + sign * dx);
      const fall = read(x, y) - read(x + dx, y + dy);
      return fall * Math.max(0, 1 - limit / Math.hypot(fall, (beside(1) - beside(-1)) / 4));
    };
    const lost = (x, y) =>
      leaving(x, y, 1, 0) + leaving(x, y, -1, 0) + leaving(x, y, 0, 1) + leaving(x, y, 0, -1);
    expectTexels(result, shape, (x, y) => read(x, y) - rate * lost(x, y));
  });
});

it('drains a texel by its most favoured fall among the neighbours ranked before it', () => {
  check(shapes, seeds, (shape, seed) => {
    const { width, height, wraps } = shape;
    const heights = randomPlane(shape, seed);
    const ranks = Int32Array.from(heights, (_, texel) => luckOf(texel, ~seed) >>> 1);
    const [receivers, runs] = [new Int32Array(heights.length), new Float32Array(heights.length)];
    runInBands(chooseReceivers, { shape, heights, seaLevel: 0.1, seed, ranks, receivers, runs }, height);
    heights.forEach((own, texel) => {
      const [x, y, steps] = [texel % width, Math.floor(texel / width), new Int32Array(8)];
      findSteps(steps, shape, x, y);
      const mayLeave = !wraps && (x === 0 || y === 0 || x === width - 1 || y === height - 1);
      let best = { to: texel, run: 1, fall: own < 0.1 ? Infinity : mayLeave ? 0 : -Infinity };
      steps.forEach((step, way) => {
        const favour = 1 + ((luckOf(texel, seed) >> (4 * way)) & 15) * 0.1;
        const fall = (own - heights[texel + step]) * (way < 4 ? 1 : Math.SQRT1_2) * favour;
        if (ranks[texel + step] < ranks[texel] && fall > best.fall)
          best = { to: texel + step, run: way < 4 ? 1 : Math.fround(Math.SQRT2), fall };
      });
      expect([receivers[texel], runs[texel]]).toEqual([best.to, best.run]);
    });
  });
});
