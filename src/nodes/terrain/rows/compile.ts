/** A formula as WebAssembly. Its function takes the number of texels, and then the rows' addresses. */

import { OPCODES } from '../../../engine/backends/simd/opcodes.js';
import { assemble, Func, I32, SIMD, V128 } from '../../../engine/backends/simd/wasm.js';
import { SIZES, type Kind, type Operation, type Step } from './formula.js';

const ON_PAIRS: Readonly<Record<Operation, number>> = {
  add: 0xf0,
  sub: 0xf1,
  mul: 0xf2,
  div: 0xf3,
  sqrt: 0xef,
  floor: 0x75,
  lt: 0x49,
  select: OPCODES.select,
};
const PAIR = { load: 0x5d, loadSecond: 0x57, loadBoth: 0x0a, float: 0x5f, int: 0xfe, toFloats: 0x5e };

export function compileFormula(steps: readonly Step[], rows: number): Uint8Array<ArrayBuffer> {
  const func = new Func(Array.from({ length: 1 + rows }, () => I32));
  const [COUNT, texel] = [0, func.local(I32)];
  const locals = steps.map(() => func.local(V128));
  const address = (row: number, kind: Kind) =>
    func.get(texel).const(SIZES[kind]).op('mul').get(1 + row).op('add'); // prettier-ignore

  function emit(step: Step, local: number): unknown {
    switch (step.op) {
      case 'constant':
        return func.simd(SIMD.const).raw(...new Uint8Array(Float64Array.of(step.value, step.value).buffer));
      case 'setting':
        return func.get(1 + step.row).simdMemory(PAIR.loadBoth, 8 * step.shift);
      case 'read': {
        const { row, kind, shift } = step;
        address(row, kind).simdMemory(kind === 'double' ? SIMD.load : PAIR.load, SIZES[kind] * shift);
        return kind === 'double' || func.simd(PAIR[kind]);
      }
      case 'pick': {
        const place = (lane: number) =>
          address(step.places, 'int').load(4 * lane).const(3).op('shl').get(1 + step.row).op('add'); // prettier-ignore
        place(0).simdMemory(PAIR.load, 8 * step.shift).set(local); // prettier-ignore
        return place(1).get(local).simdMemory(PAIR.loadSecond, 8 * step.shift).raw(1); // prettier-ignore
      }
      case 'write':
        address(step.row, step.kind).get(locals[step.value]!);
        if (step.kind === 'double') return func.simdMemory(SIMD.store, 0);
        return func.simd(PAIR.toFloats).simdMemory(SIMD.store64Lane, 0).raw(0);
      default: {
        // WebAssembly takes a mask last.
        const args = step.op === 'select' ? [...step.args.slice(1), step.args[0]!] : step.args;
        for (const arg of args) func.get(locals[arg]!);
        return func.simd(ON_PAIRS[step.op]);
      }
    }
  }

  const emitAll = (varying: boolean) =>
    steps.forEach((step, index) => {
      if (varying === (step.op === 'constant' || step.op === 'setting')) return;
      emit(step, locals[index]!);
      if (step.op !== 'write') func.set(locals[index]!);
    });
  emitAll(false);
  func.doWhile(() => {
    emitAll(true);
    func.advance(texel, 2).get(COUNT).op('lessThan');
  });
  return assemble([func]);
}
