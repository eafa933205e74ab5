/** Says why an input is not a uniform, and what a user can do about it. */

import { quote } from '../../graph/names.js';
import type { Problem } from '../../graph/problem.js';
import { cached } from '../../graph/records.js';
import type { Contents } from './bake/bake.js';
import type { Liveness, Reason } from './liveness.js';
import type { Plane, Table } from './program/buffers.js';
import { trailOf, writtenAt } from './program/labels.js';
import { bakedIn } from './program/lower.js';

export const SHAPE = 'it changes the shape of the program';

/** The node of the user's own document that something was baked for. */
export const nodeOf = ({ site }: Plane | Table) => trailOf(writtenAt(site))[0]?.id;

const listOf = (items: readonly string[]) => new Intl.ListFormat('en-GB').format(items.map(quote));
const nodesOf = (baked: readonly (Plane | Table)[]) =>
  listOf([...new Set(baked.map((one) => nodeOf(one) ?? 'Output'))]);

export function reasonsOf({ program, frozen }: Liveness): [string, string][] {
  const keys = program.outputs.map(({ routine }) => new Set(bakedIn(routine).map(({ key }) => key)));
  function explain(reason: Reason): string {
    if (typeof reason === 'string') return reason === 'shape' ? SHAPE : 'that was asked for';
    const outputs = program.outputs.filter((_, index) => reason.some(({ key }) => keys[index]!.has(key)));
    const what = reason.every((one) => 'isSmall' in one && one.isSmall) ? 'table' : 'texture';
    const where =
      outputs.length > 0 && outputs.length < keys.length
        ? `, only for ${listOf(outputs.map(({ name }) => name))}`
        : '';
    return `a ${what} is baked from it at ${nodesOf(reason)}${where}`;
  }
  return [...frozen].map(([{ name }, reason]) => [name, explain(reason)]);
}

export function lagWarnings({ program, stale }: Liveness): Problem[] {
  const byNodes = new Map<string, string[]>();
  for (const [input, baked] of stale) {
    if (input !== 'z' && !program.uniforms.has(input)) continue;
    cached(byNodes, nodesOf(baked), () => []).push(
      input === 'z' ? 'the z of a 3D position' : quote(input.name),
    );
  }
  const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });
  return [...byNodes].map(([nodes, inputs]) => ({
    severity: 'warning',
    message: `What is baked at ${nodes} does not follow ${either.format(inputs)}.`,
  }));
}

/** A rough guide: no frame rate has been measured. */
const MOST_READS = 1000;

export function sizeWarnings({ textureReads }: { readonly textureReads: number }): Problem[] {
  const message = `The shader reads textures ${textureReads.toLocaleString('en-GB')} times for each pixel, which may be too slow for every frame. Leave outputs out, or export pictures instead.`;
  return textureReads > MOST_READS ? [{ severity: 'warning', message }] : [];
}

export function cutWarnings({ cut }: Contents): Problem[] {
  const message =
    'It is read so far beyond the canvas that only a part is baked, and the shader repeats that part’s edges. Make the graph tileable, or move the node’s source instead.';
  return [...cut].map((plane) => ({ severity: 'warning', message, node: nodeOf(plane) }));
}
