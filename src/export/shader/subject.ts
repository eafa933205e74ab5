/** Checks a shader's options, and makes of them and the graph what is to be lowered. */

import { DEFAULT_MAX_COST } from '../../engine/canvas.js';
import type { Graph } from '../../graph/document.js';
import { flattenGraph } from '../../graph/flatten/flatten.js';
import { quote, suggest } from '../../graph/names.js';
import { applySettings } from '../../graph/params/settings.js';
import { GraphError } from '../../graph/problem.js';
import { builtinNodes } from '../../nodes/registry.js';
import { loadFiles } from '../../render/files.js';
import { OptionError, resolveOptions } from '../../render/options.js';
import { openScene } from '../../render/scene.js';
import { inputsOf } from './inputs.js';
import { exposeLayers } from './layers.js';
import type { Names } from './names.js';
import type { Subject } from './program/lower.js';
import type { Target } from './targets/target.js';
import { SHADER_TARGETS, type ShaderOptions } from './types.js';

const KNOWN = Object.keys({
  target: true,
  name: true,
  live: true,
  bake: true,
  width: true,
  height: true,
  seed: true,
  set: true,
  look: true,
  outputs: true,
  time: true,
  threads: true,
  maxCost: true,
  readImage: true,
  registry: true,
  signal: true,
  onProgress: true,
} satisfies Record<keyof ShaderOptions, true>);

export function checkShaderOptions(graph: Graph, options: ShaderOptions): void {
  if (typeof graph?.subgraphs !== 'object')
    throw new TypeError('exportShader() takes a graph from parseGraph().');
  for (const name of Object.keys(options)) {
    if (!KNOWN.includes(name))
      throw new OptionError(`A shader has no option ${quote(name)}.${suggest(name, KNOWN)}`);
  }
  const { target = 'glsl', live = [], bake = [] } = options;
  if (!SHADER_TARGETS.includes(target))
    throw new OptionError(`The target must be one of ${SHADER_TARGETS.join(', ')}, not ${quote(target)}.`);
  for (const names of [live, bake]) {
    if (!Array.isArray(names))
      throw new OptionError(`"live" and "bake" are lists of names, not ${quote(names)}.`);
  }
  const both = live.find((name) => bake.includes(name));
  if (both !== undefined) throw new OptionError(`${quote(both)} cannot be both live and baked.`);
}

export async function subjectOf(
  given: Graph,
  options: ShaderOptions,
  { uses = (all) => all }: Target,
  names: Names,
) {
  // A scene refuses what a render would, in the same words.
  const scene = await openScene(given, { ...options, onProgress: undefined });
  if (scene.outputs.length === 0)
    throw new GraphError([{ severity: 'error', message: 'The graph has no Output node.' }]);
  const used = uses([...scene.outputs]);
  for (const output of used) scene.cost(output);
  await scene.checkSeams(used);

  const { registry = builtinNodes, maxCost = DEFAULT_MAX_COST } = options;
  const graph = exposeLayers(applySettings(given, registry, options.set, options.look).graph, registry);
  const settings = resolveOptions(given, options);
  const files = await loadFiles(flattenGraph(graph, registry).nodes, registry, options.readImage);
  const subject: Subject = {
    graph,
    registry,
    canvas: { ...settings, tileable: graph.tileable, files, maxCost },
    inputs: inputsOf(graph, registry, settings, names),
    choose: (outputs) =>
      uses(options.outputs ? scene.outputs.filter((name) => outputs.includes(name)) : outputs),
  };
  return { subject, warnings: scene.warnings };
}
