/** Before the native back end is used, it must agree with WebAssembly on this very processor. */

import type { CodeMapper, Compiler } from '../backends/backend.js';
import { instantiate } from '../backends/instantiate.js';
import { FRAME } from '../compile/program.js';
import { checkProgram } from './check-program.js';
import { checkCode, checkFrameBytes } from './check-simd.prebuilt.js';
import { Heap } from './heap.js';

const SIZES = [0, 1e-45, 0.5, 2.5, 2 ** 31, Infinity];
const EDGES = Float32Array.from([...SIZES, ...SIZES.map((size) => -size)]).with(-1, NaN);

export function agreesWithSimd(compile: Compiler, mapCode: CodeMapper): boolean {
  const simd = { module: new WebAssembly.Module(checkCode()), frameBytes: checkFrameBytes() };
  const heap = new Heap(true);
  const side = EDGES.length;
  const [found, expected] = [compile(checkProgram()), simd].map((compiled) => {
    const [table, result, frame] = [4 * side, 4 * side * side, compiled.frameBytes].map(
      (bytes) => heap.allocate(bytes).address,
    ) as [number, number, number];
    heap.words.set(new Int32Array(EDGES.buffer), table / 4);
    heap.words.set([0, 0, side, side], frame / 4 + FRAME.x);
    heap.words.set([result, 4 * side], frame / 4 + FRAME.store(0));
    heap.words.set([table, 0x2c1b3c6d], frame / 4 + FRAME.uniforms(1));
    instantiate(compiled, heap, () => 0, mapCode)(frame);
    return heap.words.slice(result / 4, result / 4 + side * side).join();
  });
  return found === expected;
}
