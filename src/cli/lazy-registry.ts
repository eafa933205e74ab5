/** The command's build puts this in place of nodes/registry.ts. It loads a family when a graph uses one of its nodes. */

import { createRequire } from 'node:module';
import type { NodeDefinition } from '../engine/index.js';
import type { Registry } from '../graph/declaration.js';
import { familyTypes, libraryTypes } from '../nodes/types.prebuilt.js';
import { libraryNode, libraryTexts } from '../nodes/library-node.js';
import { LazyMap } from './lazy-map.js';

const nodes = new LazyMap<string, NodeDefinition>();
const load = createRequire(import.meta.url);

for (const { folder, types } of familyTypes()) {
  // A family's file exports its list of nodes, and nothing else.
  const family = () => Object.values<NodeDefinition[]>(load(`./${folder}-nodes.cjs`))[0]!;
  types.forEach((type, index) => nodes.offer(type, () => family()[index]!));
}
for (const type of libraryTypes())
  nodes.offer(type, () => libraryNode(type, libraryTexts().get(type)!, nodes));

export const builtinNodes: Registry<NodeDefinition> = nodes;
