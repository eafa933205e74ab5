import { crc32 } from 'node:zlib';
import type { Host } from '../engine/run/task.js';
import { encodeBand, isInBlocks, type Encoding } from '../formats/band.js';
import { mapCode, prepareMapper } from './node-code.js';

const ONE_PIXEL: Encoding = { kind: 'png', width: 1, channels: 1, sampleBytes: 1 };

const inBlocks = async (encoding: unknown, rows: Uint8Array) =>
  (await import('../formats/gpu/blocks.js')).encodeBlockBand(encoding, rows);

export const host: Host = {
  mapCode,
  crc32,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  encode: (encoding, rows, band) =>
    isInBlocks(encoding) ? inBlocks(encoding, rows.slice()) : encodeBand(encoding, rows, band, crc32),
  prepare() {
    prepareMapper();
    encodeBand(ONE_PIXEL, new Uint8Array(1), { y: 0, height: 1 }, crc32);
  },
};
