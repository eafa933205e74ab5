/**
 * Cuts a program into segments, each a short loop along one row, which hand values on through row buffers.
 * Short loops keep their values in registers, compile in linear time, and get optimised code sooner.
 * The SIMD and the native back end both follow this schedule.
 */

import { orderByGuards } from '../compile/guard-order.js';
import { findGuards, type Guard } from '../compile/guards.js';
import { hoist, type Rate } from '../compile/hoist.js';
import type { Program } from '../compile/program.js';
import { layOutFrame, type FrameLayout } from './frame-layout.js';
import type { Segment, Step } from './steps.js';

export interface Schedule extends FrameLayout {
  readonly rates: readonly Rate[];
  readonly setUp: readonly Step[];
  readonly eachRow: readonly Step[];
}

/** What suits a back end. */
export interface SegmentShape {
  /** The instructions in a segment. */
  readonly least: number;
  readonly most: number;
  /** The segment that writes the stores computes nothing. */
  readonly storesApart: boolean;
}

/** For each instruction, the last place in `order` that reads it. The stores come after all. */
function lastUses({ code, stores }: Program, order: readonly (number | Guard)[], into: Int32Array): void {
  order.forEach((item, place) => {
    const values = typeof item === 'number' ? code[item]!.args : item.inputs;
    for (let index = 0; index < values.length; index++) into[values[index]!] = place;
  });
  for (const { words } of stores) for (const word of words) into[word] = order.length;
}

/** Cuts members, which stand from `first` on in their order, where the fewest values would have to go through memory. */
function cut(members: readonly number[], first: number, lastUse: Int32Array, shape: SegmentShape) {
  const runs: number[][] = [];
  for (let start = 0, end; start < members.length; start = end) {
    end = members.length;
    if (end - start > shape.most) {
      let fewest = Infinity;
      let live = 0;
      const endings = new Array<number>(shape.most).fill(0);
      for (let place = start; place < start + shape.most; place++) {
        const last = lastUse[members[place]!]! - first;
        if (last > place && last < members.length) {
          live++;
          if (last < start + shape.most) endings[last - start]!++;
        }
        live -= endings[place - start]!;
        if (place + 1 < start + shape.least || live > fewest) continue;
        fewest = live;
        end = place + 1;
      }
    }
    runs.push(members.slice(start, end));
  }
  return runs;
}

function guardsAround(innermost: Guard | undefined): Pick<Segment, 'conditions' | 'visits'> {
  const around: Guard[] = [];
  for (let guard = innermost; guard; guard = guard.parent) around.push(guard);
  return { conditions: around.filter(({ isEven }) => isEven), visits: around.find(({ isEven }) => !isEven) };
}

export function schedule(program: Program, shape: SegmentShape): Schedule {
  const { rates, phases } = hoist(program);
  const guards = findGuards(program, rates);
  const lastUse = new Int32Array(program.code.length);

  function stepsOf(rate: Rate, order: readonly (number | Guard)[]): Step[] {
    lastUses(program, order, lastUse);
    const top: Step[] = [];
    const open = [{ loop: -1, steps: top }];
    let pending: number[] = [];
    let first = 0;
    let guard: Guard | undefined;

    /** Ends the run of members so far, and gives its last segment, which is empty if there were none. */
    function flush(): Segment {
      const runs = pending.length > 0 ? cut(pending, first, lastUse, shape) : [[]];
      const { steps } = open.at(-1)!;
      const { conditions, visits } = guardsAround(guard);
      for (const members of runs)
        steps.push({
          kind: 'segment',
          rate,
          guard,
          conditions,
          visits,
          members,
          moves: [],
          tests: undefined,
          writesStores: false,
        });
      pending = [];
      return steps.at(-1) as Segment;
    }
    function enter(next: Guard | undefined, apart = false): void {
      if ((apart || next !== guard) && pending.length > 0) flush();
      guard = next;
    }
    const moveTo = (loop: number, values: readonly number[]) =>
      flush().moves.push(...values.map((from, slot) => ({ to: loop + 1 + slot, from })));

    order.forEach((item, place) => {
      if (typeof item !== 'number') {
        if (item.isEven) return void enter(item.parent, true);
        enter(item.parent);
        flush().tests = item;
        return;
      }
      const { op, args, imm } = program.code[item]!;
      enter(guards[item], op === 'page');
      if (op === 'loop') {
        moveTo(item, args);
        const body: Step[] = [];
        open.at(-1)!.steps.push({ kind: 'loop', count: imm, body });
        open.push({ loop: item, steps: body });
      } else if (op === 'end') {
        moveTo(open.at(-1)!.loop, args);
        open.pop();
      } else if (op !== 'carried') {
        if (pending.push(item) === 1) first = place;
        // Finding a page may call the host, which no register outlasts.
        if (op === 'page') flush();
      }
    });
    enter(undefined, rate !== 'pixel' || shape.storesApart);
    if (rate === 'pixel') flush().writesStores = true;
    return top;
  }

  const setUp: Step[] = [];
  const eachRow: Step[] = [];
  for (const { rate, keys, members } of phases) {
    const steps = stepsOf(rate, rate === 'pixel' ? orderByGuards(program, members, guards) : members);
    if (rate === 'cell') eachRow.push({ kind: 'refresh', keys, body: steps });
    else for (const step of steps) (rate === 'pixel' ? eachRow : setUp).push(step);
  }
  return { rates, setUp, eachRow, ...layOutFrame(program, rates, guards, [...setUp, ...eachRow]) };
}
