/** The graph that an exported PNG carries. */

import { utf8 } from '../formats/bytes.js';
import { bytesOfDataUrl, FILE_TYPES } from '../formats/file-types.js';
import { MAX_GRAPH_CHUNK_BYTES } from '../formats/png/chunk.js';
import type { ParamDeclaration } from '../graph/declaration.js';
import type { Graph, Network } from '../graph/document.js';
import { declarationOf, exposedParams } from '../graph/ports.js';
import type { Problem } from '../graph/problem.js';
import { mapRecord, own } from '../graph/records.js';
import { serializeGraph } from '../graph/serialize.js';
import { isBuiltIn, isDataUrl, isFileParam, type FileKind } from '../graph/params/files.js';
import { applySettings } from '../graph/params/settings.js';
import { builtinNodes } from '../nodes/registry.js';
import type { Subject } from './product.js';

/** Bytes of images in a graph. Above this, they can outweigh the picture that carries them. */
const HEAVY_IMAGES = 500_000;

export const HEAVY_ADVICE = 'Leave the graph out with --no-embed-graph (embedGraph: false in the library).';

export const isHeavyGraphWarning = ({ message }: Problem) => message.endsWith(HEAVY_ADVICE);

/** What no output reads may be damaged or of another kind. It stays if it is in the graph, and is never put there. */
async function portableFile(
  kind: FileKind,
  source: string,
  images: ReadonlyMap<string, Uint8Array>,
): Promise<string> {
  const isEmbedded = isDataUrl(source);
  try {
    const bytes = isEmbedded ? bytesOfDataUrl(source) : images.get(source);
    return bytes ? await FILE_TYPES[kind].dataUrl(bytes, source) : '';
  } catch {
    return isEmbedded ? source : '';
  }
}

/**
 * The graph with the export's size, seed and settings written in, and with no paths: the files that the render
 * read are inside it, images without their metadata, and any others are left out.
 */
export async function embeddedGraph(
  subject: Subject,
  images: ReadonlyMap<string, Uint8Array>,
): Promise<string | undefined> {
  const { scene, options, warn } = subject;
  const registry = options.registry ?? builtinNodes;
  const { graph } = applySettings(subject.graph, registry, options.set, options.look);
  const urls = new Map<string, string>();
  const files: [FileKind, string][] = [];

  function leaveOut(): undefined {
    warn(
      `The PNG does not carry its graph, which with its images is over ${MAX_GRAPH_CHUNK_BYTES / 1e6} MB.`,
    );
  }

  function inline<Value>(param: ParamDeclaration | undefined, value: Value): Value | string {
    if (!isFileParam(param) || typeof value !== 'string' || isBuiltIn(param.kind, value)) return value;
    files.push([param.kind, value]);
    return urls.get(param.kind + value) ?? '';
  }

  const withoutPaths = (network: Network): Network => ({
    ...network,
    parameters: mapRecord(network.parameters, (exposed, name) => ({
      ...exposed,
      default: inline(own(exposedParams(graph, registry, network), name), exposed.default),
    })),
    nodes: mapRecord(network.nodes, (node) => {
      const declared = declarationOf(graph, registry, node.type)?.params ?? {};
      return { ...node, params: mapRecord(node.params, (value, name) => inline(own(declared, name), value)) };
    }),
  });

  // A first pass lists the files, each as often as it will stand in the graph.
  [graph, ...Object.values(graph.subgraphs)].forEach(withoutPaths);
  let imageBytes = 0;
  for (const [kind, source] of files) {
    const url = urls.get(kind + source) ?? (await portableFile(kind, source, images));
    imageBytes += url.length;
    if (imageBytes > MAX_GRAPH_CHUNK_BYTES) return leaveOut();
    urls.set(kind + source, url);
  }

  const portable: Graph = {
    ...graph,
    ...(files.length > 0 && { ...withoutPaths(graph), subgraphs: mapRecord(graph.subgraphs, withoutPaths) }),
    $schema: undefined,
    size: [scene.width, scene.height],
    seed: options.seed ?? graph.seed,
  };
  const text = serializeGraph(portable);
  const { length } = utf8(text);
  if (length > MAX_GRAPH_CHUNK_BYTES) return leaveOut();
  if (imageBytes > HEAVY_IMAGES) {
    warn(`The graph and its images add ${(length / 1e6).toFixed(1)} MB to each PNG. ${HEAVY_ADVICE}`);
  }
  return text;
}
