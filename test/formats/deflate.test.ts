import { constants, deflateRawSync, inflateRawSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { concat } from '../../src/formats/bytes.js';
import { compressorCode } from '../../src/formats/deflate/code.prebuilt.js';
import { Compressor } from '../../src/formats/deflate/compressor.js';
import { fit, MOST_SYMBOLS } from '../../src/formats/deflate/huffman.js';
import { zlibStream } from '../../src/formats/deflate/index.js';
import { DATA } from '../../src/formats/deflate/layout.js';
import { Instance } from '../../src/formats/deflate/routine.js';
import { parseGraph, planExport } from '../../src/index.js';
import { graphText } from '../frozen/fixtures.js';
import { fuzzSettings } from '../support/mutations.js';
import { pngChunks } from './encode.js';

const FINAL_BLOCK = Uint8Array.of(3, 0);
const [quick, plain] = [new Compressor(compressorCode()), new Compressor()];

const generator = (seed: number) => () => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 8;
function noise(length: number, seed = 1): Uint8Array {
  const next = generator(seed);
  return Uint8Array.from({ length }, () => next() >> 16);
}

/** Each fills `data` from `start` to `end`. */
const PIECES: Record<string, (next: () => number, data: Uint8Array, start: number, end: number) => void> = {
  run: (next, data, start, end) => data.fill(next(), start, end),
  noise: (next, data, start, end) => data.set(noise(end - start, next()), start),
  // Each byte is half as likely as the one before, so the rare ones ask for codes that are too long.
  skewed(next, data, start, end) {
    for (let at = start; at < end; at++) data[at] = Math.clz32(next());
  },
  repeat(next, data, start, end) {
    const distance = [2, 3, 257, 32767, 32768, 32769, 1 + (next() % 40000)][next() % 7]!;
    for (let at = start; at < end; at++) data[at] = data[at - distance] ?? next();
  },
};

const length = fc.oneof(fc.nat(12), fc.integer({ min: 250, max: 520 }), fc.nat(150_000));
const pieces = fc.array(fc.tuple(fc.constantFrom(...Object.keys(PIECES)), length, fc.nat()), {
  maxLength: 8,
});

it('is read by zlib, and gives the same bytes with and without WebAssembly, whatever came before', () => {
  const property = fc.property(pieces, fc.integer({ min: 1, max: 2 }), (chosen, parts) => {
    const data = new Uint8Array(chosen.reduce((total, [, size]) => total + size, 0));
    let end = 0;
    for (const [name, size, seed] of chosen) PIECES[name]!(generator(seed), data, end, (end += size));
    const blocks = Buffer.from(quick.blocks(data, parts));
    expect(inflateRawSync(concat([blocks, FINAL_BLOCK])).equals(data)).toBe(true);
    const fresh = new Compressor(data.length > 140_000 ? compressorCode() : undefined);
    expect(blocks.equals(fresh.blocks(data, parts))).toBe(true);
  });
  fc.assert(property, fuzzSettings(100));
}, 0);

it('makes pieces that join into one stream', () => {
  const parts = [noise(70_000), new Uint8Array(0), new Uint8Array(1000), Uint8Array.of(7), noise(300).sort()];
  const stream = concat([...parts.map((part) => plain.blocks(part).slice()), FINAL_BLOCK]);
  expect(inflateRawSync(stream).equals(concat(parts))).toBe(true);
});

it('takes more bytes than it compresses at once', () => {
  const data = new Uint8Array(2 ** 24 + 1000).fill(9).fill(4, -10);
  const stream = zlibStream(data);
  expect(inflateSync(stream).equals(data)).toBe(true);
  // Deflate's best is 1032 to 1.
  expect(stream.length).toBeLessThan(data.length / 1000);
});

it('adds next to nothing to noise', () => {
  expect(quick.blocks(noise(500_000)).length).toBeLessThan(500_100);
});

it('finds the best code, and a complete one where that is too long', () => {
  const instance = new Instance(fit, fit.assemble());
  instance.reserve(2 * DATA);
  const words = new Int32Array(instance.bytes.buffer, DATA);
  // Cormen et al., Introduction to Algorithms, on Huffman codes: these counts take 224 bits.
  words.set([45, 13, 12, 16, 9, 5]);
  expect(instance.run(DATA, 6, 15)).toBe(224);
  words.set(Array.from({ length: 20 }, (_, symbol) => 2 ** symbol));
  instance.run(DATA, 20, 7);
  const lengths = words.subarray(MOST_SYMBOLS, MOST_SYMBOLS + 20);
  expect(Math.max(...lengths)).toBe(7);
  expect(lengths.reduce((kraft, bits) => kraft + 2 ** -bits, 0)).toBe(1);
});

it.each(['brick-wall', 'island', 'tread-plate'])(
  '%s is at most a twentieth larger than with zlib',
  async (name) => {
    const graph = parseGraph(graphText(`gallery/${name}.json`));
    const plan = await planExport(graph, { width: 2048, region: [0, 512, 2048, 32], embedGraph: false });
    for (const { bytes, path } of await plan.collect()) {
      const stream = concat(pngChunks(bytes).flatMap(({ type, data }) => (type === 'IDAT' ? [data] : [])));
      const peer = deflateRawSync(inflateSync(stream), { strategy: constants.Z_RLE });
      expect(stream.length, path).toBeLessThan(1.05 * peer.length + 16);
    }
  },
);
