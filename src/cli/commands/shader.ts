import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { costText, reasonLines } from '../../export/shader/summary.js';
import { SHADER_TARGETS, type Shader, type ShaderTarget } from '../../export/shader/types.js';
import { writeFileAtomically } from '../../files/atomic.js';
import { isExistingFolder, STANDARD_OUTPUT } from '../../files/destination.js';
import { UsageError } from '../../files/errors.js';
import { checkNotImage, pathKey } from '../../files/export-files.js';
import { asOnDisk } from '../../files/spelling.js';
import { addLimitFlags, type RenderFlags } from '../../flags/render-flags.js';
import { collect, collectSetting, integerIn, numberIn, oneOf, parseSize } from '../../flags/values.js';
import { MAX_SEED } from '../../graph/limits.js';
import { distinctProblems } from '../../graph/problem.js';
import { reportError } from '../errors.js';
import { labelOf, loadGraphArgument, pathOf } from '../graph-argument.js';
import { GRAPH_ARGUMENT_HELP } from '../graph-help.js';
import { createProgressBar } from '../progress.js';
import { print, printJson, printNote, printProblems } from '../terminal.js';

const EXAMPLES = `
Beside the shader go a .json file that describes it, and the textures of what needs a buffer, such as a blur.

Examples:
  texloom shader rock.json --target glsl -o rock.glsl
  texloom shader gallery:lava --target godot -o my-game/materials/
  texloom shader gallery:brick-wall --target hlsl --output albedo --output normal
  texloom shader gallery:brick-wall --target wgsl --live wear --bake seed`;

const EXTENSIONS: Readonly<Record<ShaderTarget, string>> = {
  glsl: 'glsl',
  wgsl: 'wgsl',
  hlsl: 'hlsl',
  godot: 'gdshader',
};

interface Flags extends RenderFlags {
  readonly target?: ShaderTarget;
  readonly out?: string;
  readonly live?: readonly string[];
  readonly bake?: readonly string[];
  readonly json?: boolean;
}

function destinationOf({ out = '.', target, json }: Flags): {
  folder: string;
  name?: string;
  target?: ShaderTarget;
} {
  if (out === '') throw new UsageError('-o is empty. Give it a file or a folder.');
  if (out === STANDARD_OUTPUT && json)
    throw new UsageError('With -o -, standard output is the shader, so --json cannot work.');
  const extension = /[/\\]$/.test(out) || isExistingFolder(out) ? '' : extname(out);
  if (extension === '') return { folder: out, target };
  const implied = SHADER_TARGETS.find((one) => `.${EXTENSIONS[one]}` === extension);
  if (!implied || (target && implied !== target)) {
    const endings = (target ? [target] : SHADER_TARGETS).map((one) => `.${EXTENSIONS[one]}`).join(' or ');
    throw new UsageError(
      `The shader's file must end in ${endings}, not ${extension}. End a folder's name with /.`,
    );
  }
  return { folder: dirname(out), name: basename(out, extension), target: implied };
}

function summaryOf({ uniforms, reasons, outputs, cost }: Shader): string[] {
  const each = Object.entries(outputs).map(([name, own]) => `  ${name} alone: ${costText(own)}`);
  return [
    `Uniforms: ${Object.keys(uniforms).join(', ') || 'none'}`,
    ...reasonLines(Object.entries(reasons)),
    ...(Object.values(reasons).some((reason) => reason.includes('texture'))
      ? [
          'To keep such a parameter a uniform, leave outputs out with --output, or let the texture lag with --live NAME.',
        ]
      : []),
    `Cost per pixel: ${costText(cost)}`,
    ...(each.length > 1 ? each : []),
  ];
}

async function writeShader(
  argument: string,
  flags: Flags,
  { folder, ...named }: ReturnType<typeof destinationOf>,
): Promise<void> {
  const [label, source] = [labelOf(argument), pathOf(argument)];
  const { graph, name, readImage, warnings } = await loadGraphArgument(argument, flags);
  const { exportShader } = await import('../../export/shader/index.js');
  const { seed, set, look, time, live, bake, threads, maxCost } = flags;
  const images: string[] = [];
  const bar = createProgressBar(label);
  const shader = await exportShader(graph, {
    ...{ seed, set, look, time, live, bake, threads, maxCost, name, ...flags.size, ...named },
    outputs: flags.output,
    onProgress: bar.update,
    readImage: (path) => (images.push(asOnDisk(resolve(dirname(source ?? '.'), path))), readImage(path)),
  }).finally(bar.clear);
  const problems = distinctProblems(
    [...warnings, ...shader.warnings].map((problem) => ({ ...problem, file: problem.file ?? label })),
  );
  printProblems(problems);

  const files =
    folder === STANDARD_OUTPUT
      ? []
      : shader.files.map(({ name, bytes }) => ({ path: join(folder, name), bytes }));
  if (folder === STANDARD_OUTPUT) {
    if (Object.keys(shader.textures).length > 0)
      throw new UsageError('This shader needs textures, so give -o a file or a folder.');
    process.stdout.write(shader.source);
  }
  for (const { path } of files) {
    checkNotImage(path, images);
    if (source !== undefined && pathKey(source) === pathKey(path))
      throw new UsageError(`${path} is the graph itself. Write to another folder with -o.`);
  }
  for (const { path, bytes } of files) await writeFileAtomically(path, bytes);
  const paths = files.map(({ path }) => path);
  if (flags.json)
    return printJson({ ...shader, source: undefined, warnings: undefined, files: paths, problems });
  for (const path of paths) print(path);
  summaryOf(shader).forEach((line) => printNote(line));
}

async function run(argument: string, flags: Flags): Promise<void> {
  let file: string | undefined;
  try {
    const destination = destinationOf(flags);
    file = labelOf(argument);
    await writeShader(argument, flags, destination);
  } catch (error) {
    const problems = reportError(error, file);
    if (flags.json) printJson({ files: [], problems });
  }
}

export function define(command: Command): void {
  command
    .description('write a graph as a shader, with its exposed parameters as uniforms')
    .argument('<graph>', GRAPH_ARGUMENT_HELP)
    .option(
      '--target <LANGUAGE>',
      `${SHADER_TARGETS.join(', ')} (default: by the ending of -o, or glsl)`,
      oneOf(SHADER_TARGETS),
    )
    .option('-o, --out <PATH>', 'a file, a folder, or - for standard output (default: this folder)')
    .option(
      '--live <NAME>',
      'keep a uniform although a baked texture does not follow it; may be repeated',
      collect,
    )
    .option(
      '--bake <NAME>',
      'make a constant of an exposed parameter, seed or time; may be repeated',
      collect,
    )
    .option('--json', 'print the files, the description and the problems as JSON')
    .helpOption('-h, --help', 'show this help')
    .optionsGroup('Picture:')
    .option('--output <NAME>', 'write only this output; may be repeated', collect)
    .option('--size <N|WxH>', 'in pixels, for baked textures, anti-aliasing and slopes', parseSize)
    .option('--seed <N>', "replace the graph's seed", integerIn(0, MAX_SEED))
    .option('--look <NAME>', "use one of the graph's named sets of parameter values")
    .option('--set <NAME=VALUE>', 'set node.param or an exposed parameter; may be repeated', collectSetting)
    .option('--time <T>', 'what the Time node gives, 0 to 1', numberIn(0, 1))
    .option('--threads <N>', 'for baking (default: every core)', integerIn(1));
  addLimitFlags(command).addHelpText('after', EXAMPLES).action(run);
}
