import type { NodeDefinition } from '../engine/index.js';
import type { Registry } from '../graph/declaration.js';
import { FAMILIES } from './families.js';
import { GALLERY_PREFIX, libraryNode, libraryTexts } from './library-node.js';

const nodes = new Map<string, NodeDefinition>();
for (const node of Object.values(FAMILIES).flat()) nodes.set(node.type, node);
for (const [type, read] of libraryTexts()) nodes.set(type, libraryNode(type, read, nodes));

/** The node types that the reference lists: all but the gallery's. */
export const nodeTypes: readonly NodeDefinition[] = [...nodes.values()].filter(
  ({ type }) => !type.startsWith(GALLERY_PREFIX),
);

/** Every built-in node type, in the order that the editor lists them. */
export const builtinNodes: Registry<NodeDefinition> = nodes;
