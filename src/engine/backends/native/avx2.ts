/** Eight texels at a time. A mask is a vector like any other. */

import type { Address, Operand, Register, VectorOpcode } from './assembler.js';
import { AVX, OPCODES } from './opcodes.js';
import { SPARES, Writer, type Vectors } from './writer.js';

const [SPARE, SECOND_SPARE, THIRD_SPARE] = SPARES;

export class Avx2Writer extends Writer {
  static readonly vectors: Vectors = { lanes: 8, registers: 16, segment: { least: 16, most: 28 } };

  whole(opcode: VectorOpcode, first: Register, second: Register, third: Operand): this {
    return this.vector(opcode, first, second, third);
  }

  protected compare(name: keyof typeof OPCODES, to: Register, first: Register, second: Operand): this {
    return this.compute(name, to, first, second);
  }

  select(to: Register, a: Operand, b: Operand, mask: Operand, isComparison: boolean): this {
    if (isComparison) {
      const selector = this.inRegister(mask, SECOND_SPARE);
      return this.vector(AVX.blend, to, this.inRegister(b, SPARE), a).byte(selector << 4);
    }
    // ((a xor b) and mask) xor b
    this.apply('xor', SPARE, this.inRegister(a, SPARE), b);
    return this.apply('and', SPARE, SPARE, mask).apply('xor', to, SPARE, b);
  }

  gather(to: Register, places: Address): this {
    this.apply('ieq', THIRD_SPARE, THIRD_SPARE, THIRD_SPARE);
    return this.vector(AVX.gather, to, THIRD_SPARE, places);
  }

  signs(to: Register, vector: Register): this {
    return this.vector(AVX.wordSigns, to, 0, vector);
  }

  dropFourLanes(vector: Register): this {
    return this.vector(AVX.highHalf, vector, 0, vector).byte(1);
  }
}
