import { isSimdAvailable } from '../../engine/backends/simd/wasm.js';
import { bigEndian, concat } from '../bytes.js';
import { adler32 } from '../checksums.js';
import { compressorCode } from './code.prebuilt.js';
import { Compressor } from './compressor.js';

let compressor: Compressor | undefined;

/** See `Compressor.blocks`. */
export function deflateBlocks(data: Uint8Array, parts?: number): Uint8Array {
  return (compressor ??= new Compressor(isSimdAvailable() ? compressorCode() : undefined)).blocks(
    data,
    parts,
  );
}

export const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);

/** An empty final block and the checksum, which end a zlib stream. */
export function zlibTrailer(adler: number): Uint8Array {
  return concat([Uint8Array.of(0x03, 0x00), bigEndian(4, [adler])]);
}

export function zlibStream(data: Uint8Array, parts?: number): Uint8Array {
  return concat([ZLIB_HEADER, deflateBlocks(data, parts), zlibTrailer(adler32(data))]);
}
