import type { Canvas } from '../../engine/canvas.js';
import type { Graph } from '../../graph/document.js';
import type { FlatGraph, FlatWire } from '../../graph/flatten/types.js';
import { GraphError, type Problem } from '../../graph/problem.js';
import type { ProbeSetup } from './probe.js';
import { isSuspect } from './suspects.js';

export interface SeamCheck extends ProbeSetup {
  readonly graph: Graph;
  readonly flat: FlatGraph;
  readonly ends: readonly FlatWire[];
  /** Of a canvas on which the ends were lowered. */
  readonly periodic: Canvas['periodic'];
  /** All else that the ends' pixels depend on, but for the canvas's setup. */
  readonly settings: { readonly registry: unknown; readonly values: unknown };
}

/** A program that renders a graph region by region, or at several sizes, has it looked at once. */
const latest = new WeakMap<Graph, { registry: unknown; key: string; seams: Problem[] }>();

/** The warnings of true seams, or undefined where the graph is too costly to look at. */
export async function seamsOf(check: SeamCheck): Promise<Problem[] | undefined> {
  const { graph, flat, ends, periodic, canvas, settings } = check;
  if (![...periodic].some(([node, warnings]) => isSuspect(node, warnings))) return [];

  const files = Object.values(canvas.files).map((kind) =>
    [...kind.values()].map((file) => 'key' in file && file.key),
  );
  const key = JSON.stringify([
    settings.values,
    canvas.seed,
    canvas.time,
    canvas.width / canvas.height,
    files,
  ]);
  const known = latest.get(graph);
  if (known?.key === key && known.registry === settings.registry) return known.seams;
  const { findSeams } = await import('./find.js');
  try {
    const seams = await findSeams(flat.nodes, ends, periodic, check);
    latest.set(graph, { registry: settings.registry, key, seams });
    return seams;
  } catch (error) {
    // A limit that is met only at the probe's sizes must not fail the render.
    if (!check.signal?.aborted && (error instanceof GraphError || error instanceof RangeError))
      return undefined;
    throw error;
  }
}
