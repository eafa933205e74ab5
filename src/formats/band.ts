/** The part of each encoder that runs on the thread that rendered the pixels. Every worker loads it. */

import type { Checksum } from './checksums.js';
import { encodeExrBlock, EXR_BLOCK_ROWS } from './exr/strip.js';
import { BLOCK_BYTES, type BlockFormat } from './gpu/texture.js';
import { encodePngStrip } from './png/strip.js';
import { encodeTiffStrip } from './tiff/strip.js';

/** Bands are encoded in strips of this height, so a file's bytes do not depend on how it was cut into bands. */
export const BAND_ROWS = 32;

export interface Encoding {
  /** `flipped` gives the band's rows bottom first. */
  readonly kind: 'png' | 'exr' | 'tiff' | 'flipped' | BlockFormat;
  readonly width: number;
  readonly channels: number;
  readonly sampleBytes: number;
  /** In a later frame of an animated PNG, the sequence number of the first strip. */
  readonly sequence?: number;
}

/** Such bands go to `encodeBlockBand`, which is large and seldom needed. */
export const isInBlocks = (encoding: unknown) => (encoding as Encoding).kind in BLOCK_BYTES;

/**
 * Encodes a band of packed rows, top row first, which it may overwrite. `band.y` is a multiple of BAND_ROWS.
 * Each chunk that comes back has a buffer of its own. `crc32` is the platform's, if it has a quicker one.
 */
export function encodeBand(
  encoding: unknown,
  rows: Uint8Array,
  band: { readonly y: number; readonly height: number },
  crc32?: Checksum,
): Uint8Array[] {
  const layout = encoding as Encoding;
  const pixelBytes = layout.channels * layout.sampleBytes;
  const rowBytes = layout.width * pixelBytes;
  const strips = (height: number) =>
    Array.from({ length: Math.ceil(band.height / height) }, (_, index) => ({
      y: band.y + index * height,
      data: rows.subarray(index * height * rowBytes, Math.min((index + 1) * height, band.height) * rowBytes),
    }));

  switch (layout.kind) {
    case 'png':
      return strips(BAND_ROWS).flatMap(({ y, data }) => {
        const sequence = layout.sequence === undefined ? undefined : layout.sequence + y / BAND_ROWS;
        return encodePngStrip(data, rowBytes, pixelBytes, sequence, crc32);
      });
    case 'exr':
      return strips(EXR_BLOCK_ROWS).map(({ y, data }) => encodeExrBlock(data, y, layout));
    case 'tiff':
      return strips(BAND_ROWS).map(({ data }) => encodeTiffStrip(data, layout));
    case 'flipped': {
      const flipped = new Uint8Array(band.height * rowBytes);
      strips(1).forEach(({ data }, row) => flipped.set(data, flipped.length - (row + 1) * rowBytes));
      return [flipped];
    }
    default:
      throw new RangeError(`${layout.kind} is for encodeBlockBand.`);
  }
}
