/**
 * Finds each value of a segment a home for its whole life, in one pass. A segment works on two vectors at a
 * time, since one alone is mostly a chain in which each instruction waits for the last.
 */

import type { Segment } from '../steps.js';
import { at, type Operand } from './assembler.js';
import { AVX } from './opcodes.js';
import { FRAME_AT, SPARES, type Writer } from './writer.js';

const NEED_SPARES = new Set(['load', 'toInt', 'column', 'row']);

/** Where a value is, for each of the two vectors. */
type Home = readonly [Operand, Operand];

export class Homes {
  private readonly homes = new Map<number, Home>();
  private spilled = 0;

  /** Writes the code that fetches the values which are the same along the row. */
  constructor(
    private readonly writer: Writer,
    { members, moves, tests, rate }: Segment,
    private readonly spillArea: number,
  ) {
    const { code, step } = writer.program;
    let spares = tests ? 3 : 1;
    const lastUse = new Map<number, number>();
    const evenUses = new Map<number, number>();
    const use = (value: number, place: number) => {
      lastUse.set(value, place);
      if (writer.isEven(value, rate)) evenUses.set(value, (evenUses.get(value) ?? 0) + 1);
    };
    members.forEach((member, place) => {
      const { op, args } = code[member]!;
      if (op === 'tap' ? step[0] > 1 : NEED_SPARES.has(op)) spares = 3;
      else if (op === 'select') spares = Math.max(spares, 2);
      if (op !== 'tap') for (let index = 0; index < args.length; index++) use(args[index]!, place);
    });
    for (const { from } of moves) use(from, members.length);
    for (const input of tests?.inputs ?? []) use(input, members.length);

    const end = writer.vectors.registers - spares;
    /** The registers in order, with the spares left out. */
    const register = (index: number) => (index <= SPARES[0] - spares ? index : index + spares);
    // A value that no later member reads goes straight to its buffer.
    const ends = members.map((member) => lastUse.get(member) ?? -1);
    const slots = chooseSlots(ends, end >> 1);
    members.forEach((member, place) => {
      const slot = slots[place]!;
      if (slot >= 0) this.homes.set(member, [register(2 * slot), register(2 * slot + 1)]);
      else if (!writer.plan.buffers.has(member)) this.homes.set(member, [this.spill(), this.spill()]);
    });

    let unused = 2 * (Math.max(-1, ...slots) + 1);
    for (const value of [...evenUses.keys()].sort((a, b) => evenUses.get(b)! - evenUses.get(a)!)) {
      if (members.includes(value)) continue;
      const home = unused < end ? register(unused++) : this.spill();
      writer.whole(AVX.splat, typeof home === 'number' ? home : SPARES[0], 0, writer.evenWord(value, rate)!);
      if (typeof home !== 'number') writer.whole(AVX.store, SPARES[0], 0, home);
      this.homes.set(value, [home, home]);
    }
  }

  /** Nothing, for a value that is read from its row buffer. */
  of(value: number): Home | undefined {
    return this.homes.get(value);
  }

  /** A vector in the frame, which lasts for the segment. */
  spill() {
    const { vectorBytes } = this.writer;
    const offset = this.spillArea + vectorBytes * this.spilled++;
    this.writer.frameBytes = Math.max(this.writer.frameBytes, offset + vectorBytes);
    return at(FRAME_AT, offset);
  }
}

/**
 * A pair of registers for each value, which lives from its own place to its end. With none free, the value that lives
 * longest gets −1: linear scan (Poletto and Sarkar, 1999).
 */
function chooseSlots(ends: readonly number[], count: number): number[] {
  const slots = ends.map(() => -1);
  const holders: number[] = [];
  ends.forEach((end, place) => {
    if (end < 0) return;
    let slot = 0;
    let longest = 0;
    for (; slot < holders.length && ends[holders[slot]!]! > place; slot++)
      if (ends[holders[slot]!]! > ends[holders[longest]!]!) longest = slot;
    if (slot === count) {
      if (ends[holders[longest]!]! <= end) return;
      slots[holders[(slot = longest)]!] = -1;
    }
    holders[slot] = place;
    slots[place] = slot;
  });
  return slots;
}
