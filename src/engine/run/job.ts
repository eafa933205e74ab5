/** What is sent to a worker for it to run a routine. A band of a job is a range of its items. */

import type { Rect } from '../compile/stage.js';
import type { Numbers, Routine } from '../expr/routine.js';
import type { BandChunks } from './task.js';

export interface Job {
  readonly routine: string;
  readonly args: object;
  readonly count: number;
  /** The arguments that the worker has only copies of, and whose new contents it must send back. */
  readonly returns: readonly string[];
}

/** The worker has no such routine, so the calling thread runs it. */
export class UnknownRoutine extends Error {}

/** A band's share of one of the arguments. */
export function bytesOf({ args, count }: Job, name: string, { y, height }: Rect): Uint8Array {
  const { buffer, byteOffset, byteLength } = (args as Record<string, Numbers>)[name]!;
  const perItem = byteLength / count;
  return new Uint8Array(buffer, byteOffset + y * perItem, height * perItem);
}

export function runJob(job: Job, band: Rect, routines: readonly Routine[]): BandChunks {
  const routine = routines.find(({ name }) => name === job.routine);
  if (!routine) throw new UnknownRoutine(job.routine);
  routine.run(job.args as never, band.y, band.y + band.height);
  return job.returns.map((name) => [bytesOf(job, name, band).slice()]);
}
