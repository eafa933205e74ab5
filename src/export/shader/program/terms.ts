/**
 * The terms that a shader is made of. They are the engine's expressions, less the memory addresses and with what
 * a shading language needs instead: types, uniforms that keep their names, calls and texture reads.
 */

import type { Site } from '../../../engine/expr/expr.js';
import {
  ARITHMETIC,
  bitsToFloat,
  COMPARISONS,
  floatToBits,
  type Arithmetic,
} from '../../../engine/expr/ops.js';
import { cached } from '../../../graph/records.js';
import type { Input } from '../inputs.js';
import type { Plane, Table } from './buffers.js';
import { isWild, testedBy } from './finite.js';
import type { Routine } from './schedule.js';

export type Type = 'float' | 'uint' | 'bool';

/** The shifts and factors of the engine's `scramble`, which is so common that it gets a function. */
export const SCRAMBLE = { shifts: [16, 15, 16], factors: [0x7feb352d, 0x846ca68b | 0] } as const;

function scramble(value: number): number {
  const { shifts, factors } = SCRAMBLE;
  return shifts.reduce(
    (bits, shift, round) => Math.imul(bits ^ (bits >>> shift), factors[round] ?? 1),
    value,
  );
}

/** The engine's primitives, and those of its idioms that read better by name. A shift's count is an operand. */
export const OPERATIONS = {
  ...ARITHMETIC,
  abs: { takes: 'float', gives: 'float', run: Math.abs },
  neg: { takes: 'float', gives: 'float', run: (a) => -a },
  not: { takes: 'int', gives: 'int', run: (a) => ~a },
  scramble: { takes: 'int', gives: 'int', run: scramble },
} satisfies Record<string, Arithmetic>;

export type Operation = keyof typeof OPERATIONS;

export interface Loop {
  /** An inner loop has a higher one than the loops around it. */
  readonly rank: number;
  readonly count: number;
  /** By slot: the variable, and its values before the first pass and after each. */
  readonly carried: Term[];
  readonly firsts: Term[];
  readonly nexts: Term[];
}

export interface Term {
  readonly id: number;
  /**
   * `imm` is a constant's bits, a uniform's part, an argument's place, a loop's slot or a call's result. A `texel`
   * with an `imm` of 1 may lie between texels. `fetch` gives the 24 bits of a texel of texture number `imm`.
   */
  readonly op:
    | Operation
    | ('constant' | 'uniform' | 'argument' | 'texel' | 'word' | 'fetch')
    | ('call' | 'part' | 'loop' | 'carried' | 'result');
  readonly type: Type;
  readonly args: readonly Term[];
  readonly imm: number;
  /** The loops whose variables it depends on, outermost first. */
  readonly within: readonly Loop[];
  /** As a float, it may be infinite or NaN. */
  readonly wild: boolean;
  readonly site?: Site;
  /** Of a constant: it is the same in every instance of a subgraph. */
  readonly literal?: boolean;
  readonly input?: Input;
  readonly plane?: Plane;
  readonly table?: Table;
  readonly callee?: Routine;
  readonly loop?: Loop;
}

export const isOperation = (op: string): op is Operation => op in OPERATIONS;

const [SIGN, MAGNITUDE, HALF, ONE] = [1 << 31, 0x7fffffff, 0x3f000000, 0x3f800000];
const is = (term: Term | undefined, bits: number) => term?.op === 'constant' && term.imm === bits;
const isZero = (term: Term) => is(term, 0) || is(term, SIGN);

/** A GPU may flush a subnormal and rewrite a NaN, so an integer with such bits must not pass for a float. */
function isSafeFloat(bits: number): boolean {
  const exponent = (bits >>> 23) & 0xff;
  return (bits & MAGNITUDE) === 0 || (exponent > 0 && !Number.isNaN(bitsToFloat(bits)));
}

function typeOf(op: Operation, [a, b]: readonly Term[]): Type {
  if (COMPARISONS.has(op) || op === 'not') return 'bool';
  // Between two constants, it goes by their looks: the bits of a hash make an absurd float.
  const isAbsurd = ({ imm }: Term) => imm !== 0 && Math.abs(((imm >>> 23) & 0xff) - 127) > 24;
  if (op === 'select' && a!.op === 'constant' && b!.op === 'constant' && (isAbsurd(a!) || isAbsurd(b!)))
    return 'uint';
  if (op === 'select') return a!.type === b!.type ? a!.type : 'uint';
  const isLogic = (op === 'and' || op === 'or' || op === 'xor') && a!.type === 'bool' && b!.type === 'bool';
  return isLogic ? 'bool' : OPERATIONS[op].gives === 'float' ? 'float' : 'uint';
}

/** The value that `scramble` would turn into `a ^ b`, if there is one. */
function unscrambled(a: Term, b: Term, round = 2): Term | undefined {
  if (b.op !== 'shr' || b.args[0] !== a || !is(b.args[1], SCRAMBLE.shifts[round]!)) return undefined;
  if (round === 0) return a;
  const [mixed, factor] = a.args;
  if (a.op !== 'imul' || !is(factor, SCRAMBLE.factors[round - 1]!) || mixed!.op !== 'xor') return undefined;
  return unscrambled(mixed!.args[0]!, mixed!.args[1]!, round - 1);
}

function fold(op: Operation, args: readonly Term[]): number {
  const { takes, gives, run }: Arithmetic = OPERATIONS[op];
  const [a = 0, b = 0, c = 0] = args.map(({ imm }) => (takes === 'float' ? bitsToFloat(imm) : imm));
  return gives === 'float' ? floatToBits(run(a, b, c)) : run(a, b, c) | 0;
}

/** Makes the terms of one function. Each comes after its arguments, and equal arithmetic is one term. */
export class Builder {
  /** Where the next terms come from. */
  site: Site | undefined;
  private size = 0;
  private readonly known = new Map<string, Term>();

  make(op: Term['op'], type: Type, args: readonly Term[], details: Partial<Term> = {}): Term {
    const loops = args.flatMap(({ within }) => within);
    const within = loops.length > 1 ? [...new Set(loops)].sort((a, b) => a.rank - b.rank) : loops;
    const term = { id: this.size++, op, type, args, imm: 0, within, wild: true, site: this.site, ...details };
    term.wild = isWild(term);
    return term;
  }

  constant(bits: number, literal = true): Term {
    const make = () =>
      this.make('constant', isSafeFloat(bits) ? 'float' : 'uint', [], { imm: bits, literal });
    return literal ? cached(this.known, `${bits}`, make) : make();
  }

  float(value: number): Term {
    return this.constant(floatToBits(value));
  }

  argument(place: number, type: Type = 'float'): Term {
    return cached(this.known, `argument${place}`, () => this.make('argument', type, [], { imm: place }));
  }

  /** Plain numbers are floats or integers, as the operation takes them. */
  apply(op: Operation, ...operands: (Term | number)[]): Term {
    const constant = (value: number) =>
      this.constant(OPERATIONS[op].takes === 'int' ? value : floatToBits(value));
    const args = operands.map((operand) => (typeof operand === 'number' ? constant(operand) : operand));
    return cached(this.known, op + args.map(({ id }) => id).join(), () => {
      if (args.every((arg) => arg.op === 'constant'))
        return this.constant(
          fold(op, args),
          args.every(({ literal }) => literal),
        );
      return this.simplified(op, args) ?? this.make(op, typeOf(op, args), args);
    });
  }

  carried(loop: Loop, slot: number, type: Type): Term {
    return (loop.carried[slot] ??= this.make('carried', type, [], { imm: slot, loop, within: [loop] }));
  }

  /** Ends a loop whose slots are filled in, and gives the last value of each. */
  close(loop: Loop): Term[] {
    const { within } = this.make('loop', 'uint', [...loop.firsts, ...loop.nexts]);
    const whole = this.make('loop', 'uint', [], { loop, within: within.filter((other) => other !== loop) });
    return loop.carried.map(({ type }, slot) => this.make('result', type, [whole], { imm: slot, loop }));
  }

  call(callee: Routine, args: readonly Term[]): Term[] {
    const call = this.make(
      'call',
      'uint',
      callee.parameters.map(({ imm }) => args[imm]!),
      { callee },
    );
    return callee.results.map((_, index) => this.make('part', 'float', [call], { imm: index }));
  }

  /** A GPU is not exact anyway, so these may change the sign of a zero or lose a NaN. */
  private simplified(op: Operation, args: readonly Term[]): Term | undefined {
    const [a, b, c] = args as [Term, Term, Term];
    switch (op) {
      case 'add':
        return a.op === 'sub' && is(a.args[1], HALF) && is(b, HALF)
          ? a.args[0]
          : is(b, 0)
            ? a
            : is(a, 0)
              ? b
              : undefined;
      case 'iadd':
      case 'or':
        return is(b, 0) ? a : is(a, 0) ? b : undefined;
      case 'sub':
        return is(b, 0) ? a : undefined;
      case 'mul':
        return is(b, ONE) || isZero(a) ? a : is(a, ONE) || isZero(b) ? b : undefined;
      case 'div':
        return a.op === 'mul' && b.op === 'constant' && is(a.args[1], b.imm)
          ? a.args[0]
          : is(b, ONE)
            ? a
            : undefined;
      case 'min':
        return b.wild && b.op !== 'constant' ? this.apply('select', b, a, this.apply('lt', b, a)) : undefined;
      case 'max':
        return b.wild && b.op !== 'constant' ? this.apply('select', b, a, this.apply('lt', a, b)) : undefined;
      case 'select':
        return is(c, 0) ? b : is(c, -1) || a === b || testedBy(c)?.wild === false ? a : undefined;
      case 'and':
        if (is(a, 0) || is(b, -1)) return a;
        if (is(b, 0) || is(a, -1)) return b;
        if (a.type === 'bool' && b.type !== 'bool') return this.apply('select', b, 0, a);
        return a.type === 'float' && is(b, MAGNITUDE) ? this.apply('abs', a) : undefined;
      case 'xor': {
        if (is(b, 0) || is(a, 0)) return is(b, 0) ? a : b;
        if (a.type === 'bool' && is(b, -1)) return this.apply('not', a);
        if (a.type === 'float' && is(b, SIGN)) return this.apply('neg', a);
        const plain = unscrambled(a, b);
        return plain && this.apply('scramble', plain);
      }
      default:
        return undefined;
    }
  }
}
