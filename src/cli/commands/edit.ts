import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { isPng } from '../../formats/png/chunk.js';
import { GraphError, isError } from '../../graph/problem.js';
import { readGraph } from '../../graph/read/read.js';
import { serializeGraph } from '../../graph/serialize.js';
import { builtinNodes } from '../../nodes/registry.js';
import type { RenderOptions } from '../../render/types.js';
import { fixedGraph, graphFile, type EditedGraph } from '../editor-server/edited-graph.js';
import { openBrowser } from '../editor-server/open-browser.js';
import { servedModel, type ServedModel } from '../editor-server/served-model.js';
import { serveEditor } from '../editor-server/server.js';
import { UsageError } from '../../files/errors.js';
import { GALLERY_PREFIX } from '../../files/gallery.js';
import { readGraphFile } from '../../files/load-graph.js';
import { codeOf } from '../../files/system-error.js';
import { addMeshFlags, onlyMesh, type MeshFlags } from '../../flags/mesh-flags.js';
import { integerIn } from '../../flags/values.js';
import { loadGraphArgument, pathOf } from '../graph-argument.js';
import { GRAPH_ARGUMENT_HELP } from '../graph-help.js';
import { interruptibly } from '../interrupt.js';
import { print, printNote } from '../terminal.js';

/** A browser keeps autosaves by port, so the same one is tried first each time. */
const USUAL_PORT = 7466;

const EXAMPLES = `
Examples:
  texloom edit                    the editor, on your last graph or the gallery
  texloom edit rock.json          Ctrl+S saves to rock.json, which need not exist yet
  texloom edit gallery:island     a copy of a graph from the gallery
  texloom edit wood.json --mesh chair.glb
  texloom edit rock.json --port 0 --no-open`;

interface Flags extends MeshFlags, Pick<RenderOptions, 'material' | 'unwrap' | 'bakeSize'> {
  readonly port?: number;
  readonly open: boolean;
}

async function copyOf(argument: string): Promise<EditedGraph> {
  const { graph, name = 'untitled' } = await loadGraphArgument(argument);
  return fixedGraph(serializeGraph(graph), `${name}.json`, pathOf(argument));
}

/** A graph with errors opens, to be mended. One that the editor could not hold whole is refused. */
async function openArgument(argument: string): Promise<EditedGraph> {
  if (pathOf(argument) !== argument) return copyOf(argument);
  if (!existsSync(argument) && extname(argument).toLowerCase() === '.json') {
    printNote(`${argument} does not exist yet. Saving will create it.`);
    return graphFile(resolve(argument));
  }
  const bytes = readGraphFile(argument);
  if (isPng(bytes)) return copyOf(argument);
  const { graph, problems } = readGraph(bytes, builtinNodes, { file: argument });
  if (!graph && bytes.length > 0) throw new GraphError(problems.filter(isError));
  return graphFile(resolve(argument));
}

async function listen(port: number | undefined, graph?: EditedGraph, model?: ServedModel): Promise<string> {
  try {
    return await serveEditor(port ?? USUAL_PORT, graph, model);
  } catch (error) {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'is not allowed' }[codeOf(error) ?? ''];
    if (!cause) throw error;
    if (port === undefined) return serveEditor(0, graph, model);
    throw new Error(`Port ${port} ${cause}. Choose another, or --port 0 for any free one.`, { cause: error });
  }
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  if (argument === '') throw new UsageError(`The graph's name is empty. Try ${GALLERY_PREFIX}island.`);
  const graph = argument === undefined ? undefined : await openArgument(argument);
  const url = await listen(flags.port, graph, await servedModel(onlyMesh(flags), flags));
  print(url);
  printNote('The editor is running at that address. Ctrl-C stops it.');
  if (flags.open) openBrowser(url);
  await interruptibly(() => new Promise(() => {}));
}

export function define(command: Command): void {
  command
    .description('open the editor in a browser')
    .argument('[graph]', GRAPH_ARGUMENT_HELP)
    .option('--port <N>', `0 picks a free one (default: ${USUAL_PORT} if it is free)`, integerIn(0, 65535))
    .option('--no-open', 'only print the URL');
  addMeshFlags(command).addHelpText('after', EXAMPLES).action(run);
}
