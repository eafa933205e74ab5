/** The SIMD back end: a program becomes a WebAssembly module that works on four texels at once. */

import { IDLE_BITS, type Guard } from '../../compile/guards.js';
import { FRAME, type Program } from '../../compile/program.js';
import type { Compiled } from '../backend.js';
import { NO_KEY_BYTE, offsetOf, PAGE_CACHE_BYTES } from '../frame-layout.js';
import { schedule, type SegmentShape } from '../schedule.js';
import type { Step } from '../steps.js';
import { pageFunctions } from './pages.js';
import { emitSegment, FRAME_AT, ROW_AT } from './segment.js';
import { assemble, Func, I32 } from './wasm.js';

/** Optimising a function takes more than linear time, so long lists of calls are split. */
const MOST_STEPS = 64;

const SHAPE: SegmentShape = { least: 16, most: 28, storesApart: false };

export function compileSimd(program: Program): Compiled {
  const { bytes, frameBytes } = assembleSimd(program);
  return { module: new WebAssembly.Module(bytes), frameBytes };
}

export function assembleSimd(program: Program): { bytes: Uint8Array<ArrayBuffer>; frameBytes: number } {
  const plan = schedule(program, SHAPE);
  const funcs = pageFunctions();
  const call = (caller: Func, callee: Func) => caller.get(FRAME_AT).get(ROW_AT).call(funcs.push(callee));

  function emitSteps(func: Func, steps: readonly Step[]): void {
    if (steps.length <= MOST_STEPS) return steps.forEach((step) => emitStep(func, step));
    for (let start = 0; start < steps.length; start += MOST_STEPS) {
      const part = new Func([I32, I32]);
      emitSteps(part, steps.slice(start, start + MOST_STEPS));
      call(func, part);
    }
  }

  function emitStep(func: Func, step: Step): void {
    if (step.kind === 'segment') {
      const segment = emitSegment(program, plan, step);
      const listOf = (guard: Guard) => plan.guards.get(guard)!.list;
      if (!step.guard) return void call(func, segment);
      if (step.tests) func.get(FRAME_AT).const(0).storeByte(listOf(step.tests));
      if (step.visits) func.get(FRAME_AT).loadByte(listOf(step.visits)).const(0).op('ne');
      else func.const(1);
      for (const { test, inputs } of step.conditions) {
        func.get(FRAME_AT);
        if (plan.rates[inputs[0]!] === 'row') func.get(ROW_AT).op('add');
        func.load(offsetOf(program, plan, inputs[0]!));
        func.const(IDLE_BITS[test]).op('ne').op('and');
      }
      func.when(() => call(func, segment));
    } else if (step.kind === 'loop') {
      const left = func.local(I32);
      func.const(step.count).set(left);
      func.doWhile(() => {
        emitSteps(func, step.body);
        func.advance(left, -1);
      });
    } else {
      func.get(ROW_AT).op('eqz');
      for (const key of step.keys) {
        for (const above of [0, 4])
          func
            .get(FRAME_AT)
            .get(ROW_AT)
            .op('add')
            .load(plan.buffers.get(key)! - above);
        func.op('ne').op('or');
      }
      func.when(() => emitSteps(func, step.body));
    }
  }

  const run = new Func([I32]);
  run.local(I32);
  const fill = (start: number, byte: number, length: number) =>
    run.get(FRAME_AT).const(start).op('add').const(byte).const(length).fill();
  fill(plan.pageCaches, 0, program.pageSources * PAGE_CACHE_BYTES);
  fill(plan.lastKeys.start, NO_KEY_BYTE, plan.lastKeys.end - plan.lastKeys.start);
  emitSteps(run, plan.setUp);
  run.doWhile(() => {
    emitSteps(run, plan.eachRow);
    run
      .advance(ROW_AT, 4)
      .get(FRAME_AT)
      .load(4 * FRAME.height)
      .const(2)
      .op('shl')
      .op('lessThan');
  });
  return { bytes: assemble([...funcs, run]), frameBytes: plan.frameBytes };
}
