/** PNG's row filters and Adler-32, sixteen bytes at a time. filter.ts and checksums.ts define what they give. */

import { functionOf } from '../../engine/backends/simd/wasm.js';
import { ADLER_MODULUS } from '../checksums.js';
import { paethCode, subtractCode, sumsCode } from './filter-code.prebuilt.js';

/** Few enough that no lane of `sums` overflows. */
const SUMMED_AT_ONCE = 16 * 1024;
/** The first bytes of memory take the sums; the rows follow. */
const ROWS_AT = 64;

/** `count` runs of bytes, `stride` apart. Where they go, each row has one more byte, which names its filter. */
export interface Runs {
  readonly start: number;
  readonly length: number;
  readonly stride: number;
  readonly count: number;
  readonly to: number;
}

type Kernel = (at: number, end: number, to: number, left?: number, stride?: number, count?: number) => void;

export class SimdFilters {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly kernels = {
    subtract: functionOf(subtractCode(), this.memory),
    paeth: functionOf(paethCode(), this.memory),
    sums: functionOf(sumsCode(), this.memory),
  };
  private filteredAt = 0;

  /** Takes a strip's rows, and gives the room for the filtered ones, which is valid until the next strip. */
  begin(rows: Uint8Array, length: number): Uint8Array {
    this.filteredAt = ROWS_AT + rows.length;
    const missing = this.filteredAt + length + 16 - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / 65536));
    new Uint8Array(this.memory.buffer).set(rows, ROWS_AT);
    return new Uint8Array(this.memory.buffer, this.filteredAt, length);
  }

  /** Both may write 15 bytes past each run, so rows are filtered in order. */
  subtract(runs: Runs, distance: number): void {
    this.apply(this.kernels.subtract, runs, distance);
  }

  subtractPaeth(runs: Runs, left: number): void {
    this.apply(this.kernels.paeth, runs, left);
  }

  private apply(kernel: Kernel, { start, length, stride, count, to }: Runs, left: number): void {
    if (count > 0 && length > 0)
      kernel(ROWS_AT + start, ROWS_AT + start + length, this.filteredAt + to, left, stride, count);
  }

  adler32(filtered: Uint8Array): number {
    const lanes = new Uint32Array(this.memory.buffer, 0, 12);
    const total = (first: number) =>
      lanes[first]! + lanes[first + 1]! + lanes[first + 2]! + lanes[first + 3]!;
    const whole = filtered.length & ~15;
    let [low, high] = [1, 0];
    for (let at = 0; at < whole; at += SUMMED_AT_ONCE) {
      const length = Math.min(SUMMED_AT_ONCE, whole - at);
      this.kernels.sums(this.filteredAt + at, this.filteredAt + at + length, 0);
      high = (high + low * length + 16 * total(4) + total(8)) % ADLER_MODULUS;
      low = (low + total(0)) % ADLER_MODULUS;
    }
    for (const byte of filtered.subarray(whole)) high += low += byte;
    return (((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS)) >>> 0;
  }
}
