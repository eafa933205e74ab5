import { crc32 } from 'node:zlib';
import type { Host } from '../engine/run/task.js';
import { encodeBand } from '../formats/band.js';
import { mapCode, prepareMapper } from './node-code.js';

export const host: Host = {
  mapCode,
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  encode: (encoding, rows, band) => encodeBand(encoding, rows, band, crc32),
  prepare() {
    prepareMapper();
    // A row of one pixel.
    encodeBand(
      { kind: 'png', width: 1, channels: 1, sampleBytes: 1 },
      new Uint8Array(1),
      { y: 0, height: 1 },
      crc32,
    );
  },
};
