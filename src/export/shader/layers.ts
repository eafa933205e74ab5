/** A graph made of layers exposes nothing itself, yet its sliders are what a game would want to turn. */

import type { Registry } from '../../graph/declaration.js';
import type { Graph, ParamValue } from '../../graph/document.js';
import { withEntry } from '../../graph/edit/copies.js';
import { setParam } from '../../graph/edit/nodes.js';
import { withLook } from '../../graph/params/looks.js';
import { declarationOf } from '../../graph/ports.js';
import { own } from '../../graph/records.js';

const KINDS = ['number', 'vec2', 'color'];

/**
 * Where the graph has no exposed parameter, exposes the numbers and colours of its ready materials and its weathering,
 * and each blend's coverage. They are named `node.param`, as in `set`.
 */
export function exposeLayers(graph: Graph, registry: Registry): Graph {
  if (Object.keys(graph.parameters).length > 0) return graph;
  let exposed = graph;
  for (const [id, node] of Object.entries(graph.nodes)) {
    const declaration = declarationOf(graph, registry, node.type);
    if (!declaration || node.bypass) continue;
    const isLayer = declaration.library && Object.values(declaration.outputs)[0]?.type === 'material';
    const { params } = withLook(node, declaration);
    for (const [name, param] of Object.entries(declaration.params)) {
      const isCoverage = node.type === 'BlendMaterials' && name === 'mask';
      if (!(isLayer || isCoverage) || !KINDS.includes(param.kind) || own(node.inputs, name)) continue;
      const [parameter, value] = [`${id}.${name}`, (own(params, name) ?? param.default) as ParamValue];
      const parameters = withEntry(exposed.parameters, parameter, { default: value });
      exposed = { ...exposed, ...setParam(exposed, id, name, { parameter }), parameters };
    }
  }
  return exposed;
}
