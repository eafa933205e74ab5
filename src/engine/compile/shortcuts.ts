/**
 * Each operation of a formula turns a result that is not finite into 0, which takes three more. Nearly all of those
 * checks can be proved to pass, and a kernel leaves them out.
 */

import type { Expr } from '../expr/expr.js';
import { checkedValue, Ranges } from './ranges.js';

/** By id, the argument whose very bits an expression gives. */
export type Shortcuts = readonly (Expr | undefined)[];

/** `order` has each expression after its arguments, and ids below `size`. */
export function findShortcuts(order: readonly Expr[], size: number): Shortcuts {
  const ranges = new Ranges(size);
  const shortcuts = new Array<Expr | undefined>(size).fill(undefined);
  order.forEach((expr) => {
    ranges.measure(expr);
    const value = checkedValue(expr);
    if (value && ranges.isFinite(value)) shortcuts[expr.id] = value;
  });
  return shortcuts;
}
