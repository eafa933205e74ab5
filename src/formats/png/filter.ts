/** PNG's row filters, which store each byte as its difference from a prediction. */

import { isSimdAvailable } from '../../engine/backends/simd/wasm.js';
import { adler32 } from '../checksums.js';
import { scratch } from '../scratch.js';
import { SimdFilters, type Runs } from './filter-simd.js';

const SUB = 1;
const UP = 2;
const PAETH = 4;
const SAMPLES = { least: 128, most: 512, bytesPerSample: 128 };

export function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  // Masks take the place of branches, which noise would defeat.
  const nearer = above ^ ((above ^ corner) & ((fromCorner - fromAbove) >> 31));
  return left ^ ((left ^ nearer) & (((fromAbove - fromLeft) | (fromCorner - fromLeft)) >> 31));
}

/** Roughly what a difference costs once it is compressed. */
const bitsOf = (difference: number) => 32 - Math.clz32(Math.abs((difference << 24) >> 24));

/** Judges a strip of two or more rows and columns by a scattering of its bytes. */
function chooseFilter(rows: Uint8Array, rowBytes: number, pixelBytes: number): number {
  const first = rowBytes + pixelBytes;
  const samples = Math.max(SAMPLES.least, Math.min(SAMPLES.most, rows.length / SAMPLES.bytesPerSample));
  let [sub, up, predicted] = [0, 0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const at = first + ((Math.imul(sample, 0x9e3779b1) >>> 1) % (rows.length - first));
    const left = rows[at - pixelBytes]!;
    const above = rows[at - rowBytes]!;
    sub += bitsOf(rows[at]! - left);
    up += bitsOf(rows[at]! - above);
    predicted += bitsOf(rows[at]! - paeth(left, above, rows[at - first]!));
  }
  // Where nearly every difference is zero, the sample says little and the file is small anyway.
  const noise = samples / 32;
  if (predicted + noise < Math.min(sub, up)) return PAETH;
  return sub < up ? SUB : UP;
}

/** What SimdFilters does, for where WebAssembly is forbidden. */
export class PlainFilters {
  private rows: Uint8Array = new Uint8Array(0);
  private filtered = this.rows;
  readonly adler32 = adler32;

  begin(rows: Uint8Array, length: number): Uint8Array {
    this.rows = rows;
    return (this.filtered = scratch(length));
  }

  /** Writes each byte of the runs less the byte `distance` before it. */
  subtract(runs: Runs, distance: number): void {
    this.apply(runs, (at) => this.rows[at - distance]!);
  }

  subtractPaeth(runs: Runs, left: number): void {
    const { rows } = this;
    this.apply(runs, (at) =>
      paeth(rows[at - left]!, rows[at - runs.stride]!, rows[at - runs.stride - left]!),
    );
  }

  private apply({ start, length, stride, count, to }: Runs, predict: (at: number) => number): void {
    const { rows, filtered } = this;
    for (let row = 0; row < count; row++, start += stride, to += stride + 1)
      for (let at = 0; at < length; at++) filtered[to + at] = rows[start + at]! - predict(start + at);
  }
}

/** Writes each row's filter and first pixel. With nothing to its left, Paeth's filter predicts that from above. */
function beginRows(
  filtered: Uint8Array,
  rows: Uint8Array,
  rowBytes: number,
  pixelBytes: number,
  chosen: number,
): void {
  for (let from = 0, to = 0; from < rows.length; from += rowBytes, to += rowBytes + 1) {
    const filter = (filtered[to] = from === 0 ? SUB : chosen);
    for (let at = 0; at < pixelBytes; at++)
      filtered[to + 1 + at] = rows[from + at]! - (filter === SUB ? 0 : rows[from + at - rowBytes]!);
  }
}

let quickest: SimdFilters | PlainFilters | undefined;

/**
 * The filtered rows, which are valid until the next call, and their Adler-32. A strip's first row looks only to
 * its left, since the row above may be on another thread.
 */
export function filterRows(
  rows: Uint8Array,
  rowBytes: number,
  pixelBytes: number,
  filters = (quickest ??= isSimdAvailable() ? new SimdFilters() : new PlainFilters()),
): { filtered: Uint8Array; adler: number } {
  const filtered = filters.begin(rows, rows.length + rows.length / rowBytes);
  const chosen = rows.length > rowBytes + pixelBytes ? chooseFilter(rows, rowBytes, pixelBytes) : UP;
  // The pixels that have one to their left
  const runs = (top: number, count: number): Runs => ({
    start: top * rowBytes + pixelBytes,
    length: rowBytes - pixelBytes,
    stride: rowBytes,
    count,
    to: top * (rowBytes + 1) + 1 + pixelBytes,
  });
  filters.subtract(runs(0, 1), pixelBytes);
  const below = runs(1, rows.length / rowBytes - 1);
  if (chosen === PAETH) filters.subtractPaeth(below, pixelBytes);
  else filters.subtract(below, chosen === UP ? rowBytes : pixelBytes);
  beginRows(filtered, rows, rowBytes, pixelBytes, chosen);
  return { filtered, adler: filters.adler32(filtered) };
}
