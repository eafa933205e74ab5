import type { Instruction, Program } from '../compile/program.js';
import { ARITHMETIC, type ArithmeticOp } from '../expr/ops.js';

const UNARY: readonly string[] = ['sqrt', 'floor', 'round', 'toInt', 'toFloat', 'shl', 'shr', 'sar'];

/** Folds the result of every primitive on an edge case for the column and one for the row into one word. */
export function checkProgram(): Program {
  const code: Instruction[] = [];
  const add = (op: Instruction['op'], args: number[] = [], imm = 0) => code.push({ op, args, imm }) - 1;
  const [table, odd] = [add('uniform', [], 0), add('uniform', [], 1)];
  const edge = (axis: 'column' | 'row') => add('load', [add('iadd', [add('shl', [add(axis)], 2), table])]);
  const [a, b] = [edge('column'), edge('row')];
  let folded = odd;
  for (const op of Object.keys(ARITHMETIC) as ArithmeticOp[]) {
    let result = add(op, op === 'select' ? [a, b, folded] : UNARY.includes(op) ? [a] : [a, b], 7);
    // Back ends may differ in the bits of a NaN.
    if (ARITHMETIC[op].gives === 'float') result = add('and', [result, add('eq', [result, result])]);
    folded = add('iadd', [add('imul', [folded, odd]), result]);
  }
  return { code, stores: [{ words: [folded], bytes: 4 }], uniformCount: 2, pageSources: 0, step: [1, 1] };
}
