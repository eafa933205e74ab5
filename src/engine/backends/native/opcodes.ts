import type { ArithmeticOp } from '../../expr/ops.js';
import { vex, type VectorOpcode } from './assembler.js';

export interface Encoding {
  /** `either` takes its operands in any order, and `swapped` takes the second first. `toInt` is a few instructions. */
  readonly form: 'either' | 'ordered' | 'swapped' | 'unary' | 'shift' | 'toInt';
  readonly opcode: VectorOpcode;
  /** A comparison's predicate, a rounding mode, or which shift. */
  readonly variant: number | undefined;
}

const encoding = (form: Encoding['form'], opcode: VectorOpcode, variant?: number): Encoding => ({
  form,
  opcode,
  variant,
});
const float = (opcode: number) => vex('none', '0F', opcode);
const int = (opcode: number) => vex('66', '0F', opcode);

/** The primitives. AVX2 and AVX-512 have the same opcodes for them. */
export const OPCODES: Readonly<Record<Exclude<ArithmeticOp, 'select'>, Encoding>> = {
  add: encoding('either', float(0x58)),
  sub: encoding('ordered', float(0x5c)),
  mul: encoding('either', float(0x59)),
  div: encoding('ordered', float(0x5e)),
  // These give their second operand for a tie or a NaN.
  min: encoding('swapped', float(0x5d)),
  max: encoding('swapped', float(0x5f)),
  sqrt: encoding('unary', float(0x51)),
  floor: encoding('unary', vex('66', '0F3A', 0x08), 9),
  round: encoding('unary', vex('66', '0F3A', 0x08), 8),
  lt: encoding('ordered', float(0xc2), 1),
  le: encoding('ordered', float(0xc2), 2),
  eq: encoding('either', float(0xc2), 0),
  toInt: encoding('toInt', vex('F3', '0F', 0x5b)),
  toFloat: encoding('unary', float(0x5b)),
  iadd: encoding('either', int(0xfe)),
  isub: encoding('ordered', int(0xfa)),
  imul: encoding('either', vex('66', '0F38', 0x40)),
  ilt: encoding('swapped', int(0x66)),
  ieq: encoding('either', int(0x76)),
  umin: encoding('either', vex('66', '0F38', 0x3b)),
  and: encoding('either', int(0xdb)),
  or: encoding('either', int(0xeb)),
  xor: encoding('either', int(0xef)),
  shl: encoding('shift', int(0x72), 6),
  shr: encoding('shift', int(0x72), 2),
  sar: encoding('shift', int(0x72), 4),
};

/** The instructions that move values about. */
export const AVX = {
  load: float(0x10),
  store: float(0x11),
  store128: vex('none', '0F', 0x11, 128),
  load128: vex('none', '0F', 0x10, 128),
  store64: vex('66', '0F', 0xd6, 128),
  storeLane: vex('66', '0F3A', 0x16, 128),
  fromScalar: vex('66', '0F', 0x6e, 128),
  splat: vex('66', '0F38', 0x58),
  gather: vex('66', '0F38', 0x90),
  blend: vex('66', '0F3A', 0x4a),
  shuffleBytes: vex('66', '0F38', 0x00),
  shuffleWords: float(0xc6),
  permute: vex('66', '0F38', 0x36),
  highHalf: vex('66', '0F3A', 0x39),
  wordSigns: float(0x50),
};

/** What AVX-512 adds. Those that take no vector have a VEX prefix. */
export const AVX512 = {
  threeWayLogic: vex('66', '0F3A', 0x25),
  rotateLanes: vex('66', '0F3A', 0x03),
  spreadBits: vex('F3', '0F38', 0x38),
  signBits: vex('F3', '0F38', 0x39),
  bitsEqual: vex('none', '0F', 0x46),
  fromBits: vex('none', '0F', 0x93, 128),
};
