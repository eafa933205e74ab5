/** Writes one segment as a function: a loop over groups of four texels. */

import type { Guard } from '../../compile/guards.js';
import { FRAME, type Instruction, type Program } from '../../compile/program.js';
import type { ArithmeticOp, SourceOp } from '../../expr/ops.js';
import { MAX_TAP_OFFSET } from '../../expr/binding.js';
import { offsetOf, PAGE_CACHE_BYTES } from '../frame-layout.js';
import type { Schedule } from '../schedule.js';
import type { Segment } from '../steps.js';
import { OPCODES } from './opcodes.js';
import { FIND_PAGES } from './pages.js';
import { emitStore } from './store.js';
import { Func, I32, SIMD, V128 } from './wasm.js';

/** The parameters: the frame's address, and the row within the call times 4. */
export const [FRAME_AT, ROW_AT] = [0, 1];

/**
 * V8 puts all of a loop's loads before its arithmetic, and then spills them. Storing the values so far,
 * though nothing reads them, pins their arithmetic before the next loads.
 */
const PIN = { afterLoads: 4, mostValues: 1 };

const LANE_INDICES = [0, 1, 2, 3].flatMap((lane) => [lane, 0, 0, 0]);

export function emitSegment(program: Program, plan: Schedule, segment: Segment): Func {
  const { code, stores, step } = program;
  const { rates, buffers } = plan;
  const func = new Func([I32, I32]);
  // What comes before the loop is found while writing the loop, so the loop is written apart.
  const body = new Func([]);
  /** The frame's address plus the group's offset in a row buffer. */
  const cursor = func.local(I32);
  const locals = new Map<number, number>();
  const tapPointers = new Map<number, number>();
  let loads = 0;

  const argument = (to: Func, index: number) => to.get(FRAME_AT).load(4 * index);
  const rowBuffers = (to: Func) => to.get(FRAME_AT).get(ROW_AT).op('add');

  /** The local that holds a value, loaded on first use. */
  function localOf(value: number): number {
    let local = locals.get(value);
    if (local !== undefined) return local;
    locals.set(value, (local = func.local(V128)));
    const offset = offsetOf(program, plan, value);
    if (rates[value] === 'once') func.get(FRAME_AT).simdMemory(SIMD.loadSplat, offset).set(local);
    else if (rates[value] === 'row' && segment.rate !== 'row')
      rowBuffers(func).simdMemory(SIMD.loadSplat, offset).set(local);
    else {
      body.get(cursor).simdMemory(SIMD.load, offset).set(local);
      if (rates[value] !== 'pixel') loads++;
    }
    return local;
  }

  function texelIndex(first: number, stride: number): void {
    argument(body, first).get(cursor).get(FRAME_AT).op('sub').const(2).op('shr').op('add').simd(SIMD.splat);
    body
      .simd(SIMD.const)
      .raw(...LANE_INDICES)
      .simd(OPCODES.iadd);
    if (stride !== 1) body.const(stride).simd(SIMD.splat).simd(OPCODES.imul);
  }

  /** Four loads of one word each. `address` leaves a lane's address on the stack and returns its offset. */
  function gather(address: (lane: number) => number): void {
    const partial = func.local(V128);
    body.simdMemory(SIMD.loadZero, address(0));
    for (const lane of [1, 2, 3]) {
      body.set(partial);
      const offset = address(lane);
      body.get(partial).simdMemory(SIMD.loadLane, offset).raw(lane);
    }
  }

  function tap({ args, imm }: Instruction): void {
    const row = args[0]!;
    if (!tapPointers.has(row)) {
      // Offsets cannot be negative, so the pointer stands MAX_TAP_OFFSET texels to the left.
      tapPointers.set(row, func.local(I32));
      argument(func, FRAME.x).const(4).op('mul').get(FRAME_AT).op('sub').const(step[0]).op('mul');
      rowBuffers(func)
        .load(buffers.get(row)!)
        .op('add')
        .const(4 * MAX_TAP_OFFSET)
        .op('sub')
        .set(tapPointers.get(row)!);
    }
    const address = (lane: number) => {
      body.get(cursor);
      if (step[0] !== 1) body.const(step[0]).op('mul');
      body.get(tapPointers.get(row)!).op('add');
      return 4 * (MAX_TAP_OFFSET + imm + lane * step[0]);
    };
    if (step[0] > 2) return gather(address);
    body.simdMemory(SIMD.load, address(0));
    if (step[0] === 1) return;
    body.simdMemory(SIMD.load, address(2));
    body.simd(SIMD.shuffle).raw(...[0, 8, 16, 24].flatMap((byte) => [byte, byte + 1, byte + 2, byte + 3]));
  }

  const sources: Record<Exclude<SourceOp, 'uniform'>, (instruction: Instruction) => void> = {
    column: () => texelIndex(FRAME.x, step[0]),
    row: () => texelIndex(FRAME.y, step[1]),
    tap,
    load({ args, imm }) {
      const addresses = localOf(args[0]!);
      gather((lane) => (body.get(addresses).simd(SIMD.extractLane).raw(lane), imm));
    },
    page({ args, imm }) {
      const [x, y] = args.map(localOf);
      body
        .get(FRAME_AT)
        .const(plan.pageCaches + imm * PAGE_CACHE_BYTES)
        .op('add');
      body.const(imm).get(x!).get(y!).call(FIND_PAGES);
    },
  };

  function arithmetic({ op, args, imm }: Instruction): void {
    args.map(localOf).forEach((local) => body.get(local));
    if (op === 'shl' || op === 'shr' || op === 'sar') body.const(imm);
    body.simd(OPCODES[op as ArithmeticOp]);
  }

  const save = (value: number, local: number) =>
    body.get(cursor).get(local).simdMemory(SIMD.store, buffers.get(value)!);

  /** Adds the group to the guard's list if it passes. The result is the local that counts those that do. */
  function test(guard: Guard): number {
    const { list, lastKeys } = plan.guards.get(guard)!;
    const inputs = guard.inputs.map(localOf);
    const count = func.local(I32);
    body.get(FRAME_AT).get(count).op('add');
    body
      .get(cursor)
      .get(FRAME_AT)
      .op('sub')
      .const(4)
      .op('shr')
      .storeByte(list + 1);
    inputs.forEach((input, index) => {
      body.get(input);
      if (guard.test === 'clear') body.simd(SIMD.not);
      if (guard.test !== 'changed') return;
      body.get(cursor).simdMemory(SIMD.load, lastKeys[index]!).simd(OPCODES.xor);
      if (index > 0) body.simd(OPCODES.or);
    });
    body.simd(SIMD.anyTrue).get(count).op('add').set(count);
    lastKeys.forEach((last, index) => body.get(cursor).get(inputs[index]!).simdMemory(SIMD.store, last));
    return count;
  }

  const lastUse = new Map<number, number>();
  segment.members.forEach((member) => code[member]!.args.forEach((arg) => lastUse.set(arg, member)));
  let unsaved: number[] = [];
  segment.members.forEach((member) => {
    if (loads >= PIN.afterLoads && unsaved.length <= PIN.mostValues) {
      for (const value of unsaved)
        body.get(FRAME_AT).get(localOf(value)).simdMemory(SIMD.store, plan.scratch);
      [loads, unsaved] = [0, []];
    }
    if (!buffers.has(member)) unsaved.push(member);
    unsaved = unsaved.filter((value) => lastUse.get(value)! > member);

    const instruction = code[member]!;
    if (instruction.op === 'tap' || instruction.op === 'load') loads++;
    (sources[instruction.op as keyof typeof sources] ?? arithmetic)(instruction);
    const local = func.local(V128);
    body.set(local);
    locals.set(member, local);
    if (buffers.has(member)) save(member, local);
  });
  // Every next value is read before any variable is overwritten.
  const nextValues = segment.moves.map(({ from }) => localOf(from));
  segment.moves.forEach(({ to }, index) => save(to, nextValues[index]!));

  (segment.writesStores ? stores : []).forEach(({ words, bytes }, index) => {
    const pointer = func.local(I32);
    argument(func, FRAME.store(index) + 1)
      .get(ROW_AT)
      .const(2)
      .op('shr')
      .op('mul');
    argument(func, FRAME.store(index)).op('add').set(pointer);
    emitStore(body, pointer, words.map(localOf), bytes);
    body
      .get(pointer)
      .const(4 * bytes)
      .op('add')
      .set(pointer);
  });

  const passed = segment.tests && test(segment.tests);

  const list = segment.visits && plan.guards.get(segment.visits)!.list;
  const [place, end] = [list ? func.local(I32) : cursor, func.local(I32)];
  if (list) func.get(FRAME_AT).loadByte(list);
  else if (segment.rate === 'once') func.const(16);
  else
    argument(func, segment.rate === 'row' ? FRAME.height : FRAME.width)
      .const(2)
      .op('shl');
  func.get(FRAME_AT).tee(place).op('add').set(end);
  func.doWhile(() => {
    if (list)
      func
        .get(place)
        .loadByte(list + 1)
        .const(4)
        .op('shl')
        .get(FRAME_AT)
        .op('add')
        .set(cursor);
    for (let index = 0; index < body.bytes.length; index++) func.bytes.push(body.bytes[index]!);
    func
      .advance(place, list ? 1 : 16)
      .get(end)
      .op('lessThan');
  });
  if (segment.tests) func.get(FRAME_AT).get(passed!).storeByte(plan.guards.get(segment.tests)!.list);
  return func;
}
