/**
 * What the parts of a native kernel share. A kernel reads memory only at a fixed offset in its frame, or at
 * an address that it has clamped to the heap. It writes only its frame and its stores, whose addresses are
 * the host's, and are clamped as well.
 */

import type { Rate } from '../../compile/hoist.js';
import { CALL_SIZE, type Program } from '../../compile/program.js';
import { COMPARISONS } from '../../expr/ops.js';
import { offsetOf } from '../frame-layout.js';
import type { Schedule, SegmentShape } from '../schedule.js';
import { Assembler, at, R8, R9, R10, R11, R12, RBP, RBX, RCX, RDI, RDX, RSI } from './assembler.js';
import type { Address, Operand, Register, VectorOpcode } from './assembler.js';
import { AVX, OPCODES } from './opcodes.js';

/** The heap's and the frame's addresses, and the highest offset in the heap that an access may start from. */
export const [HEAP, FRAME_AT, LIMIT] = [RDI, RSI, RDX];
/** The row within the call times 4; the frame's address plus a row's bytes; the address of the constants. */
export const [ROW_AT, ROW_END, CONSTANTS] = [RBX, R8, RBP];
/** The frame's address plus a vector's offset in a row buffer, for each of the two vectors that a pass takes. */
export const CURSORS = [R9, R10] as const;
/** How far a segment has come in its guard's list, where that ends, and how many vectors have passed its test. */
export const [PLACE, LAST_PLACE, PASSED] = [RCX, R11, R12];

/** Vector registers for an instruction's own use. Most segments need only the first. */
export const SPARES = [15, 14, 13] as const;

/** What an instruction set has, and what suits it. */
export interface Vectors {
  readonly lanes: number;
  readonly registers: number;
  readonly segment: Pick<SegmentShape, 'least' | 'most'>;
}

/** Offsets from the stack pointer: a segment's tap pointers come first, then LIMIT in every lane, then saved registers. */
export const STACK = { limits: 1024, saved: 1088, bytes: 1248 };

const CACHE_LINE = 64;

export abstract class Writer extends Assembler {
  readonly vectorBytes: number;
  /** The end of what the kernel uses of its frame. */
  frameBytes: number;
  /** For each `page` instruction, where the kernel goes on once the host has found the page. */
  readonly resumptions: number[] = [];
  /** The jumps to the kernel's exit. */
  readonly exits: number[] = [];
  /** The tapped rows whose successors an earlier segment fetches. */
  readonly fetchedAhead = new Set<number>();
  private readonly constants = new Map<string, { offset: number; words: readonly number[] }>();

  constructor(
    readonly program: Program,
    readonly plan: Schedule,
    readonly vectors: Vectors,
  ) {
    super();
    this.vectorBytes = 4 * vectors.lanes;
    this.frameBytes = plan.frameBytes;
  }

  /** An instruction on all the lanes that the set has. */
  abstract whole(opcode: VectorOpcode, first: Register, second: Register, third: Operand): this;
  protected abstract compare(
    name: keyof typeof OPCODES,
    to: Register,
    first: Register,
    second: Operand,
  ): this;
  /** It may use the first two spares. `to` may be an operand's register or the first spare. */
  abstract select(to: Register, a: Operand, b: Operand, mask: Operand, isComparison: boolean): this;
  /** It may use the third spare. */
  abstract gather(to: Register, places: Address): this;
  /** The highest bit of each lane, into a general register. */
  abstract signs(to: Register, vector: Register): this;
  abstract dropFourLanes(vector: Register): this;

  /** Room in the frame, after what the schedule has laid out. */
  reserve(bytes: number): Address {
    return at(FRAME_AT, (this.frameBytes += bytes) - bytes);
  }

  argument(index: number): Address {
    return at(FRAME_AT, 4 * index);
  }

  /** A vector that follows from the program's shape. A graph's values are uniforms, and never come here. */
  constant(word: (lane: number) => number): Address {
    const words: number[] = [];
    for (let lane = 0; lane < this.vectors.lanes; lane++) words.push(word(lane));
    const key = words.join();
    if (!this.constants.has(key))
      this.constants.set(key, { offset: this.constants.size * this.vectorBytes, words });
    return at(CONSTANTS, this.constants.get(key)!.offset);
  }

  writeConstants(): void {
    for (const { words } of this.constants.values()) for (const word of words) this.word(word);
  }

  /** Whether a value is the same all along a segment of the given rate. */
  isEven(value: number, segmentRate: Rate): boolean {
    const rate = this.plan.rates[value];
    return rate === 'once' || (rate === 'row' && segmentRate !== 'row');
  }

  /** The word of such a value. */
  evenWord(value: number, segmentRate: Rate): Address | undefined {
    if (!this.isEven(value, segmentRate)) return undefined;
    const index = this.plan.rates[value] === 'row' ? ROW_AT : undefined;
    return at(FRAME_AT, offsetOf(this.program, this.plan, value), index);
  }

  /** The register that holds an operand: its own, or `spare` with the operand loaded. */
  inRegister(operand: Operand, spare: Register): Register {
    if (typeof operand === 'number') return operand;
    this.whole(AVX.load, spare, 0, operand);
    return spare;
  }

  /** One instruction of a primitive, with its operands in the processor's order. */
  apply(name: keyof typeof OPCODES, to: Register, first: Register, second: Operand): this {
    return COMPARISONS.has(name)
      ? this.compare(name, to, first, second)
      : this.compute(name, to, first, second);
  }

  protected compute(name: keyof typeof OPCODES, to: Register, first: Register, second: Operand): this {
    const { opcode, variant } = OPCODES[name];
    this.whole(opcode, to, first, second);
    return variant === undefined ? this : this.byte(variant);
  }

  /** It uses the first spare. */
  splat(to: Register, scalar: Register): this {
    return this.vector(AVX.fromScalar, SPARES[0], 0, scalar).whole(AVX.splat, to, 0, SPARES[0]);
  }

  /** A call's rows lie too far apart for the processor to foresee the next. It starts at the heap offset in `register`. */
  fetchRow(register: Register, texelBytes: number): void {
    this.clampToHeap(register);
    for (let line = 0; line < CALL_SIZE * texelBytes; line += CACHE_LINE) this.prefetch(at(register, line));
  }

  /** Turns an offset in the heap into an address. HEAP_SLACK bytes from it on are in the heap. */
  clampToHeap(register: Register): this {
    this.scalar('cmp', register, LIMIT).scalar('cmovAbove', register, LIMIT);
    return this.scalar('add', register, HEAP, 64);
  }
}
