/** Sixteen texels at a time. A comparison gives a bit for each lane, which is spread into a vector at once. */

import type { Address, Operand, Register, VectorOpcode } from './assembler.js';
import { AVX, AVX512, OPCODES } from './opcodes.js';
import { SPARES, Writer, type Vectors } from './writer.js';

const [, SECOND_SPARE] = SPARES;
/** The one mask register that is used. */
const BITS = 1;

/** The truth table of `a` where `mask` is set and else `b`, for the places that they have among the three operands. */
function tableOf(a: number, b: number, mask: number): number {
  const columns = [0xf0, 0xcc, 0xaa];
  return (columns[a]! & columns[mask]!) | (columns[b]! & ~columns[mask]!);
}

export class Avx512Writer extends Writer {
  static readonly vectors: Vectors = { lanes: 16, registers: 32, segment: { least: 32, most: 56 } };

  whole(opcode: VectorOpcode, first: Register, second: Register, third: Operand): this {
    return this.wide(opcode, first, second, third);
  }

  protected compare(name: keyof typeof OPCODES, to: Register, first: Register, second: Operand): this {
    return this.compute(name, BITS, first, second).wide(AVX512.spreadBits, to, 0, BITS);
  }

  /** The instruction overwrites its first operand, and only its last may be in memory. */
  select(to: Register, a: Operand, b: Operand, mask: Operand): this {
    const operands = [a, b, mask];
    const first = Math.max(0, operands.indexOf(to));
    const [one, other] = [(first + 1) % 3, (first + 2) % 3];
    const [second, third] = typeof operands[one] === 'number' ? [one, other] : [other, one];
    if (operands[first] !== to) this.wide(AVX.load, to, 0, operands[first]!);
    const placeOf = (operand: number) => [first, second, third].indexOf(operand);
    this.wide(AVX512.threeWayLogic, to, this.inRegister(operands[second]!, SECOND_SPARE), operands[third]!);
    return this.byte(tableOf(placeOf(0), placeOf(1), placeOf(2)));
  }

  gather(to: Register, places: Address): this {
    return this.vector(AVX512.bitsEqual, BITS, 0, 0).wide(AVX.gather, to, 0, places, BITS);
  }

  signs(to: Register, vector: Register): this {
    return this.wide(AVX512.signBits, BITS, 0, vector).vector(AVX512.fromBits, to, 0, BITS);
  }

  dropFourLanes(vector: Register): this {
    return this.wide(AVX512.rotateLanes, vector, vector, vector).byte(4);
  }
}
