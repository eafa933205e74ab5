/** Cuts a picture into the blocks of 4 × 4 texels that a GPU decodes one at a time. */

import type { Encoding } from '../band.js';
import { encodeBc1 } from './bc1.js';
import { encodeBc4 } from './bc4.js';
import { encodeBc7 } from './bc7.js';
import { BLOCK_BYTES, type BlockFormat } from './texture.js';
import { encodeUastc } from './uastc.js';

/** Writes 16 RGBA texels, in reading order, to bytes that are still zero. */
type BlockEncoder = (texels: Uint8Array, out: Uint8Array, at: number) => void;

const ENCODERS: Readonly<Record<BlockFormat, BlockEncoder>> = {
  bc1: encodeBc1,
  bc4: (texels, out, at) => encodeBc4(texels, 0, out, at),
  bc5(texels, out, at) {
    encodeBc4(texels, 0, out, at);
    encodeBc4(texels, 1, out, at + 8);
  },
  bc7: encodeBc7,
  uastc: encodeUastc,
};

/** `rows` has 1, 3 or 4 bytes to a texel. A block that reaches past the picture repeats its edge. */
export function encodeBlocks(rows: Uint8Array, width: number, channels: number, format: BlockFormat) {
  const height = rows.length / channels / width;
  const [encode, size] = [ENCODERS[format], BLOCK_BYTES[format]];
  const out = new Uint8Array(Math.ceil(width / 4) * Math.ceil(height / 4) * size);
  const texels = new Uint8Array(64).fill(255);
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += size) {
      for (let texel = 0; texel < 16; texel++) {
        const x = Math.min(left + (texel & 3), width - 1);
        const y = Math.min(top + (texel >> 2), height - 1);
        const from = (y * width + x) * channels;
        for (let channel = 0; channel < channels; channel++)
          texels[4 * texel + channel] = rows[from + channel]!;
      }
      encode(texels, out, at);
    }
  }
  return out;
}

/** Gives the blocks, and then the rows. */
export function encodeBlockBand(encoding: unknown, rows: Uint8Array): Uint8Array[] {
  const { width, channels, kind } = encoding as Encoding;
  return [encodeBlocks(rows, width, channels, kind as BlockFormat), rows];
}
