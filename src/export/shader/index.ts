/** Writes a graph as a shader. docs/shaders.md says how it works. */

import { platform } from '#platform';
import { Runner } from '../../engine/run/runner.js';
import { pacer } from '../../engine/run/task.js';
import { utf8 } from '../../formats/bytes.js';
import type { Graph } from '../../graph/document.js';
import { matchName, quote, suggest } from '../../graph/names.js';
import { recordOf } from '../../graph/records.js';
import { pool } from '../../render/pool.js';
import { OptionError } from '../../render/options.js';
import { safeName } from '../names.js';
import { bake } from './bake/bake.js';
import { readersOf } from './bake/readers.js';
import { layOut } from './bake/textures.js';
import { cutWarnings, lagWarnings, nodeOf, reasonsOf, SHAPE, sizeWarnings } from './explain.js';
import type { Input } from './inputs.js';
import { findLiveness } from './liveness.js';
import { Names } from './names.js';
import { costOf } from './program/schedule.js';
import { checkShaderOptions, subjectOf } from './subject.js';
import { glsl } from './targets/glsl.js';
import { godot } from './targets/godot.js';
import { hlsl } from './targets/hlsl.js';
import type { Job, Target, Written } from './targets/target.js';
import { wgsl } from './targets/wgsl.js';
import type { Shader, ShaderDescription, ShaderOptions, ShaderTarget, ShaderUniform } from './types.js';

export const TARGETS: Readonly<Record<ShaderTarget, Target>> = { glsl, wgsl, hlsl, godot };

/** Of the progress, the share that finding the uniforms and that baking take. */
const SHARES = { uniforms: 0.3, baking: 0.6 };

const runner = new Runner(pool);

function inputsNamed(names: readonly string[] = [], inputs: readonly Input[], graph: Graph): Set<Input> {
  const known = [...Object.keys(graph.parameters), 'seed', 'time'];
  const matches = names.map((name) => {
    const match = matchName(String(name), known);
    if (match !== undefined) return match;
    throw new OptionError(
      `The graph has no exposed parameter ${quote(name)}.${suggest(String(name), known)}`,
    );
  });
  return new Set(inputs.filter(({ name }) => matches.includes(name)));
}

function describeUniform({ type, value, from, name, range: [min, max] }: Input): ShaderUniform {
  const source = from === 'parameter' ? { parameter: name } : { option: name as 'seed' | 'time' };
  return { type, default: value.length === 1 ? value[0]! : value, ...source, min, max };
}

function describe(job: Job, written: Written, reasons: readonly [string, string][]): ShaderDescription {
  const record = <Value>(entries: Iterable<readonly [string, Value]>) => ({ ...recordOf(entries) });
  return {
    uniforms: record(
      job.uniforms.map((input) => [
        input.identifier,
        { ...describeUniform(input), ...written.uniforms?.get(input) },
      ]),
    ),
    textures: record(job.textures.map(({ identifier, file }) => [identifier, file])),
    baked: [...new Set(reasons.map(([name]) => name))],
    reasons: record(reasons),
    outputs: record(
      job.outputs.map((output) => [
        output.name,
        { ...written.outputs?.get(output), ...costOf(output.routine.body) },
      ]),
    ),
    cost: costOf(job.whole.body),
    size: job.size,
  };
}

/** Finds the uniforms, and gives what is left to do: the baking and the writing. */
export async function planShader(graph: Graph, options: ShaderOptions = {}) {
  checkShaderOptions(graph, options);
  const { signal, threads, onProgress } = options;
  const target = TARGETS[options.target ?? 'glsl'];
  const name = safeName((options.name ?? graph.name) || 'texture');
  const names = new Names();
  const { subject, warnings: ofGraph } = await subjectOf(graph, options, target, names);
  const { inputs, canvas } = subject;
  const pause = pacer(platform, signal);
  const [live, asked] = [options.live, options.bake].map((given) =>
    inputsNamed(given, inputs, subject.graph),
  );
  const liveness = await findLiveness(subject, { live: live!, bake: asked!, pause });
  const { program } = liveness;
  const cost = costOf(program.whole.body);
  const warnings = [...ofGraph, ...lagWarnings(liveness), ...sizeWarnings(cost)];
  const uniforms = inputs.filter((input) => program.uniforms.has(input));
  const others = Object.keys(graph.parameters).filter(
    (key) => !inputs.some((input) => input.from === 'parameter' && input.name === key),
  );
  const reasons = [...reasonsOf(liveness), ...others.map((key): [string, string] => [key, SHAPE])];
  onProgress?.(SHARES.uniforms);

  async function write(): Promise<Shader> {
    const size = [canvas.width, canvas.height] as const;
    const baker = { program, runner, options: { signal, threads, made: new Map() } };
    const contents = await bake(baker, size, (share) =>
      onProgress?.(SHARES.uniforms + SHARES.baking * share),
    );
    const { textures: pictures, placements } = layOut(contents);
    const textures = pictures.map(({ holds }) => {
      const identifier = names.take('u_', nodeOf(holds[0]!) ?? 'baked');
      return { identifier, file: `${name}${identifier.slice(1)}.png` };
    });
    const { outputs, whole } = program;
    const job = {
      name,
      size,
      outputs,
      whole,
      uniforms,
      textures,
      names,
      readers: readersOf(contents, placements),
    };
    const written = target.write(job);
    const description = describe(job, written, reasons);
    const main = `${name}.${target.extension}`;
    const texts = [
      [main, written.source],
      [`${main}.json`, `${JSON.stringify(description, undefined, 2)}\n`],
      ...(written.others ?? []),
    ];
    const files = texts.map(([file, text]) => ({ name: file!, bytes: utf8(text!) }));
    for (const [index, { file }] of textures.entries()) {
      await pause();
      files.push({ name: file, bytes: pictures[index]!.encode() });
    }
    onProgress?.(1);
    return {
      ...description,
      source: written.source,
      files,
      warnings: [...warnings, ...cutWarnings(contents)],
    };
  }
  return {
    uniforms: uniforms.map((input) => input.name),
    reasons,
    cost,
    warnings,
    write,
  };
}

export async function exportShader(graph: Graph, options?: ShaderOptions): Promise<Shader> {
  return (await planShader(graph, options)).write();
}
