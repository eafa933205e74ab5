/**
 * Guards: per-pixel work that most vectors of a row can do without. No bit changes, for either of two reasons.
 *
 * - Hidden: what only one side of a `select` needs is skipped where the mask takes the other side in every lane.
 * - Unchanged: behind a warp, a noise's hashes depend on the row only through the `floor`s that name its cell.
 *   They are kept from row to row, and computed again where one of these keys has changed.
 */

import { COMPARISONS } from '../expr/ops.js';
import type { Rate } from './hoist.js';
import { joinKeys, NO_KEYS, type Keys } from './keys.js';
import type { Instruction, Program } from './program.js';

export interface Guard {
  /** Its work is done on the vectors where the input has a bit `set`, has one `clear`, or where an input `changed`. */
  readonly test: 'set' | 'clear' | 'changed';
  readonly inputs: readonly number[];
  /** The input is the same all along a row, so one look at it decides for every vector. */
  readonly isEven: boolean;
  /** Only the vectors that pass this guard are tested. */
  readonly parent: Guard | undefined;
}

/** The bits of a mask's lane that needs none of a guard's work. */
export const IDLE_BITS: Readonly<Record<Guard['test'], number>> = { set: 0, clear: -1, changed: 0 };

/** A guard that may not be worth its test. */
interface Candidate extends Pick<Guard, 'test' | 'inputs'> {
  readonly parent: Candidate | undefined;
  readonly depth: number;
  readonly children: Map<string, Candidate>;
  /** The operations that it would skip, and how many results it would keep from row to row. */
  work: number;
  kept: number;
}

/** Finding the common guard of two uses takes as many steps as they are deep. */
const MAX_DEPTH = 32;
/** In operations. A mask that is the same along a row hides all or nothing, so it pays sooner. */
const WORTH_HIDING = { varying: 48, even: 16 };
const WORTH_KEEPING = { least: 16, perResult: 3 };
const WEIGHTS: Partial<Record<Instruction['op'], number>> = { load: 6, div: 3, sqrt: 3 };
const LOGIC: readonly Instruction['op'][] = ['and', 'or', 'xor'];

/** Which argument hides the others, if one does. A `select` between a value and 0 is an `and` with the mask first. */
function maskPlace(code: readonly Instruction[], { op, args }: Instruction): number | undefined {
  if (op !== 'and') return op === 'select' ? 2 : undefined;
  const first = code[args[0]!]!;
  const source = LOGIC.includes(first.op) ? code[first.args[0]!]!.op : first.op;
  return source === 'uniform' || COMPARISONS.has(source) ? 0 : undefined;
}

/** For each instruction: itself, or the start of the outermost loop that holds it. A loop is guarded whole. */
export function unitsOf(code: readonly Instruction[]): Int32Array {
  const units = new Int32Array(code.length);
  let depth = 0;
  code.forEach(({ op }, index) => {
    units[index] = depth > 0 ? units[index - 1]! : index;
    depth += op === 'loop' ? 1 : op === 'end' ? -1 : 0;
  });
  return units;
}

/** For each value that follows from its column and a few keys alone, those keys. A key itself has none. */
function keysOf(code: readonly Instruction[], units: Int32Array): Keys[] {
  const own: Keys[] = [];
  const passedOn: Keys[] = [];
  code.forEach(({ op, args }, index) => {
    const inLoop = op === 'loop' || units[index] !== index;
    let keys: Keys = inLoop || op === 'row' || op === 'tap' || op === 'page' ? undefined : NO_KEYS;
    for (let place = 0; keys && place < args.length; place++) keys = joinKeys(keys, passedOn[args[place]!]);
    own.push(keys);
    passedOn.push(keys ?? (!inLoop && (op === 'floor' || op === 'page') ? [index] : undefined));
  });
  return own;
}

function candidate(parent: Candidate | undefined, test: Guard['test'], inputs: readonly number[]): Candidate {
  return { test, inputs, parent, depth: (parent?.depth ?? 0) + 1, children: new Map(), work: 0, kept: 0 };
}

function inside(parent: Candidate, test: Guard['test'], inputs: readonly number[]): Candidate {
  if (parent.depth > MAX_DEPTH) return parent;
  const name = test + inputs.join();
  if (!parent.children.has(name)) parent.children.set(name, candidate(parent, test, inputs));
  return parent.children.get(name)!;
}

function common(a: Candidate, b: Candidate): Candidate {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return a;
}

/** From the last instruction to the first, each gets the innermost guard that covers all of its uses. */
function findCandidates({ code, stores }: Program, rates: readonly Rate[], root: Candidate) {
  const units = unitsOf(code);
  const keys = keysOf(code, units);
  const found = new Array<Candidate | undefined>(code.length).fill(undefined);
  const use = (value: number, guard: Candidate) => {
    const unit = units[value]!;
    found[unit] = common(found[unit] ?? guard, guard);
  };
  for (const { words } of stores) for (const word of words) use(word, root);
  // A page is computed when it is asked for, so its position must be right in every lane.
  code.forEach(({ op }, index) => op === 'page' && use(index, root));

  for (let index = code.length - 1; index >= 0; index--) {
    if (rates[index] !== 'pixel') continue;
    const { op, args } = code[index]!;
    const unit = units[index]!;
    let guard = found[unit] ?? root;
    if (keys[index] && guard.test !== 'changed') (guard = inside(guard, 'changed', keys[index]!)).kept++;
    found[index] = guard;
    guard.work += (WEIGHTS[op] ?? 1) * (unit === index ? 1 : code[unit]!.imm);

    const mask = unit === index ? maskPlace(code, code[index]!) : undefined;
    args.forEach((arg, place) => {
      if (rates[arg] !== 'pixel' || units[arg] === unit) return;
      if (guard.test === 'changed') use(arg, keys[arg] ? guard : guard.parent!);
      else if (mask === undefined || place === mask) use(arg, guard);
      else use(arg, inside(guard, op === 'select' && place === 1 ? 'clear' : 'set', [args[mask]!]));
    });
  }
  return found;
}

/** The guard of each instruction that has one. */
export function findGuards(program: Program, rates: readonly Rate[]): (Guard | undefined)[] {
  const root = candidate(undefined, 'set', []);
  const found = findCandidates(program, rates, root);

  function addUpWork(guard: Candidate): number {
    for (const child of guard.children.values()) guard.work += addUpWork(child);
    return guard.work;
  }
  const chosen = new Map<Candidate | undefined, Guard | undefined>();
  function choose(guard: Candidate, parent: Guard | undefined): void {
    const { test, inputs, work, kept } = guard;
    const isEven = test !== 'changed' && ['once', 'row'].includes(rates[inputs[0]!]!);
    const worthHiding = isEven ? WORTH_HIDING.even : WORTH_HIDING.varying;
    const worth = test === 'changed' ? WORTH_KEEPING.least + WORTH_KEEPING.perResult * kept : worthHiding;
    const own = guard !== root && work >= worth ? { test, inputs, isEven, parent } : parent;
    chosen.set(guard, own);
    for (const child of guard.children.values()) choose(child, own);
  }
  addUpWork(root);
  choose(root, undefined);
  return found.map((guard) => chosen.get(guard));
}
