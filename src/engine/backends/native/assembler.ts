/**
 * Just enough of x86-64 to write kernels (Intel's manual, volume 2, chapter 2). Every field has a fixed width,
 * so no number can turn into an instruction.
 */

/** A general register, 0 to 15, or a vector register, which with AVX-512 goes up to 31. */
export type Register = number;

/** base + index · 2^shift + offset. A gather's index is a vector register. */
export interface Address {
  readonly base: Register;
  readonly offset: number;
  readonly index: Register | undefined;
  readonly shift: number;
}

export type Operand = Register | Address;

export const [RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI] = [0, 1, 2, 3, 4, 5, 6, 7];
export const [R8, R9, R10, R11, R12] = [8, 9, 10, 11, 12];

export const at = (base: Register, offset = 0, index?: Register, shift = 0): Address => ({
  base,
  offset,
  index,
  shift,
});

/** An instruction with a VEX prefix, packed as vector length, implied prefix, opcode map and opcode. */
export type VectorOpcode = number;

const PREFIXES = { none: 0, '66': 1, F3: 2 };
const MAPS = { '0F': 1, '0F38': 2, '0F3A': 3 };

export const vex = (
  prefix: keyof typeof PREFIXES,
  map: keyof typeof MAPS,
  opcode: number,
  bits: 128 | 256 = 256,
): VectorOpcode => (((bits === 256 ? 4 : 0) | PREFIXES[prefix]) << 16) | (MAPS[map] << 8) | opcode;

/** Each takes a register and a second operand. `store` writes the second, and the others the first. */
const SCALAR = {
  add: 0x03,
  or: 0x0b,
  and: 0x23,
  sub: 0x2b,
  xor: 0x33,
  cmp: 0x3b,
  storeByte: 0x88,
  store: 0x89,
  mov: 0x8b,
  lea: 0x8d,
  cmovAbove: 0x0f47,
  imul: 0x0faf,
  loadByte: 0x0fb6,
  lowestBit: 0x0fbc,
};

/** Each takes an operand and a number: the opcode, and what stands in the register's place. */
const IMMEDIATE = {
  add: [0x81, 0],
  adc: [0x81, 2],
  and: [0x81, 4],
  sub: [0x81, 5],
  cmp: [0x81, 7],
  mov: [0xc7, 0],
  shl: [0xc1, 4],
  shr: [0xc1, 5],
} as const;

const CONDITIONS = { below: 0x82, notBelow: 0x83, equal: 0x84, unequal: 0x85 };
export type Condition = keyof typeof CONDITIONS | 'always';

export class Assembler {
  private room = 4096;
  private view = new DataView(new ArrayBuffer(this.room));
  length = 0;

  get bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer.slice(0, this.length));
  }

  byte(value: number): this {
    return this.put(value, 1);
  }

  word(value: number): this {
    return this.put(value, 4);
  }

  /** The lowest `count` bytes of a word, lowest first. */
  private put(word: number, count: number): this {
    if (this.length + 4 > this.room) this.grow();
    this.view.setInt32(this.length, word, true);
    this.length += count;
    return this;
  }

  private grow(): void {
    const larger = new Uint8Array((this.room *= 4));
    larger.set(this.bytes);
    this.view = new DataView(larger.buffer);
  }

  /** The ModRM byte, with the SIB byte and displacement that it calls for. */
  private operands(register: Register, operand: Operand, mayBeShort = true): this {
    const field = (register & 7) << 3;
    if (typeof operand === 'number') return this.put(0xc0 | field | (operand & 7), 1);
    const { base, offset, index, shift } = operand;
    const isShort = mayBeShort && offset >= -128 && offset < 128;
    const mode = isShort ? 0x40 : 0x80;
    if (index === undefined && (base & 7) !== RSP) this.put(mode | field | (base & 7), 1);
    else this.byte(mode | field | RSP).byte((shift << 6) | (((index ?? RSP) & 7) << 3) | (base & 7));
    return this.put(offset, isShort ? 1 : 4);
  }

  private plain(opcode: number, register: Register, operand: Operand, bits: 32 | 64): this {
    const rex = (bits === 64 ? 8 : 0) | highBits(register, operand);
    if (rex !== 0) this.byte(0x40 | rex);
    if (opcode > 0xff) this.byte(opcode >> 8);
    return this.byte(opcode).operands(register, operand);
  }

  scalar(name: keyof typeof SCALAR, register: Register, operand: Operand, bits: 32 | 64 = 32): this {
    return this.plain(SCALAR[name], register, operand, bits);
  }

  immediate(name: keyof typeof IMMEDIATE, operand: Operand, value: number, bits: 32 | 64 = 32): this {
    this.plain(IMMEDIATE[name][0], IMMEDIATE[name][1], operand, bits);
    return name === 'shl' || name === 'shr' ? this.byte(value) : this.word(value);
  }

  /** `second` is 0 where the instruction has only two operands. */
  vector(opcode: VectorOpcode, first: Register, second: Register, third: Operand): this {
    const high = highBits(first, third);
    const map = (opcode >> 8) & 0xff;
    const rest = ((~second & 15) << 3) | (opcode >> 16);
    if (map === 1 && (high & 3) === 0) this.put(0xc5 | ((~high & 4) << 13) | (rest << 8) | (opcode << 16), 3);
    else this.put(0xc4 | ((~high & 7) << 13) | (map << 8) | (rest << 16) | (opcode << 24), 4);
    return this.operands(first, third);
  }

  /** The same instruction on 512 bits, with an EVEX prefix. It writes only the lanes of a mask register other than 0. */
  wide(opcode: VectorOpcode, first: Register, second: Register, third: Operand, mask = 0): this {
    const isRegister = typeof third === 'number';
    const index = isRegister ? third >> 1 : (third.index ?? 0);
    const high = ((first & 8) << 4) | ((index & 8) << 3) | (((isRegister ? third : third.base) & 8) << 2);
    const one = (~(high | (first & 16)) & 0xf0) | ((opcode >> 8) & 0xff);
    const two = ((~second & 15) << 3) | 4 | ((opcode >> 16) & 3);
    const three = 0x40 | ((~(second | index) & 16) >> 1) | mask;
    this.put(0x62 | (one << 8) | (two << 16) | (three << 24), 4).byte(opcode);
    // A short offset would count in units that differ from one instruction to another.
    return this.operands(first, third, false);
  }

  /** Asks for a line in the second cache. It changes nothing that a program can read. */
  prefetch(address: Address): this {
    return this.plain(0x0f18, 2, address, 32);
  }

  push(register: Register): this {
    return (register > 7 ? this.byte(0x41) : this).byte(0x50 | (register & 7));
  }

  pop(register: Register): this {
    return (register > 7 ? this.byte(0x41) : this).byte(0x58 | (register & 7));
  }

  /** vzeroupper, which spares the caller's SSE code a penalty, and ret. */
  return(): this {
    return this.byte(0xc5).byte(0xf8).byte(0x77).byte(0xc3);
  }

  /** Jumps to a place already written, or else to where `land` is called with the result. */
  jump(condition: Condition, place = 0): number {
    if (condition === 'always') this.byte(0xe9);
    else this.byte(0x0f).byte(CONDITIONS[condition]);
    return this.word(place - this.length - 4).length;
  }

  /** Loads the address of the place where `land` is called with the result. */
  addressAhead(register: Register): number {
    this.byte(0x48 | ((register >> 3) << 2)).byte(SCALAR.lea);
    return this.byte(((register & 7) << 3) | RBP).word(0).length;
  }

  land(from: number): this {
    this.view.setInt32(from - 4, this.length - from, true);
    return this;
  }
}

/** The fourth bits of the register, the index and the base, as the REX prefix has them. */
function highBits(register: Register, operand: Operand): number {
  const rest =
    typeof operand === 'number' ? operand >> 3 : (((operand.index ?? 0) >> 3) << 1) | (operand.base >> 3);
  return ((register >> 3) << 2) | rest;
}
