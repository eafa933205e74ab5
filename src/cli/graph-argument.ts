/** What a `<graph>` on the command line can be: a file, a PNG, `gallery:name`, a share link, or `-`. */

import { existsSync } from 'node:fs';
import { UsageError } from '../files/errors.js';
import { GALLERY_PREFIX, galleryFile, galleryFiles } from '../files/gallery.js';
import {
  loadGraph,
  loadGraphData,
  MOST_BYTES_READ,
  type LoadedGraph,
  type LoadOptions,
} from '../files/load-graph.js';

const LINK_LABEL = '<link>';
const STDIN_LABEL = '<stdin>';

/** A short `v1.json` is a missing file, not a link. */
const looksLikeLink = (argument: string) => /^https?:\/\/|#v\d+\.|^v\d+\.[\w-]{16,}$/i.test(argument);

/** The name that messages give the argument. */
export function labelOf(argument: string): string {
  if (argument === '-') return STDIN_LABEL;
  return looksLikeLink(argument) && !existsSync(argument) ? LINK_LABEL : argument;
}

/** The path of the graph's file; undefined for standard input and for a link. */
export function pathOf(argument: string): string | undefined {
  if (labelOf(argument) !== argument) return undefined;
  if (existsSync(argument)) return argument;
  if (argument.startsWith(GALLERY_PREFIX)) return galleryFile(argument.slice(GALLERY_PREFIX.length));
  if (!galleryFiles().has(argument)) return argument;
  throw new UsageError(`There is no such file. For the gallery's graph, write ${GALLERY_PREFIX}${argument}.`);
}

async function readStandardInput(): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    pieces.push(piece);
    if ((length += piece.length) >= MOST_BYTES_READ) break;
  }
  return Buffer.concat(pieces);
}

/** A link is only decoded, never fetched. Images of a graph on standard input are in the current folder. */
export async function loadGraphArgument(argument: string, options?: LoadOptions): Promise<LoadedGraph> {
  const path = pathOf(argument);
  if (path !== undefined) return loadGraph(path, options);
  if (argument === '-')
    return loadGraphData(await readStandardInput(), { file: STDIN_LABEL, folder: '.' }, options);
  const { decodeLink } = await import('../graph/link.js');
  return loadGraphData(decodeLink(argument), { file: LINK_LABEL }, options);
}
