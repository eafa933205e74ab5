/** A stage is a kernel with its values and what it reads. Stages are plain data, so threads can share them. */

import type { Extent, Kept } from '../expr/binding.js';
import type { Program } from './program.js';

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What the running thread puts in a uniform. */
export type Slot =
  | { readonly kind: 'origin'; readonly stage: number; readonly channel: number }
  | { readonly kind: 'stride'; readonly stage: number }
  | { readonly kind: 'block'; readonly key: string };

export interface Stage {
  /** Equal for stages that give equal texels. */
  readonly hash: string;
  /** Equal for stages that can use one compiled kernel. */
  readonly programHash: string;
  readonly program: Program;
  readonly uniforms: Int32Array;
  readonly slots: ReadonlyMap<number, Slot>;
  /** Earlier stages, of which it reads a known rectangle. */
  readonly windows: readonly (Extent & { readonly stage: number })[];
  /** Earlier stages that it reads anywhere, by the program's page source. */
  readonly pages: readonly { readonly stage: number; readonly size: number }[];
  readonly kept?: Kept;
  /** Operations per texel, before hoisting. */
  readonly cost: number;
  /** Of a source on a periodic grid: the columns after which it repeats. */
  readonly period?: number;
}

/** What finding windows needs of a stage. */
type Reader = Pick<Stage, 'windows' | 'kept'> & { readonly program: Pick<Program, 'step'> };

/** Kernels work on four columns at a time. */
export function paddedWidth(width: number): number {
  return (width + 3) & ~3;
}

/**
 * The rectangle of each stage that `rect` of stage `last` needs, by stage. `toCompute` gives the part of one
 * that is not at hand, and only that asks anything of the stages behind it. By default, kept stages ask nothing.
 */
export function windowsFor(
  stages: readonly Reader[],
  last: number,
  rect: Rect,
  toCompute = (stage: number, wanted: Rect) => (stages[stage]!.kept ? undefined : wanted),
): (Rect | undefined)[] {
  const rects: (Rect | undefined)[] = [];
  rects[last] = rect;
  for (let index = last; index >= 0; index--) {
    const wanted = rects[index];
    if (!wanted) continue;
    const padded = (rects[index] = { ...wanted, width: paddedWidth(wanted.width) });
    const own = index < last ? toCompute(index, padded) : padded;
    if (!own) continue;
    const { windows, program } = stages[index]!;
    for (const { stage, ratio, min, max } of windows) {
      const texel = (axis: 0 | 1, at: number) => Math.floor(at * program.step[axis] * ratio[axis]);
      let [left, right] = [texel(0, own.x) + min[0], texel(0, own.x + own.width - 1) + max[0] + 1];
      let [top, bottom] = [texel(1, own.y) + min[1], texel(1, own.y + own.height - 1) + max[1] + 1];
      const other = rects[stage];
      if (other) {
        [left, right] = [Math.min(left, other.x), Math.max(right, other.x + other.width)];
        [top, bottom] = [Math.min(top, other.y), Math.max(bottom, other.y + other.height)];
      }
      rects[stage] = { x: left, y: top, width: right - left, height: bottom - top };
    }
  }
  return rects;
}

/** The operations that `rect` of stage `last` takes in one piece, without the pages that it reads. */
export function workFor(
  stages: readonly Stage[],
  last: number,
  rect: Rect,
  cached = new Set<number>(),
): number {
  let work = 0;
  windowsFor(stages, last, rect).forEach((window, index) => {
    const { kept, cost } = stages[index]!;
    const { width, height } = window!;
    if (!kept || index === last) work += width * height * cost;
    else if (!cached.has(index)) {
      const [across, down] = kept.period ?? [width, height];
      const once = { x: 0, y: 0, width: Math.min(width, across), height: Math.min(height, down) };
      work += workFor(stages, index, once, cached.add(index));
    }
  });
  return work;
}
