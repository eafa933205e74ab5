import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SimdFilters } from '../../src/formats/png/filter-simd.js';
import { filterRows, PlainFilters } from '../../src/formats/png/filter.js';

const simd = new SimdFilters();

function expectSame(work) {
  const [fast, plain] = [simd, new PlainFilters()].map(work);
  expect(Buffer.compare(fast.filtered, plain.filtered)).toBe(0);
  expect(fast.adler).toBe(plain.adler);
}

it('filters strips of any shape in SIMD as it does byte by byte', () => {
  const sizes = [
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 1, max: 9 }),
    fc.constantFrom(1, 2, 3, 4, 6, 8),
  ];
  const property = fc.property(...sizes, fc.nat(9), fc.nat(9), (width, height, pixelBytes, across, down) => {
    const rowBytes = width * pixelBytes;
    const square = (value) => value * value;
    const rows = new Uint8Array(rowBytes * height).map(
      (_, at) => across * square(at % rowBytes) + down * square(Math.floor(at / rowBytes)),
    );
    expectSame((filters) => filterRows(rows, rowBytes, pixelBytes, filters));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("predicts as Paeth's filter does from every left, above and corner", () => {
  const count = 256 * 256;
  const rows = new Uint8Array(4 * count);
  for (let at = 0; at < count; at++) [rows[count + at], rows[2 * count + at]] = [at >> 8, at];
  for (let corner = 0; corner < 256; corner++) {
    expectSame((filters) => {
      const filtered = filters.begin(rows.fill(corner, 0, count), count);
      filters.subtractPaeth({ start: 3 * count, length: count, stride: 2 * count, count: 1, to: 0 }, count);
      return { filtered, adler: filters.adler32(filtered) };
    });
  }
});

it('sums a long run of the largest byte without overflow', () => {
  expectSame((filters) => {
    const filtered = filters.begin(new Uint8Array(0), 100_007).fill(255);
    return { filtered, adler: filters.adler32(filtered) };
  });
});
