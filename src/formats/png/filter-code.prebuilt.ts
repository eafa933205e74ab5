/** The WebAssembly behind filter-simd.ts. */

import { OPCODES } from '../../engine/backends/simd/opcodes.js';
import { assemble, Func, I32, SIMD, V128 } from '../../engine/backends/simd/wasm.js';

const BYTES = { eq: 0x23, atMost: 0x2a, addSaturated: 0x70, sub: 0x71, min: 0x77, max: 0x79 };
const WORDS = { addPairs: 0x7d, sumOfPairs: 0x7f, widenLow: 0x89, widenHigh: 0x8a, dot: 0xba };

const [AT, END, TO, LEFT, UP, ROWS] = [0, 1, 2, 3, 4, 5];

/** Runs `body` on each vector from AT up to END. It may pass END by 15 bytes. */
function overVectors(func: Func, body: () => void): void {
  func.doWhile(() => {
    body();
    func.advance(AT, 16).get(END).op('lessThan');
  });
}

/** Loads the bytes that lie the sum of these distances before AT into a new local. */
function behind(func: Func, ...distances: number[]): number {
  const local = func.local(V128);
  func.get(AT);
  for (const distance of distances) func.get(distance).op('sub');
  func.simdMemory(SIMD.load, 0).set(local);
  return local;
}

/** Writes each byte less its prediction, which `predict` leaves in a local. A row's run lies UP bytes after the last. */
function subtracting(predict: (func: Func) => number): Func {
  const func = new Func([I32, I32, I32, I32, I32, I32]);
  const start = func.local(I32);
  // TO holds how far ahead of AT the bytes go.
  func.get(TO).get(AT).tee(start).op('sub').set(TO);
  return func.doWhile(() => {
    overVectors(func, () => {
      const [own, predicted] = [behind(func), predict(func)];
      func.get(AT).get(TO).op('add').get(own).get(predicted).simd(BYTES.sub).simdMemory(SIMD.store, 0);
    });
    func.get(start).get(UP).op('add').tee(start).set(AT);
    func.get(END).get(UP).op('add').set(END);
    func.get(TO).const(1).op('add').set(TO);
    func.advance(ROWS, -1);
  });
}

function paeth(func: Func): number {
  const apply = (opcode: number, ...locals: number[]) => {
    const result = func.local(V128);
    for (const local of locals) func.get(local);
    func.simd(opcode).set(result);
    return result;
  };
  const gap = (a: number, b: number) => apply(BYTES.sub, apply(BYTES.max, a, b), apply(BYTES.min, a, b));
  const [left, above, corner] = [behind(func, LEFT), behind(func, UP), behind(func, LEFT, UP)];
  const [fromLeft, fromAbove] = [gap(above, corner), gap(left, corner)];
  // On one side of the corner the two gaps add up; on opposite sides they cancel.
  const sameSide = apply(BYTES.eq, apply(BYTES.atMost, corner, left), apply(BYTES.atMost, corner, above));
  const added = apply(BYTES.addSaturated, fromLeft, fromAbove);
  const fromCorner = apply(OPCODES.select, added, gap(fromLeft, fromAbove), sameSide);
  const other = apply(OPCODES.select, above, corner, apply(BYTES.atMost, fromAbove, fromCorner));
  return apply(
    OPCODES.select,
    left,
    other,
    apply(BYTES.atMost, fromLeft, apply(BYTES.min, fromAbove, fromCorner)),
  );
}

/** Writes three vectors at TO: the bytes' sums, the sums before each vector, and the sums weighted 16 to 1. */
function sums(): Func {
  const func = new Func([I32, I32, I32]);
  const totals = [func.local(V128), func.local(V128), func.local(V128)] as const;
  const [plain, earlier, weighted] = totals;
  overVectors(func, () => {
    const bytes = behind(func);
    func.get(earlier).get(plain).simd(OPCODES.iadd).set(earlier);
    func.get(bytes).simd(WORDS.addPairs).simd(WORDS.sumOfPairs).get(plain).simd(OPCODES.iadd).set(plain);
    [WORDS.widenLow, WORDS.widenHigh].forEach((widen, half) => {
      const weights = Array.from({ length: 8 }, (_, lane) => [16 - 8 * half - lane, 0]).flat();
      func
        .get(bytes)
        .simd(widen)
        .simd(SIMD.const)
        .raw(...weights)
        .simd(WORDS.dot);
      func.get(weighted).simd(OPCODES.iadd).set(weighted);
    });
  });
  totals.forEach((total, index) =>
    func
      .get(TO)
      .get(total)
      .simdMemory(SIMD.store, 16 * index),
  );
  return func;
}

export const subtractCode = () => assemble([subtracting((func) => behind(func, LEFT))]);
export const paethCode = () => assemble([subtracting(paeth)]);
export const sumsCode = () => assemble([sums()]);
