/**
 * Which inputs can be uniforms? The trace shows how a parameter reaches the pixels through arithmetic. But a node may
 * also look at its number, to count loops or to leave out a term, and no trace shows that. So the graph is lowered
 * again at other values: an input is live if the shader stays the same, or if one of those shaders serves for all.
 */

import { GraphError } from '../../graph/problem.js';
import { standIns } from './bake/contents.js';
import { valueAt, type Input, type Values } from './inputs.js';
import type { Plane, Table } from './program/buffers.js';
import { evaluate, scatteredPoints } from './program/evaluate.js';
import { Lowered, type Program, type Subject } from './program/lower.js';
import { costOf } from './program/schedule.js';

/** Why an input is no uniform: it was asked for, it changes the program, or these were baked from it. */
export type Reason = 'asked' | 'shape' | readonly (Plane | Table)[];

export interface Liveness {
  readonly program: Program;
  readonly frozen: ReadonlyMap<Input, Reason>;
  /** For each input that was kept live on request, what does not follow it. */
  readonly stale: ReadonlyMap<Input | 'z', readonly (Plane | Table)[]>;
}

interface Wishes {
  readonly live: ReadonlySet<Input>;
  readonly bake: ReadonlySet<Input>;
  readonly pause: () => Promise<void>;
}

/** Shares of a slider's length that are no special case, and its ends, which often are. */
const [USUAL, ENDS] = [
  [0.37, 0.97],
  [0, 1],
];
const APART = [0.07, 0.97];
const NUDGE = 0.003;
/** A shader that serves for a whole slider may cost this many times what the default's does. */
const MOST_DEARER = 2;
const COMPARED_POINTS = 200;
const TOLERANCE = 1 / 255;

const operations = ({ whole }: Program) => costOf(whole.body).operations;

/**
 * Whether `general`, given the values that `special` was made for, gives the same pixels. What one of them lacks
 * may show only once another uniform has moved, so it is also tried with the `free` ones elsewhere.
 */
function serves(
  general: Program,
  special: Program,
  { canvas }: Subject,
  free: readonly Input[] = [],
): boolean {
  if (general.key === special.key) return true;
  const points = scatteredPoints(COMPARED_POINTS, canvas.height / canvas.width);
  const elsewhere =
    free.length > 0 ? USUAL.map((share) => free.map((input) => [input, valueAt(input, share)] as const)) : [];
  return [[], ...elsewhere].every((moved) => {
    const around = { ...standIns(), values: new Map([...moved, ...special.lowered.values]) };
    return special.outputs.every(({ name, routine }) => {
      const other = general.outputs.find((output) => output.name === name)?.routine;
      if (other?.results.length !== routine.results.length) return false;
      const found = evaluate(other, points, around);
      return evaluate(routine, points, around).every((channel, index) =>
        channel.every((value, point) => !(Math.abs(value - found[index]![point]!) > TOLERANCE)),
      );
    });
  });
}

export async function findLiveness(subject: Subject, wishes: Wishes): Promise<Liveness> {
  const usual = new Lowered(subject);
  const frozen = new Map<Input, Reason>([...wishes.bake].map((input) => [input, 'asked']));
  const live = () => new Set(subject.inputs.filter((input) => !frozen.has(input)));

  const stale = new Map<Input | 'z', (Plane | Table)[]>();
  for (const baked of usual.program(live()).baked) {
    for (const variable of usual.variablesBehind(baked))
      stale.set(variable, [...(stale.get(variable) ?? []), baked]);
  }
  for (const input of live()) {
    if (!stale.has(input) || wishes.live.has(input)) continue;
    frozen.set(input, stale.get(input)!);
    stale.delete(input);
  }

  const candidates = live();
  const base = usual.program(candidates);
  /** Undefined where the graph refuses those values. */
  async function programAt(values: Values, ignoresContents = false): Promise<Program | undefined> {
    await wishes.pause();
    try {
      return new Lowered(subject, values, ignoresContents).program(candidates);
    } catch (error) {
      if (error instanceof GraphError) return undefined;
      throw error;
    }
  }
  // Two inputs with one value are a special case too.
  const probe = (group: readonly Input[], share: number) =>
    programAt(
      new Map(
        group.map((input, index) => [input, valueAt(input, share % 1 ? share - 0.011 * (index % 9) : share)]),
      ),
    );

  /** The group all at each share. Then, since a ratio may matter, with every two far apart in one of the probes. */
  function* probesOf(group: readonly Input[]) {
    for (const share of group.length > 0 ? [...USUAL, ...ENDS] : []) yield probe(group, share);
    for (let bit = 1; bit < group.length; bit *= 2)
      yield programAt(
        new Map(
          group.map((input, index) => [
            input,
            valueAt(input, APART[index & bit ? 1 : 0]! - 0.003 * (index % 9)),
          ]),
        ),
      );
  }

  /** Most inputs change nothing, so they are tried together, and a group is halved only if it does. */
  async function suspectsIn(group: readonly Input[]): Promise<readonly Input[]> {
    for (const probed of probesOf(group)) {
      if ((await probed)?.key === base.key) continue;
      const half = group.length >> 1;
      if (half === 0) return group;
      return [...(await suspectsIn(group.slice(0, half))), ...(await suspectsIn(group.slice(half)))];
    }
    return [];
  }

  /** A program that serves for all of the input's slider, or why there is none. */
  async function generalFor(input: Input, free: readonly Input[]): Promise<Program | Reason> {
    const tried: (Program | undefined)[] = [];
    for (const share of USUAL) tried.push(await probe([input], share));
    const [low, high] = tried;
    if (!low || !high) return 'shape';
    const general = operations(high) > operations(low) ? high : low;
    const changed = base.baked.filter(({ key }) => !general.baked.some((other) => other.key === key));
    if (changed.length > 0) return changed;
    if (input.isWhole || operations(general) > MOST_DEARER * operations(base) + 100) return 'shape';
    // A constant that follows the slider may matter to too few pixels for a comparison to find it.
    if ((await probe([input], USUAL[tried.indexOf(general)]! + NUDGE))?.key !== general.key) return 'shape';
    for (const share of ENDS) tried.push(await probe([input], share));
    return [base, ...tried].every((other) => !other || serves(general, other, subject, free))
      ? general
      : 'shape';
  }

  // An input that is kept live may leave a texture behind, but no more than that.
  const lagging = [...candidates].filter((input) => stale.has(input));
  const unbaked = lagging.length > 0 ? await programAt(new Map(), true) : undefined;
  for (const input of lagging) {
    for (const share of [...USUAL, ...ENDS]) {
      const other = await programAt(new Map([[input, valueAt(input, share)]]), true);
      if (!other || serves(unbaked!, other, subject)) continue;
      frozen.set(input, 'shape');
      break;
    }
  }

  const moved = new Map<Input, readonly number[]>();
  const followed = [...candidates].filter((input) => !stale.has(input));
  const suspects = await suspectsIn(followed);
  const free = followed.filter((input) => !suspects.includes(input));
  for (const input of suspects) {
    const found = await generalFor(input, free);
    if (typeof found === 'string' || !('key' in found)) frozen.set(input, found);
    else moved.set(input, found.lowered.values.get(input)!);
  }
  const joint = moved.size > 0 ? await programAt(moved) : undefined;
  const isGeneral = joint !== undefined && serves(joint, base, subject, free);
  if (!isGeneral) for (const input of moved.keys()) frozen.set(input, 'shape');
  const program = (isGeneral ? joint.lowered : usual).program(live());
  // A node may use a number and leave no trace of it at all.
  for (const input of moved.keys()) if (!program.uniforms.has(input)) frozen.set(input, 'shape');
  return { program, frozen, stale };
}
