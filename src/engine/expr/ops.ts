/**
 * The primitives that compute. Each gives the same 32 bits on every IEEE 754 machine.
 * `run` is the definition: constant folding and the reference back end both call it, and store its
 * result as float32 or int32. Rounding the double result of + − × ÷ √ to float32 is exact.
 */

type Lane = 'float' | 'int';

export interface Arithmetic {
  readonly takes: Lane;
  readonly gives: Lane;
  /** A shift's count comes as the second operand. */
  readonly run: (a: number, b: number, c: number) => number;
}

const float = (run: Arithmetic['run']): Arithmetic => ({ takes: 'float', gives: 'float', run });
const int = (run: Arithmetic['run']): Arithmetic => ({ takes: 'int', gives: 'int', run });
const test = (run: Arithmetic['run']): Arithmetic => ({ takes: 'float', gives: 'int', run });

function roundHalfEven(a: number): number {
  const up = Math.round(a);
  return up - a === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

export const ARITHMETIC = {
  add: float((a, b) => a + b),
  sub: float((a, b) => a - b),
  mul: float((a, b) => a * b),
  div: float((a, b) => a / b),
  // As one x86 instruction has them: the first operand wins a tie, and wins if either is NaN.
  min: float((a, b) => (b < a ? b : a)),
  max: float((a, b) => (a < b ? b : a)),
  sqrt: float(Math.sqrt),
  floor: float(Math.floor),
  round: float(roundHalfEven),
  // A true comparison has every bit set.
  lt: test((a, b) => (a < b ? -1 : 0)),
  le: test((a, b) => (a <= b ? -1 : 0)),
  eq: test((a, b) => (a === b ? -1 : 0)),
  toInt: test((a) => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, a))),
  toFloat: { takes: 'int', gives: 'float', run: (a) => a },
  iadd: int((a, b) => a + b),
  isub: int((a, b) => a - b),
  imul: int(Math.imul),
  ilt: int((a, b) => (a < b ? -1 : 0)),
  ieq: int((a, b) => (a === b ? -1 : 0)),
  umin: int((a, b) => Math.min(a >>> 0, b >>> 0)),
  and: int((a, b) => a & b),
  or: int((a, b) => a | b),
  xor: int((a, b) => a ^ b),
  shl: int((a, count) => a << count),
  shr: int((a, count) => a >>> count),
  sar: int((a, count) => a >> count),
  select: int((a, b, mask) => (a & mask) | (b & ~mask)),
} satisfies Record<string, Arithmetic>;

export type ArithmeticOp = keyof typeof ARITHMETIC;

/** They give all 32 bits or none. */
export const COMPARISONS: ReadonlySet<string> = new Set<ArithmeticOp>(['lt', 'le', 'eq', 'ilt', 'ieq']);

/** The primitives that bring values in. `imm` is the expression's immediate. */
export type SourceOp =
  /** A value that is the same for a whole kernel call. */
  | 'uniform'
  /** The texel's index on the kernel's grid. */
  | 'column'
  | 'row'
  /** The word at `address + imm`. */
  | 'load'
  /** The word at `rowAddress + 4 · (column + imm)`: a load that reads neighbouring lanes at once. */
  | 'tap'
  /** The address of page (x, y) of a raster, which is computed on demand. */
  | 'page';

const floats = new Float32Array(1);
const ints = new Int32Array(floats.buffer);

export function floatToBits(value: number): number {
  floats[0] = value;
  return ints[0]!;
}

export function bitsToFloat(bits: number): number {
  ints[0] = bits;
  return floats[0]!;
}

/** Applies a primitive to bit patterns. */
export function applyToBits(op: ArithmeticOp, a: number, b: number, c: number): number {
  const { takes, gives, run }: Arithmetic = ARITHMETIC[op];
  const result = takes === 'float' ? run(bitsToFloat(a), bitsToFloat(b), 0) : run(a, b, c);
  return gives === 'float' ? floatToBits(result) : result | 0;
}
