/**
 * Puts the expressions that some stores need in order. What they do not need is dropped, and what does not
 * depend on a loop's variables moves out of that loop. The order follows from the DAG's shape alone, so
 * graphs that differ only in their values give the same program.
 */

import type { Vec2 } from '../../graph/document.js';
import { cached } from '../../graph/records.js';
import type { Expr, Loop } from '../expr/expr.js';
import { carried } from '../expr/repeat.js';
import type { Binding, Reach } from '../expr/binding.js';
import type { Instruction, Program, Store } from './program.js';
import type { Shortcuts } from './shortcuts.js';

let walks = 0;

/** The expressions that `roots` need, each after its arguments. `argsOf` must not start another walk. */
export function postOrder(roots: readonly Expr[], argsOf: (expr: Expr) => readonly Expr[]): Expr[] {
  const walk = ++walks;
  const order: Expr[] = [];
  const stack: (Expr | undefined)[] = roots.toReversed();
  while (stack.length > 0) {
    const expr = stack.pop();
    // A gap lies on an expression whose arguments are done.
    if (expr === undefined) order.push(stack.pop()!);
    else if (expr.walk !== walk) {
      expr.walk = walk;
      stack.push(expr, undefined);
      const args = argsOf(expr);
      for (let index = args.length - 1; index >= 0; index--)
        if (args[index]!.walk !== walk) stack.push(args[index]);
    }
  }
  return order;
}

export interface Linearized {
  readonly program: Program;
  readonly uniforms: Int32Array;
  /** The uniforms that the running thread fills in, by index. */
  readonly bound: ReadonlyMap<number, Binding>;
  readonly pages: readonly Extract<Binding, { kind: 'pages' }>[];
  readonly reaches: readonly Reach[];
  /** Operations per texel, before hoisting. */
  readonly cost: number;
  /** The node whose loop costs most, if there is a loop. */
  readonly costliest: object | undefined;
}

/** `replacements` stand in for expressions that an earlier stage has already computed. */
export function linearize(
  stores: readonly Store<Expr>[],
  step: Vec2,
  replacements: ReadonlyMap<Expr, Expr>,
  shortcuts: Shortcuts,
): Linearized {
  function replaced(expr: Expr): Expr {
    for (;;) {
      const other = (replacements.size > 0 && replacements.get(expr)) || shortcuts[expr.id];
      if (!other) return expr;
      expr = other;
    }
  }
  const roots = stores.flatMap(({ words }) => words.map(replaced));
  const outside: Expr[] = [];
  const bodies = new Map<Loop, Expr[]>();
  postOrder(roots, ({ args }) => args.map(replaced)).forEach((expr) =>
    (expr.within.length > 0 ? cached(bodies, expr.within.at(-1)!, () => []) : outside).push(expr),
  );

  const code: Instruction[] = [];
  const indexOf = (expr: Expr) => replaced(expr).place;
  const append = (op: Instruction['op'], args: readonly Expr[], imm = 0) =>
    code.push({ op, args: args.map(indexOf), imm }) - 1;
  const uniforms: number[] = [];
  const bound = new Map<number, Binding>();
  const pages: Linearized['pages'][number][] = [];
  const reaches: Reach[] = [];
  let costliest = { cost: 0, owner: undefined as object | undefined };

  function emitLoop(expr: Expr): number {
    const slots = expr.args.length / 2;
    expr.place = append('loop', expr.args.slice(0, slots), expr.imm);
    for (let slot = 0; slot < slots; slot++) carried(expr.loop!, slot).place = append('carried', []);
    const cost = expr.imm * emitBody(bodies.get(expr.loop!) ?? []);
    append('end', expr.args.slice(slots));
    if (cost > costliest.cost) costliest = { cost, owner: expr.loop!.owner };
    return cost;
  }

  function emitBody(body: readonly Expr[]): number {
    let cost = 0;
    body.forEach((expr) => {
      const { op, args, binding, reach } = expr;
      if (reach) reaches.push(reach);
      if (op === 'loop') cost += emitLoop(expr);
      else if (op === 'result') expr.place = indexOf(args[0]!) + 1 + expr.imm;
      else if (op === 'uniform') {
        if (binding) bound.set(uniforms.length, binding);
        expr.place = append(op, args, uniforms.push(expr.bits ?? 0) - 1);
      } else if (op !== 'carried') {
        expr.place = append(op, args, binding?.kind === 'pages' ? pageSource(binding) : expr.imm);
        cost++;
      }
    });
    return cost;
  }

  function pageSource(binding: Linearized['pages'][number]): number {
    const known = pages.findIndex(({ raster }) => raster === binding.raster);
    return known >= 0 ? known : pages.push(binding) - 1;
  }

  const cost = emitBody(outside);
  const program = {
    code,
    stores: stores.map(({ words, bytes }) => ({ words: words.map(indexOf), bytes })),
    uniformCount: uniforms.length,
    pageSources: pages.length,
    step,
  };
  return {
    program,
    uniforms: Int32Array.from(uniforms),
    bound,
    pages,
    reaches,
    cost,
    costliest: costliest.owner,
  };
}
