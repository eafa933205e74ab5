import type { Command } from 'commander';
import { addMeshFlags } from '../../flags/mesh-flags.js';
import { addRenderFlags } from '../../flags/render-flags.js';
import { prepareThreads } from '../../render/pool.js';
import { GRAPH_ARGUMENT_HELP } from '../graph-help.js';
import type { Flags } from '../render-graphs.js';

const EXAMPLES = `
-o is a file where it ends in an image extension, and otherwise a folder that gets
<graph>_<output>.<ext>. It may contain {graph} {output} {seed} {frame} {x} {y},
and with a model {mesh} {material}.

Examples:
  texloom render gallery:island -o island.png
  texloom render rock.json --size 4096 -o maps/
  texloom render rock.json --output height --depth 16 --seed 7 -o "rock_{seed}.png"
  texloom render rock.json --set noise.frequency=8 --set wear=0.3 --watch
  texloom render rock.json --preset godot -o project/materials/
  texloom render wood.json --mesh chair.glb --preset gltf -o wooden-chair.glb
  texloom render land.json --preset unreal --vertices --size 2017 --tiles 2x2
  texloom render fire.json --frames 48 --format apng
  texloom render picture.png --size 8k -o large.png`;

/** Workers start while this thread loads the engine. */
async function run(graphs: string[], flags: Flags): Promise<void> {
  const { size, region, threads } = flags;
  if (size && !region) prepareThreads(size.width * (size.height ?? size.width), threads);
  await (await import('../render-graphs.js')).run(graphs, flags);
}

export function define(command: Command): void {
  command
    .description('render graphs to image files')
    .argument('<graph...>', GRAPH_ARGUMENT_HELP)
    .option('-o, --out <PATH>', 'a file, a folder, or - for standard output (default: this folder)')
    .option('--watch', 'render again whenever a graph or one of its images changes')
    .option('--json', 'print the files and problems as JSON')
    .helpOption('-h, --help', 'show this help');
  addRenderFlags(addMeshFlags(command)).addHelpText('after', EXAMPLES).action(run);
}
