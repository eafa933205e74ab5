import fc from 'fast-check';
import { expect, it } from 'vitest';
import { postOrder } from '../../../src/engine/compile/linearize.js';
import { Ranges } from '../../../src/engine/compile/ranges.js';
import { findShortcuts } from '../../../src/engine/compile/shortcuts.js';
import { building, keyed, Workspace } from '../../../src/engine/expr/expr.js';
import { finiteOrZero, flipSign, quintic } from '../../../src/engine/expr/functions.js';
import { applyToBits, bitsToFloat, floatToBits } from '../../../src/engine/expr/ops.js';
import { Bool, float, Int, uniform } from '../../../src/engine/expr/values.js';

const SIZES = [0, 1e-45, 1e-20, 0.3, 0.5, 1, 2.5, 1e9, 2e19, 3.4e38, Infinity];
const EDGES = [...SIZES, ...SIZES.map((size) => -size), NaN];
const source = (op) => new Int(keyed(op, op, []));

const STEPS = [
  ...['add', 'sub', 'mul', 'div', 'min', 'max'].map((op) => (a, b) => a[op](b)),
  ...['sqrt', 'floor', 'round', 'fract', 'abs', 'neg', 'square'].map((op) => (a) => a[op]()),
  ...['and', 'or', 'xor'].map((op) => (a, b) => a.bits()[op](b.bits()).asFloat()),
  (a) => a.floor().sub(a),
  (a) => a.sub(a.round()),
  (a) => a.bits().toFloat(),
  (a) => a.bits().shr(8).toFloat(),
  (a, b) => a.bits().xor(b.bits().shl(31)).asFloat(),
  (a, b, c) => a.clamp(b, c),
  (a, b, c) => a.lt(b).not().select(b, c),
  (a, b, c) => a.le(b).select(c, 0),
  (a, b, c) => new Bool(a.expr).select(b, c),
  flipSign,
  finiteOrZero,
  (a, b) => finiteOrZero(a.mul(b)),
];

function analyse(build) {
  const space = new Workspace();
  const roots = building(space, build).map(({ expr }) => expr);
  const order = postOrder(roots, ({ args }) => args);
  return { roots, order, size: space.size, shortcuts: findShortcuts(order, space.size) };
}

it('bounds every value, and leaves out no check that would fail', () => {
  const pick = fc.nat(1000);
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), pick, pick, pick), {
    minLength: 40,
    maxLength: 40,
  });
  const constants = fc.array(fc.constantFrom(...EDGES), { minLength: 3, maxLength: 3 });
  const property = fc.property(steps, constants, (steps, constants) => {
    const { order, size, shortcuts } = analyse(() => {
      const [x, y] = ['column', 'row'].map((op) => source(op).asFloat());
      const values = [x, y, x.clamp(-2.5, 1e9), y.clamp(0.3, 1), ...constants.map(uniform)];
      for (const [step, ...picks] of steps)
        values.push(step(...picks.map((at) => values[at % values.length])));
      return values;
    });
    const ranges = new Ranges(size);
    order.forEach((expr) => ranges.measure(expr));
    const bits = new Int32Array(size);
    for (const [column, row] of EDGES.flatMap((x) => EDGES.map((y) => [x, y].map(floatToBits)))) {
      for (const { id, op, args, imm, bits: known } of order) {
        const [a, b = imm, c] = args.map((arg) => bits[arg.id]);
        bits[id] = known ?? { column, row }[op] ?? applyToBits(op, a, b, c);
        const [value, low, high] = [bitsToFloat(bits[id]), ranges.lows[id], ranges.highs[id]];
        if (!Number.isNaN(low) && !(low <= value && value <= high))
          expect.fail(`${op} gives ${value}, outside ${low}..${high}`);
        if (shortcuts[id] && bits[id] !== bits[shortcuts[id].id]) expect.fail(`${value} needs its check`);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('proves a smoothed fraction finite, but not its reciprocal', () => {
  const { roots, shortcuts } = analyse(() => {
    const smooth = quintic(source('column').toFloat().mul(uniform(65536)).fract());
    return [smooth, smooth.mul(uniform(7)).add(1), float(1).div(smooth)].map(finiteOrZero);
  });
  expect(roots.map(({ id }) => shortcuts[id] !== undefined)).toEqual([true, true, false]);
});
