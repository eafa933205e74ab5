/** The native back end: a program becomes x86-64 code that works on many texels at once, with AVX2 or AVX-512. */

import { FRAME, type Program } from '../../compile/program.js';
import type { NativeCode } from '../backend.js';
import { schedule } from '../schedule.js';
import type { Step } from '../steps.js';
import { at, R8, R9, R12, RAX, RBP, RBX, RCX, RDI, RDX, RSI, RSP } from './assembler.js';
import { Avx2Writer } from './avx2.js';
import { Avx512Writer } from './avx512.js';
import { PAUSE } from './kernel.js';
import { AVX } from './opcodes.js';
import { emitPages } from './pages.js';
import type { InstructionSet } from './processor.js';
import { emitSegment } from './segment.js';
import { emitStores } from './store.js';
import { CONSTANTS, CURSORS, FRAME_AT, HEAP, LIMIT, ROW_AT, ROW_END, STACK } from './writer.js';

/** Where a function's four arguments come, and which vector registers it must leave as they were. */
const CONVENTIONS = {
  systemV: { args: [RDI, RSI, RDX, RCX], keptVectors: [] },
  windows: { args: [RCX, RDX, R8, R9], keptVectors: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15] },
} as const;
export type Convention = keyof typeof CONVENTIONS;

/** The general registers that a kernel uses and that either convention protects. */
const KEPT = [RBX, RBP, RSI, RDI, R12];

const WRITERS = { avx2: Avx2Writer, avx512: Avx512Writer };

const depthOf = (steps: readonly Step[]): number =>
  steps.reduce((most, step) => (step.kind === 'segment' ? most : Math.max(most, 1 + depthOf(step.body))), 0);

export function compileNative(program: Program, set: InstructionSet, convention: Convention): NativeCode {
  const { vectors } = WRITERS[set];
  const plan = schedule(program, { ...vectors.segment, storesApart: true });
  const writer = new WRITERS[set](program, plan, vectors);
  const counters = writer.reserve(64 * Math.ceil(depthOf(plan.eachRow) / 16));
  const spillArea = writer.frameBytes;

  function emitStep(step: Step, depth: number): void {
    if (step.kind === 'segment') {
      if (step.writesStores) emitStores(writer);
      else if (program.code[step.members[0]!]?.op === 'page') emitPages(writer, step);
      else emitSegment(writer, step, spillArea);
    } else if (step.kind === 'loop') {
      const left = at(FRAME_AT, counters.offset + 4 * depth);
      const top = writer.immediate('mov', left, step.count).length;
      for (const inner of step.body) emitStep(inner, depth + 1);
      writer.immediate('sub', left, 1).jump('unequal', top);
    } else {
      const stale = [writer.immediate('cmp', ROW_AT, 0).jump('equal')];
      for (const key of step.keys) {
        const inRow = (above: number) => at(FRAME_AT, plan.buffers.get(key)! - 4 * above, ROW_AT);
        stale.push(writer.scalar('mov', RAX, inRow(0)).scalar('cmp', RAX, inRow(1)).jump('unequal'));
      }
      const fresh = writer.jump('always');
      for (const jump of stale) writer.land(jump);
      for (const inner of step.body) emitStep(inner, depth);
      writer.land(fresh);
    }
  }

  const { args, keptVectors } = CONVENTIONS[convention];
  const savedVector = (index: number) => at(RSP, STACK.saved + 16 * index);
  for (const register of KEPT) writer.push(register);
  writer.immediate('sub', RSP, STACK.bytes, 64);
  keptVectors.forEach((register, index) => writer.vector(AVX.store128, register, 0, savedVector(index)));
  writer.scalar('mov', HEAP, args[0], 64).scalar('mov', FRAME_AT, args[1]).scalar('add', FRAME_AT, HEAP, 64);
  writer.scalar('mov', LIMIT, args[2]).scalar('mov', RCX, args[3]);
  writer.splat(0, LIMIT).whole(AVX.store, 0, 0, at(RSP, STACK.limits));
  writer.scalar('mov', RAX, writer.argument(FRAME.width)).scalar('lea', ROW_END, at(FRAME_AT, 0, RAX, 2), 64);
  const constants = writer.addressAhead(CONSTANTS);
  const resume = writer.immediate('cmp', RCX, 0).jump('unequal');

  writer.scalar('xor', ROW_AT, ROW_AT);
  for (const step of plan.setUp) emitStep(step, 0);
  const top = writer.length;
  for (const step of plan.eachRow) emitStep(step, 0);
  writer.scalar('mov', RAX, writer.argument(FRAME.height)).immediate('shl', RAX, 2);
  writer.immediate('add', ROW_AT, 4).scalar('cmp', ROW_AT, RAX).jump('below', top);
  const finished = writer.scalar('xor', RAX, RAX).jump('always');

  // The host names a resumption by its number: the kernel jumps to no address that it has read.
  writer.land(resume).scalar('mov', ROW_AT, at(FRAME_AT, plan.scratch + PAUSE.row));
  writer.scalar('mov', CURSORS[0], at(FRAME_AT, plan.scratch + PAUSE.column));
  writer.scalar('add', CURSORS[0], FRAME_AT, 64);
  writer.resumptions.forEach((place, index) => writer.immediate('cmp', RCX, index + 1).jump('equal', place));
  writer.scalar('xor', RAX, RAX);

  for (const exit of [finished, ...writer.exits]) writer.land(exit);
  keptVectors.forEach((register, index) => writer.vector(AVX.load128, register, 0, savedVector(index)));
  writer.immediate('add', RSP, STACK.bytes, 64);
  for (const register of KEPT.toReversed()) writer.pop(register);
  writer.return();

  const codeBytes = writer.length;
  while (writer.length % writer.vectorBytes !== 0) writer.byte(0xcc);
  writer.land(constants).writeConstants();
  const { scratch, pageCaches, lastKeys } = plan;
  const { bytes, frameBytes } = writer;
  return { bytes, codeBytes, frameBytes, scratch, pageCaches, lastKeys, pageSources: program.pageSources };
}
