import { floatToBits } from '../../expr/ops.js';
import type { Operand, Register } from './assembler.js';
import { OPCODES } from './opcodes.js';
import { SPARES, type Writer } from './writer.js';

const [SPARE, SECOND_SPARE] = SPARES;

/** Writes one primitive. `to` may be an operand's register or the first spare, so it is written last. */
export function emitArithmetic(
  writer: Writer,
  op: keyof typeof OPCODES,
  imm: number,
  to: Register,
  a: Operand,
  b: Operand,
): unknown {
  const { form, opcode, variant } = OPCODES[op];
  switch (form) {
    case 'either':
    case 'ordered':
    case 'swapped': {
      const swap = form === 'swapped' || (form === 'either' && typeof a !== 'number');
      return writer.apply(op, to, writer.inRegister(swap ? b : a, SPARE), swap ? a : b);
    }
    case 'unary':
      return writer.apply(op, to, 0, a);
    case 'shift':
      return writer.whole(opcode, variant!, to, writer.inRegister(a, SPARE)).byte(imm & 31);
    case 'toInt': {
      // The processor gives −2³¹ for all that is out of range. NaN is cleared first, and 2³¹ − 1 is its complement.
      const value = writer.inRegister(a, SPARE);
      writer.apply('eq', SECOND_SPARE, value, value).apply('and', SPARE, SECOND_SPARE, value);
      const tooLarge = writer.constant(() => floatToBits(2 ** 31));
      writer.apply('le', SECOND_SPARE, writer.inRegister(tooLarge, SECOND_SPARE), SPARE);
      return writer.apply('toInt', SPARE, 0, SPARE).apply('xor', to, SPARE, SECOND_SPARE);
    }
  }
}
