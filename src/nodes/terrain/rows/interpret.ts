/** Works a formula out a step at a time, each along the whole row. */

import { SIZES, type Kind, type Operation, type Step } from './formula.js';

export type Views = Readonly<Record<Kind, Float32Array | Int32Array | Float64Array>>;

type Line = Float64Array;

// Each has a loop of its own, since one that called them all would not be optimised.
// prettier-ignore
const ON_LINES: Readonly<Record<Operation, (to: Line, a: Line, b: Line, c: Line) => void>> = {
  add(to, a, b) { for (let x = 0; x < to.length; x++) to[x] = a[x]! + b[x]!; },
  sub(to, a, b) { for (let x = 0; x < to.length; x++) to[x] = a[x]! - b[x]!; },
  mul(to, a, b) { for (let x = 0; x < to.length; x++) to[x] = a[x]! * b[x]!; },
  div(to, a, b) { for (let x = 0; x < to.length; x++) to[x] = a[x]! / b[x]!; },
  sqrt(to, a) { for (let x = 0; x < to.length; x++) to[x] = Math.sqrt(a[x]!); },
  floor(to, a) { for (let x = 0; x < to.length; x++) to[x] = Math.floor(a[x]!); },
  lt(to, a, b) { for (let x = 0; x < to.length; x++) to[x] = a[x]! < b[x]! ? 1 : 0; },
  select(to, a, b, c) { for (let x = 0; x < to.length; x++) to[x] = a[x] ? b[x]! : c[x]!; },
};

export function interpreter(steps: readonly Step[], viewsOf: () => Views) {
  let lines: Line[] = [];
  return (count: number, ...addresses: number[]): void => {
    const views = viewsOf();
    const start = (row: number, kind: Kind, shift = 0) => addresses[row]! / SIZES[kind] + shift;
    if (lines[0]?.length !== count) lines = steps.map(() => new Float64Array(count));
    steps.forEach((step, index) => {
      const line = lines[index]!;
      switch (step.op) {
        case 'constant':
          return line.fill(step.value);
        case 'setting':
          return line.fill(views.double[start(step.row, 'double', step.shift)]!);
        case 'read': {
          const first = start(step.row, step.kind, step.shift);
          return line.set(views[step.kind].subarray(first, first + count));
        }
        case 'pick': {
          const [first, places] = [start(step.row, 'double', step.shift), start(step.places, 'int')];
          for (let x = 0; x < count; x++) line[x] = views.double[first + views.int[places + x]!]!;
          return;
        }
        case 'write':
          return views[step.kind].set(lines[step.value]!, start(step.row, step.kind));
        default:
          return ON_LINES[step.op](line, ...(step.args.map((arg) => lines[arg]) as [Line, Line, Line]));
      }
    });
  };
}
