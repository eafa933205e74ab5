import { expect, it } from 'vitest';
import { digestProgram } from '../../../src/engine/compile/digest.js';
import { ARITHMETIC } from '../../../src/engine/expr/ops.js';

it('tells apart programs that differ in one operation, so that neither gets the other’s kernel', () => {
  const others = ['uniform', 'column', 'row', 'load', 'tap', 'page', 'loop', 'carried', 'end'];
  const ops = [...Object.keys(ARITHMETIC), ...others];
  const digests = ops.map((op) =>
    digestProgram({ code: [{ op, args: [], imm: 0 }], stores: [], step: [1, 1] }),
  );
  expect(new Set(digests).size).toBe(ops.length);
});
