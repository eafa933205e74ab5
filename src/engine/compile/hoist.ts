/**
 * Hoisting: each value is computed only as often as it changes. On a plain grid most of a noise depends on
 * the column alone, on the row alone, or on the column and the lattice row, which changes every so many rows.
 */

import { cached } from '../../graph/records.js';
import { joinKeys, NO_KEYS, type Keys } from './keys.js';
import type { Instruction, Program } from './program.js';

export type Rate =
  /** The same for the whole call. */
  | 'once'
  | 'row'
  | 'column'
  /** Varies with the column, and with the row only through a few `floor`s: its keys. */
  | 'cell'
  | 'pixel';

interface Dependence {
  readonly onColumn: boolean;
  /** The floors through which alone it depends on the row, or undefined if it depends on the row freely. */
  readonly keys: Keys;
}

const PER_PIXEL: Dependence = { onColumn: true, keys: undefined };

function dependenceOf({ op, args }: Instruction, index: number, earlier: readonly Dependence[]): Dependence {
  if (op === 'column') return { onColumn: true, keys: NO_KEYS };
  if (op === 'row') return { onColumn: false, keys: undefined };
  if (op === 'tap' || op === 'loop' || op === 'carried' || op === 'end') return PER_PIXEL;

  let onColumn = false;
  let keys: Keys = NO_KEYS;
  for (let place = 0; place < args.length; place++) {
    const other = earlier[args[place]!]!;
    onColumn ||= other.onColumn;
    keys = joinKeys(keys, other.keys);
  }
  return { onColumn, keys: op === 'floor' && !onColumn && !keys ? [index] : keys };
}

function rateOf({ onColumn, keys }: Dependence): Rate {
  if (!onColumn) return keys?.length === 0 ? 'once' : 'row';
  if (!keys) return 'pixel';
  return keys.length === 0 ? 'column' : 'cell';
}

/** Instructions that run together. */
export interface Phase {
  readonly rate: Rate;
  /** A `cell` phase runs again when one of these row values changes. */
  readonly keys: readonly number[];
  readonly members: number[];
}

export interface Hoisted {
  readonly rates: readonly Rate[];
  /** Each needs only those before it. The last is the `pixel` phase. */
  readonly phases: readonly Phase[];
}

export function hoist({ code }: Program): Hoisted {
  const phase = (rate: Rate, keys: readonly number[] = []): Phase => ({ rate, keys, members: [] });
  const fixed = { once: phase('once'), row: phase('row'), column: phase('column'), pixel: phase('pixel') };
  const cells = new Map<string, Phase>();
  const dependences: Dependence[] = [];
  const rates: Rate[] = [];
  let loopDepth = 0;

  code.forEach((instruction, index) => {
    if (instruction.op === 'loop') loopDepth++;
    const dependence = loopDepth > 0 ? PER_PIXEL : dependenceOf(instruction, index, dependences);
    if (instruction.op === 'end') loopDepth--;
    const rate = rateOf(dependence);
    dependences.push(dependence);
    rates.push(rate);
    if (instruction.op === 'uniform') return;
    if (rate !== 'cell') return void fixed[rate].members.push(index);
    const { keys } = dependence;
    cached(cells, keys!.join(), () => phase('cell', keys)).members.push(index);
  });

  const byKeyCount = [...cells.values()].sort((a, b) => a.keys.length - b.keys.length);
  return { rates, phases: [fixed.once, fixed.row, fixed.column, ...byKeyCount, fixed.pixel] };
}
