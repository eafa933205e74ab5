/** The memory in which a thread's formulas work. A routine copies rows into it, and the results out. */

import { functionOf, isSimdAvailable } from '../../../engine/backends/simd/wasm.js';
import { cached } from '../../../graph/records.js';
import { inside, type Shape } from '../planes.js';
import { compileFormula } from './compile.js';
import { stepsOf, type Formula } from './formula.js';
import { interpreter } from './interpret.js';

const WASM_PAGE = 65536;

/** As many as were asked for. */
type Addresses = [number, number, number, number, number, number, number, number, ...number[]];

type Kernel = (count: number, ...addresses: number[]) => void;

export class RowMemory {
  float = new Float32Array(0);
  int = new Int32Array(0);
  double = new Float64Array(0);
  private readonly memory: WebAssembly.Memory | undefined;
  private readonly kernels = new Map<Formula, Kernel>();

  constructor(wasm: boolean) {
    this.memory = wasm ? new WebAssembly.Memory({ initial: 0 }) : undefined;
  }

  /** Clears it, and gives the addresses of `count` rows, each with room for `width` doubles. */
  layOut(count: number, width: number): Addresses {
    // WebAssembly does one texel too many in an odd row.
    const stride = 8 * (width + 1);
    const pages = Math.ceil((count * stride - this.double.byteLength) / WASM_PAGE);
    if (pages > 0) {
      this.memory?.grow(pages);
      const buffer = this.memory?.buffer ?? new ArrayBuffer(this.double.byteLength + pages * WASM_PAGE);
      [this.float, this.int, this.double] = [
        new Float32Array(buffer),
        new Int32Array(buffer),
        new Float64Array(buffer),
      ];
    }
    this.double.fill(0, 0, (count * stride) / 8);
    return Array.from({ length: count }, (_, row) => row * stride) as Addresses;
  }

  /**
   * What copies in a row of a plane, with one more texel at each end, and gives its address. Past an edge it wraps or
   * holds. Each of the `slots` keeps a row, so that many in a run are valid together.
   */
  reader(plane: Float32Array | Int32Array, { width, height, wraps }: Shape, slots: readonly number[]) {
    const to = plane instanceof Int32Array ? this.int : this.float;
    const held = slots.map(() => NaN);
    return (y: number): number => {
      const slot = inside(y, slots.length, true);
      const start = inside(y, height, wraps) * width;
      // Shared memory is copied a byte at a time, unless both sides are aligned alike.
      const at = slots[slot]! / 4 + (~start & 1);
      if (held[slot] === y) return 4 * at;
      held[slot] = y;
      to[at] = plane[start + inside(-1, width, wraps)]!;
      to.set(plane.subarray(start, start + width), at + 1);
      to[at + 1 + width] = plane[start + inside(width, width, wraps)]!;
      return 4 * at;
    };
  }

  /** Copies floats out to row `y` of a plane. */
  give(address: number, plane: Float32Array, width: number, y: number): void {
    plane.set(this.float.subarray(address / 4, address / 4 + width), y * width);
  }

  kernel(formula: Formula): Kernel {
    return cached(this.kernels, formula, () => {
      const { memory } = this;
      if (!memory) return interpreter(stepsOf(formula), () => this);
      return functionOf(compileFormula(stepsOf(formula), formula.length), memory);
    });
  }
}

let own: RowMemory | undefined;

export const rowMemory = () => (own ??= new RowMemory(isSimdAvailable()));
