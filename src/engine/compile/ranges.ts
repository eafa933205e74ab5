/**
 * What an expression can give, read as a float. Unlike field/bounds.ts, which estimates, this proves: rounding keeps
 * the order of numbers, so an operation on the ends of its arguments' ranges, rounded as the kernel rounds, bounds it.
 */

import type { Expr } from '../expr/expr.js';
import { bitsToFloat, COMPARISONS } from '../expr/ops.js';

const [SIGN, MAGNITUDE, INFINITY_BITS] = [0x80000000 | 0, 0x7fffffff, 0x7f800000];
const LARGEST = bitsToFloat(INFINITY_BITS - 1);

/** The x of `x.abs().lt(Infinity).select(x, 0)`. */
export function checkedValue({ op, args }: Expr): Expr | undefined {
  if (op !== 'and' || args[0]!.op !== 'lt' || args[0]!.args[1]!.bits !== INFINITY_BITS) return undefined;
  const size = args[0]!.args[0]!;
  return size.op === 'and' && size.args[0] === args[1] && size.args[1]!.bits === MAGNITUDE
    ? args[1]
    : undefined;
}

const isRounding = ({ op, args }: Expr, of: Expr) => (op === 'floor' || op === 'round') && args[0] === of;

export class Ranges {
  /** By id. Both are NaN where the value may be. */
  private readonly lows: Float32Array;
  private readonly highs: Float32Array;
  /** All of its bits are alike. */
  private readonly masks: Uint8Array;

  constructor(size: number) {
    [this.lows, this.highs, this.masks] = [
      new Float32Array(size),
      new Float32Array(size),
      new Uint8Array(size),
    ];
  }

  isFinite({ id }: Expr): boolean {
    return this.lows[id]! > -Infinity && this.highs[id]! < Infinity;
  }

  /** Its arguments must have been measured. */
  measure(expr: Expr): void {
    const { id, op, args, bits } = expr;
    const { masks } = this;
    this.set(id, NaN, NaN);
    if (bits !== undefined) {
      masks[id] = +(bits === 0 || bits === -1);
      this.set(id, bitsToFloat(bits), bitsToFloat(bits));
    } else if (op === 'add' || op === 'sub' || op === 'mul' || op === 'div') {
      if (this.isFinite(args[0]!) && this.isFinite(args[1]!)) this.measureArithmetic(expr);
    } else if (op === 'and' || op === 'or' || op === 'xor') {
      masks[id] = masks[args[0]!.id]! & masks[args[1]!.id]!;
      this.measureLogic(expr);
    } else if (COMPARISONS.has(op)) masks[id] = 1;
    else this.measureOther(expr);
  }

  private set(id: number, low: number, high: number): void {
    this.lows[id] = low;
    this.highs[id] = high;
  }

  private size({ id }: Expr): number {
    return Math.max(-this.lows[id]!, this.highs[id]!);
  }

  private measureArithmetic({ id, op, args }: Expr): void {
    const a = args[0]!, b = args[1]!; // prettier-ignore
    const low = this.lows[a.id]!, high = this.highs[a.id]!; // prettier-ignore
    const least = this.lows[b.id]!, most = this.highs[b.id]!; // prettier-ignore
    if (op === 'add') return this.set(id, low + least, high + most);
    if (op === 'sub') {
      if (isRounding(b, a)) return this.set(id, b.op === 'floor' ? 0 : -1, 1);
      return isRounding(a, b) ? this.set(id, -1, 1) : this.set(id, low - most, high - least);
    }
    if (op === 'div' && least <= 0 && most >= 0) return;
    const corners =
      op === 'mul'
        ? [low * least, low * most, high * least, high * most]
        : [low / least, low / most, high / least, high / most];
    this.set(id, op === 'mul' && a === b ? 0 : Math.min(...corners), Math.max(...corners));
  }

  private measureLogic(expr: Expr): void {
    const { lows, highs } = this;
    const { id, op, args } = expr;
    const a = args[0]!, b = args[1]!; // prettier-ignore
    if (op !== 'and') {
      // A zero is a sign bit at most.
      const value = this.size(b) === 0 ? a : this.size(a) === 0 ? b : undefined;
      if (op === 'xor' && b.bits === SIGN) this.set(id, -highs[a.id]!, -lows[a.id]!);
      else if (value) this.set(id, -this.size(value), this.size(value));
    } else if (a.bits === -1) this.set(id, lows[b.id]!, highs[b.id]!);
    else if (b.bits === MAGNITUDE) this.set(id, Math.max(0, lows[a.id]!, -highs[a.id]!), this.size(a));
    else if (checkedValue(expr) && !this.isFinite(b)) this.set(id, lows[b.id]! >= 0 ? 0 : -LARGEST, LARGEST);
    else {
      // Clearing bits makes no float larger.
      const value = a.bits === 0 || Number.isNaN(lows[b.id]) ? a : b;
      this.set(id, Math.min(0, lows[value.id]!), this.size(value));
    }
  }

  private measureOther({ id, op, args, imm }: Expr): void {
    const { lows, highs } = this;
    const a = args[0]?.id ?? id, b = args[1]?.id ?? id; // prettier-ignore
    switch (op) {
      case 'min':
      case 'max': {
        // They give their first operand where the second is NaN.
        const mayBeNaN = Number.isNaN(lows[b]);
        const low = Math[op](lows[a]!, mayBeNaN ? -Infinity : lows[b]!);
        return this.set(id, low, Math[op](highs[a]!, mayBeNaN ? Infinity : highs[b]!));
      }
      case 'sqrt':
        return lows[a]! >= 0 ? this.set(id, Math.sqrt(lows[a]!), Math.sqrt(highs[a]!)) : undefined;
      case 'floor':
      case 'round':
        return this.set(id, Math.floor(lows[a]!), Math.ceil(highs[a]!));
      case 'toFloat': {
        const shift = args[0]!.op === 'shr' ? args[0]!.imm & 31 : 0;
        return shift > 0 ? this.set(id, 0, 2 ** (32 - shift)) : this.set(id, -(2 ** 31), 2 ** 31);
      }
      case 'shl':
        return imm === 31 ? this.set(id, 0, 0) : undefined;
      case 'select': {
        const mask = args[2]!;
        if (!this.masks[mask.id]) return;
        const one = mask.bits === 0 ? b : a, other = mask.bits === -1 ? a : b; // prettier-ignore
        return this.set(id, Math.min(lows[one]!, lows[other]!), Math.max(highs[one]!, highs[other]!));
      }
    }
  }
}
