/**
 * Arithmetic in doubles along rows of texels. It is written once, and runs as WebAssembly on two texels at a time,
 * several times as fast as a JavaScript loop, or through an interpreter where WebAssembly is forbidden.
 */

/** How a row holds its numbers. */
export const SIZES = { float: 4, int: 4, double: 8 };
export type Kind = keyof typeof SIZES;

export type Operation = 'add' | 'sub' | 'mul' | 'div' | 'sqrt' | 'floor' | 'lt' | 'select';

/** `row` counts the formula's parameters, and `args` its earlier steps. */
export type Step =
  | { readonly op: Operation; readonly args: readonly number[] }
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'setting' | 'read'; readonly row: number; readonly kind: Kind; readonly shift: number }
  | { readonly op: 'pick'; readonly row: number; readonly places: number; readonly shift: number }
  | { readonly op: 'write'; readonly row: number; readonly kind: 'float' | 'double'; readonly value: number };

type Operand = Double | number;

export class Double {
  readonly index: number;

  constructor(
    private readonly steps: Step[],
    step: Step,
  ) {
    this.index = steps.push(step) - 1;
  }

  private with(op: Operation, ...others: Operand[]): Double {
    const indexOf = (value: Operand) =>
      (typeof value === 'number' ? new Double(this.steps, { op: 'constant', value }) : value).index;
    return new Double(this.steps, { op, args: [this, ...others].map(indexOf) });
  }

  add = (other: Operand) => this.with('add', other);
  sub = (other: Operand) => this.with('sub', other);
  mul = (other: Operand) => this.with('mul', other);
  div = (other: Operand) => this.with('div', other);
  sqrt = () => this.with('sqrt');
  floor = () => this.with('floor');
  /** It is good only for `select`. */
  lt = (other: Operand) => this.with('lt', other);
  select = (then: Operand, otherwise: Operand) => this.with('select', then, otherwise);
}

/** A formula's parameter: an address in the rows' memory. */
export class Row {
  constructor(
    private readonly steps: Step[],
    private readonly row: number,
  ) {}

  /** The number `shift` texels to the right of the texel at hand. */
  read(kind: Kind, shift = 0): Double {
    return new Double(this.steps, { op: 'read', row: this.row, kind, shift });
  }

  /** The same double for every texel. */
  setting(index: number): Double {
    return new Double(this.steps, { op: 'setting', row: this.row, kind: 'double', shift: index });
  }

  /** The double at the texel's int in `places`, plus `shift`. */
  pick(places: Row, shift: number): Double {
    return new Double(this.steps, { op: 'pick', row: this.row, places: places.row, shift });
  }

  write(kind: 'float' | 'double', { index }: Double): void {
    this.steps.push({ op: 'write', row: this.row, kind, value: index });
  }
}

/** It must not read what it writes for another texel. */
export type Formula = (...rows: Row[]) => void;

export function stepsOf(formula: Formula): Step[] {
  const steps: Step[] = [];
  formula(...Array.from({ length: formula.length }, (_, row) => new Row(steps, row)));
  return steps;
}
