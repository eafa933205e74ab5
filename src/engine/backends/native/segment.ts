/** Writes one segment: a loop that takes two vectors in each pass. */

import { IDLE_BITS, type Guard } from '../../compile/guards.js';
import { CALL_SIZE, FRAME, type Instruction } from '../../compile/program.js';
import { MAX_TAP_OFFSET } from '../../expr/binding.js';
import { COMPARISONS, type SourceOp } from '../../expr/ops.js';
import type { Segment } from '../steps.js';
import { emitArithmetic } from './arithmetic.js';
import { at, RAX, RSP, type Address, type Operand, type Register } from './assembler.js';
import { AVX, type OPCODES } from './opcodes.js';
import { Homes } from './registers.js';
import { CURSORS, FRAME_AT, HEAP, LAST_PLACE, PASSED, PLACE, ROW_END } from './writer.js';
import { SPARES, STACK, type Writer } from './writer.js';

const [SPARE, SECOND_SPARE, THIRD_SPARE] = SPARES;
const HALVES = [0, 1];
type Half = number;

/** A list gives offsets in units of 8 bytes. An odd one is padded with the spare vector that follows each row. */
const PADDING = (4 * CALL_SIZE) / 8;

/** Leaves the end of a segment's row, counted from the frame's address, in LAST_PLACE. */
export function emitEnd(writer: Writer, rate: Segment['rate']): void {
  if (rate === 'once') writer.scalar('lea', LAST_PLACE, at(FRAME_AT, 4), 64);
  else if (rate !== 'row') writer.scalar('mov', LAST_PLACE, ROW_END, 64);
  else writer.scalar('mov', RAX, writer.argument(FRAME.height)).scalar('lea', LAST_PLACE, at(FRAME_AT, 0, RAX, 2), 64); // prettier-ignore
}

export function emitSegment(writer: Writer, segment: Segment, spillArea: number): void {
  const { program, plan, vectorBytes } = writer;
  const { code, step } = program;
  const { lanes } = writer.vectors;
  const listOf = (guard: Guard) => plan.guards.get(guard)!.list;
  const list = segment.visits && listOf(segment.visits);

  if (segment.tests) writer.scalar('xor', PASSED, PASSED);
  const skips = segment.conditions.map(({ test, inputs }) =>
    writer.immediate('cmp', writer.evenWord(inputs[0]!, segment.rate)!, IDLE_BITS[test]).jump('equal'),
  );
  if (list) {
    writer.scalar('loadByte', LAST_PLACE, at(FRAME_AT, list));
    skips.push(writer.immediate('cmp', LAST_PLACE, 0).jump('equal'));
  }
  const homes = new Homes(writer, segment, spillArea);

  /** A vector's place in a row buffer. */
  const inRow = (offset: number, half: Half): Address =>
    list ? at(CURSORS[half]!, offset) : at(CURSORS[0], offset + half * vectorBytes);
  const operand = (value: number | undefined, half: Half): Operand =>
    value === undefined ? 0 : (homes.of(value)?.[half] ?? inRow(plan.buffers.get(value)!, half));

  const firstTexel = (row: Address) =>
    writer
      .scalar('mov', RAX, writer.argument(FRAME.x))
      .immediate('shl', RAX, 1 + step[0])
      .scalar('add', RAX, row);

  // On the stack, for each row that is tapped: its address, less what a cursor adds to it.
  const tapPointers = new Map<number, Address>();
  for (const member of segment.members.filter((member) => code[member]!.op === 'tap')) {
    const row = code[member]!.args[0]!;
    if (step[0] > 2 || tapPointers.has(row)) continue;
    tapPointers.set(row, at(RSP, 8 * tapPointers.size));
    const start = writer.evenWord(row, segment.rate)!;
    if (plan.rates[row] === 'row' && !writer.fetchedAhead.has(row)) {
      writer.fetchedAhead.add(row);
      firstTexel({ ...start, offset: start.offset + 4 }).fetchRow(RAX, 4 * step[0]);
    }
    firstTexel(start)
      .immediate('sub', RAX, 4 * MAX_TAP_OFFSET)
      .clampToHeap(RAX);
    for (let count = 0; count < step[0]; count++) writer.scalar('sub', RAX, FRAME_AT, 64);
    writer.scalar('store', RAX, tapPointers.get(row)!, 64);
  }

  function texelIndex(to: Register, half: Half, first: number, stride: number): void {
    writer.scalar('lea', RAX, inRow(0, half)).scalar('sub', RAX, FRAME_AT).immediate('shr', RAX, 2);
    writer.scalar('add', RAX, writer.argument(first)).splat(to, RAX);
    writer.apply('iadd', to, to, writer.constant((lane) => lane)); // prettier-ignore
    if (stride !== 1) writer.apply('imul', to, to, writer.constant(() => stride)); // prettier-ignore
  }

  /** The words at `offset` from the addresses, each of which is clamped to the heap. */
  function gather(to: Register, addresses: Operand, offset: number): void {
    const places = SECOND_SPARE;
    writer.apply('iadd', places, writer.inRegister(addresses, places), writer.constant(() => offset)); // prettier-ignore
    writer.apply('umin', places, places, at(RSP, STACK.limits));
    // A gather would wait for the old contents of its target.
    writer.apply('xor', to, to, to).gather(to, at(HEAP, 0, places));
  }

  function tap({ args, imm }: Instruction, to: Register, half: Half): void {
    if (step[0] > 2) {
      texelIndex(SECOND_SPARE, half, FRAME.x, 4 * step[0]);
      writer.whole(AVX.splat, THIRD_SPARE, 0, writer.evenWord(args[0]!, segment.rate)!);
      writer.apply('iadd', SECOND_SPARE, SECOND_SPARE, THIRD_SPARE);
      return gather(to, SECOND_SPARE, 4 * imm);
    }
    if (Math.abs(imm) > MAX_TAP_OFFSET) throw new RangeError(`A tap cannot reach ${imm} texels.`);
    if (half === 0) writer.scalar('mov', RAX, tapPointers.get(args[0]!)!, 64);
    const { base, offset } = inRow(0, half);
    const texels = (more: number) =>
      at(RAX, step[0] * offset + 4 * (MAX_TAP_OFFSET + imm) + more, base, step[0] - 1);
    writer.whole(AVX.load, to, 0, texels(0));
    if (step[0] === 1) return;
    // Every other word of two vectors. The shuffle keeps to groups of four, so the pairs are then put in order.
    writer.whole(AVX.shuffleWords, to, to, texels(vectorBytes)).byte(0x88);
    const group = (lane: number) => ((2 * lane) % lanes) & ~3;
    const order = writer.constant((lane) => group(lane) + (2 * lane < lanes ? 0 : 2) + (lane & 1));
    writer.whole(AVX.permute, to, writer.inRegister(order, SECOND_SPARE), to);
  }

  function select({ args }: Instruction, to: Register, half: Half): void {
    const isComparison = COMPARISONS.has(code[args[2]!]!.op);
    writer.select(to, operand(args[0], half), operand(args[1], half), operand(args[2], half), isComparison);
  }

  type Emitter = (instruction: Instruction, to: Register, half: Half) => void;
  /** For the instructions that are not in OPCODES. */
  const emitters: Record<Exclude<SourceOp, 'uniform' | 'page'> | 'select', Emitter> = {
    column: (_, to, half) => texelIndex(to, half, FRAME.x, step[0]),
    row: (_, to, half) => texelIndex(to, half, FRAME.y, step[1]),
    load: ({ args, imm }, to, half) => gather(to, operand(args[0], half), imm),
    tap,
    select,
  };
  const arithmetic: Emitter = ({ op, args, imm }, to, half) =>
    emitArithmetic(writer, op as keyof typeof OPCODES, imm, to, operand(args[0], half), operand(args[1], half)); // prettier-ignore

  function copy(to: Address, from: Operand): Address {
    writer.whole(AVX.store, writer.inRegister(from, SPARE), 0, to);
    return to;
  }

  /** Adds the vector to the guard's list if it passes. */
  function test(guard: Guard, half: Half): void {
    const { lastKeys } = plan.guards.get(guard)!;
    writer.scalar('lea', RAX, inRow(0, half)).scalar('sub', RAX, FRAME_AT).immediate('shr', RAX, 3);
    writer.scalar('storeByte', RAX, at(FRAME_AT, listOf(guard) + 1, PASSED));
    guard.inputs.forEach((input, index) => {
      const value = writer.inRegister(operand(input, half), SPARE);
      const last = guard.test === 'changed' && inRow(lastKeys[index]!, half);
      const idle = last || writer.constant(() => IDLE_BITS[guard.test]);
      writer.apply('ieq', index === 0 ? SECOND_SPARE : THIRD_SPARE, value, idle);
      if (index > 0) writer.apply('and', SECOND_SPARE, SECOND_SPARE, THIRD_SPARE);
      if (last) copy(last, value);
    });
    // The comparison borrows unless all lanes are idle.
    writer
      .signs(RAX, SECOND_SPARE)
      .immediate('cmp', RAX, 2 ** lanes - 1)
      .immediate('adc', PASSED, 0);
  }

  if (list) writer.scalar('xor', PLACE, PLACE);
  else emitEnd(writer.scalar('mov', CURSORS[0], FRAME_AT, 64), segment.rate);
  const top = writer.length;
  for (const half of list ? HALVES : []) {
    writer.scalar('loadByte', RAX, at(FRAME_AT, list! + 1 + half, PLACE));
    writer.scalar('lea', CURSORS[half]!, at(FRAME_AT, 0, RAX, 3), 64);
  }

  segment.members.forEach((member) => {
    const instruction = code[member]!;
    const emit = emitters[instruction.op as keyof typeof emitters] ?? arithmetic;
    const buffer = plan.buffers.get(member);
    const own = homes.of(member);
    for (let half = 0; half < HALVES.length; half++) {
      const home = own?.[half];
      const to = typeof home === 'number' ? home : SPARE;
      emit(instruction, to, half);
      if (typeof home === 'object') copy(home, to);
      if (buffer !== undefined) copy(inRow(buffer, half), to);
    }
  });
  const overwritten = new Set(segment.moves.map(({ to }) => to));
  for (const half of HALVES) {
    // Every next value is read before any variable is overwritten.
    const nextValues = segment.moves.map(({ from }) =>
      overwritten.has(from) ? copy(homes.spill(), operand(from, half)) : operand(from, half),
    );
    segment.moves.forEach(({ to }, index) => copy(inRow(plan.buffers.get(to)!, half), nextValues[index]!));
    if (segment.tests) test(segment.tests, half);
  }

  const [counter, stride] = list ? [PLACE, 2] : [CURSORS[0], 2 * vectorBytes];
  writer.immediate('add', counter, stride, 64).scalar('cmp', counter, LAST_PLACE, 64).jump('below', top);
  for (const skip of skips) writer.land(skip);
  if (!segment.tests) return;
  const passed = listOf(segment.tests);
  writer.immediate('mov', RAX, PADDING).scalar('storeByte', RAX, at(FRAME_AT, passed + 1, PASSED));
  writer.scalar('storeByte', PASSED, at(FRAME_AT, passed));
}
