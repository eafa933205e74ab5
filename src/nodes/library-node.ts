/** A node that is a graph. Its file is read when something first asks what the node is like. */

import { packagedGraphs } from '#packaged-graphs';
import type { NodeDefinition } from '../engine/index.js';
import { asSubgraph } from '../graph/as-subgraph.js';
import { CATEGORIES, type Registry } from '../graph/declaration.js';
import { lookParam } from '../graph/params/looks.js';
import { INPUT_TYPE, interfaceOf, portName } from '../graph/ports.js';
import { shapeGraph } from '../graph/read/shape.js';
import { mapRecord } from '../graph/records.js';
import { once } from './shared/on-demand.js';

export const GALLERY_PREFIX = 'gallery:';

/** By the type of each library node and gallery graph, what gives its file's text. */
export const libraryTexts = once(() => {
  const texts = packagedGraphs('library');
  for (const [name, read] of packagedGraphs('graphs')) texts.set(GALLERY_PREFIX + name, read);
  return texts;
});

const DECLARED = [
  'category',
  'help',
  'keywords',
  'inputs',
  'outputs',
  'params',
  'handles',
  'library',
] as const;

/** The tests hold these files to the form that Texloom saves, so they need no checks here. */
function declare(
  type: string,
  text: string,
  registry: Registry,
): Pick<NodeDefinition, (typeof DECLARED)[number]> {
  const { graph: file, problems } = shapeGraph(JSON.parse(text));
  if (!file || problems.length > 0)
    throw new Error(`The file of ${type} is damaged. ${problems[0]?.message}`);
  const graph = asSubgraph(file, registry);
  const { inputs, outputs, params, handles } = interfaceOf(graph, registry, graph);
  const defaulted = Object.values(graph.nodes)
    .filter((node) => node.type === INPUT_TYPE && 'default' in node.params)
    .map((node) => portName(node, registry));
  const isGallery = type.startsWith(GALLERY_PREFIX);
  const shelf = isGallery && graph.category ? [graph.category.toLowerCase()] : [];
  return {
    category: isGallery ? 'Gallery' : (CATEGORIES.find((name) => name === graph.category) ?? 'Graph'),
    help: graph.description ?? '',
    keywords: [...(graph.keywords ?? []), ...shelf],
    inputs: mapRecord(inputs, (port, name) => ({ ...port, optional: defaulted.includes(name), lazy: true })),
    outputs: mapRecord(outputs, (port) => ({ ...port, tiles: true })),
    params: { ...lookParam(graph), ...params },
    handles,
    library: { graph, registry },
  };
}

export function libraryNode(type: string, read: () => string, registry: Registry): NodeDefinition {
  const declared = once(() => declare(type, read(), registry));
  const getters = DECLARED.map((key) => [key, { get: () => declared()[key], enumerable: true }]);
  const evaluate = () => {
    throw new Error('Flattening replaces a library node by its graph.');
  };
  return Object.defineProperties({ type, buffered: false, evaluate }, Object.fromEntries(getters)) as never;
}
