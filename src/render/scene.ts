/** Joins a graph, the nodes, the engine and the platform. Everything that renders goes through a Scene. */

import { Canvas, DEFAULT_MAX_COST } from '../engine/canvas.js';
import { pack } from '../engine/compile/pack.js';
import type { Plan } from '../engine/compile/plan.js';
import type { Rect } from '../engine/compile/stage.js';
import { isColor, isOpaque, srgbToLinear, toColor, toValue, type Pixel } from '../engine/expr/color.js';
import { float, type Float } from '../engine/expr/values.js';
import { isLarge, Runner, type RunOptions } from '../engine/run/runner.js';
import { BAND_ROWS } from '../formats/band.js';
import type { Graph } from '../graph/document.js';
import type { FlatGraph, FlatNode, FlatWire } from '../graph/flatten/types.js';
import { flattenGraph } from '../graph/flatten/flatten.js';
import { locateProblem } from '../graph/read/locate.js';
import { matchName, quote, suggest } from '../graph/names.js';
import { GraphError, type Problem } from '../graph/problem.js';
import { builtinNodes } from '../nodes/registry.js';
import { loadFiles } from './files.js';
import { surfaceFor } from './model.js';
import { OptionError, resolveOptions } from './options.js';
import { pool } from './pool.js';
import { mentionsSeam } from './seams/suspects.js';
import { seamsOf } from './seams/verdict.js';
import type { ChannelRequest, PictureRequest, RenderOptions, Scene, Source, SourceInfo } from './types.js';

/** Settings for the editor and for tests. */
export interface SceneInternals {
  /** Leaves broken nodes out, with all that is downstream of them, instead of refusing the graph. */
  readonly lenient?: boolean;
  readonly spareCores?: number;
  readonly tile?: RunOptions['tile'];
  readonly unrollBudget?: number;
  /** Filters only sample their source, which is quick in a small render and may miss fine detail. */
  readonly draft?: boolean;
  /** The size at which a feature one pixel wide counts in filters, in place of 1024. */
  readonly detail?: number;
  /** A model is baked as for a square render of this size, so that previews of all sizes share one bake. */
  readonly modelSize?: number;
}

const runner = new Runner(pool);

/** The most floats in one array that every JavaScript engine allows. */
const MAX_ARRAY_LENGTH = 2 ** 30;

function outputName(flat: FlatGraph, name: string): string {
  const names = [...flat.outputs.keys()];
  const match = matchName(name, names);
  if (match === undefined)
    throw new OptionError(`The graph has no output ${quote(name)}.${suggest(name, names)}`);
  return match;
}

function locateSource(flat: FlatGraph, source: Source): { wire?: FlatWire; output?: FlatNode } {
  if (typeof source === 'string') {
    const output = flat.outputs.get(outputName(flat, source))!;
    return { wire: output.inputs.source, output };
  }
  const wire = flat.wireAt(source.path, source.port);
  if (!wire)
    throw new GraphError([
      { severity: 'error', message: 'It has nothing to show.', node: source.path.at(-1) },
    ]);
  return { wire: { ...wire, map: source.map } };
}

function channelOf(
  pixel: Pixel,
  { part, invert, linear, premultiply }: Exclude<ChannelRequest, number>,
): Float {
  let value = part === 'value' ? toValue(pixel) : toColor(pixel)[part];
  if (invert) value = value.oneMinus();
  if (linear) value = srgbToLinear(value);
  return premultiply ? value.mul(toColor(pixel).a) : value;
}

export async function openScene(
  graph: Graph,
  options: RenderOptions = {},
  internals: SceneInternals = {},
): Promise<Scene> {
  const {
    registry = builtinNodes,
    maxCost = DEFAULT_MAX_COST,
    backend,
    onBackend,
    threads,
    signal,
    onProgress,
  } = options;
  const { region, ...settings } = resolveOptions(graph, options);
  const flat = flattenGraph(graph, registry, options.set, { ...internals, look: options.look });
  const outputs = [...new Set(options.outputs?.map((name) => outputName(flat, name)) ?? flat.outputs.keys())];
  const vertexSpacing = settings.vertices ? 1 / Math.max(1, settings.width - 1) : undefined;
  const files = await loadFiles(flat.nodes, registry, options.readImage, vertexSpacing);
  const { unrollBudget, tile, spareCores } = internals;
  const detail = internals.draft ? 0 : internals.detail;
  const model = await surfaceFor(options, settings, internals.modelSize);
  const setup = { model, ...settings, tileable: graph.tileable, files, maxCost, unrollBudget, detail };
  const canvas = new Canvas(setup);
  const run: RunOptions = { backend, onBackend, threads, signal, onProgress, tile, spareCores };
  const locate = (problem: Problem) => locateProblem(graph, problem);

  function build<T>(source: Source | undefined, make: () => T): T {
    const { wire, output } = source === undefined ? {} : locateSource(flat, source);
    try {
      return canvas.build(output ?? wire?.node, make);
    } catch (error) {
      throw error instanceof GraphError ? new GraphError(error.problems.map(locate)) : error;
    }
  }

  function pixelOf(source: Source): Pixel {
    const { wire, output } = locateSource(flat, source);
    return canvas.pixelOf(wire, options.lod ?? Number(output?.params.lod ?? 1));
  }

  function describe(source: Source): SourceInfo {
    const pixel = build(source, () => pixelOf(source));
    const depth = (locateSource(flat, source).output?.params.depth ?? 8) as SourceInfo['depth'];
    const normal = isColor(pixel) ? pixel.normal : undefined;
    return { channels: isColor(pixel) ? 4 : 1, opaque: isOpaque(pixel), depth, ...(normal && { normal }) };
  }

  function plan(pictures: readonly PictureRequest[], rect?: Rect): Plan {
    const first = pictures.flatMap(({ channels }) => channels).find((channel) => typeof channel !== 'number');
    const channel = (request: ChannelRequest) =>
      typeof request === 'number' ? float(request) : channelOf(pixelOf(request.source), request);
    const stores = () => pictures.map(({ channels, sample }) => pack(channels.map(channel), sample));
    return build(first?.source, () => canvas.plan(stores(), rect && (tile?.sweeps ?? isLarge(rect))));
  }

  function asFloats(source: Source): PictureRequest {
    const parts = describe(source).channels === 1 ? (['value'] as const) : (['r', 'g', 'b', 'a'] as const);
    return { channels: parts.map((part) => ({ source, part })), sample: 'f32' };
  }

  function arrayFor(source: Source, channels: number, given: Float32Array | undefined): Float32Array {
    const length = region.width * region.height * channels;
    const size = `${region.width}×${region.height} pixels of ${channels} ${channels === 1 ? 'channel' : 'channels'}`;
    if (length > MAX_ARRAY_LENGTH)
      throw new OptionError(`${size} do not fit in one array. Render regions, or export to a file.`);
    if (given === undefined) return new Float32Array(length);
    if (given[Symbol.toStringTag] === 'Float32Array' && given.length === length) return given;
    throw new OptionError(
      `The buffer for ${quote(source)} must be a Float32Array of length ${length}, for ${size}.`,
    );
  }

  // On a model, the canvas's edges do not meet.
  let seams: Problem[] | undefined = model && [];

  async function checkSeams(sources: readonly Source[] = outputs): Promise<void> {
    if (graph.tileable || model) sources.forEach(describe);
    if (!graph.tileable || model) return;
    const ends = sources.flatMap((source) => locateSource(flat, source).wire ?? []);
    const chosen = { registry, values: [sources, options.set, options.look] };
    const { periodic } = canvas;
    seams = await seamsOf({ graph, flat, ends, periodic, settings: chosen, canvas: setup, runner, signal });
  }

  return {
    width: settings.width,
    height: settings.height,
    region,
    outputs,
    get warnings() {
      const standing = canvas.warnings.filter(({ message }) => !seams || !mentionsSeam(message));
      const ofModel = (model?.warnings ?? []).map((message): Problem => ({ severity: 'warning', message }));
      return [...flat.warnings, ...ofModel, ...[...standing, ...(seams ?? [])].map(locate)];
    },
    checkSeams,
    describe,
    fingerprint: (source) => plan([asFloats(source)]).stages.at(-1)!.hash,
    cost: (source) => plan([asFloats(source)]).cost,

    async images(sources, into = []) {
      const pictures = sources.map(asFloats);
      const planned = plan(pictures, region);
      const results = pictures.map(({ channels: { length } }, index) => ({
        width: region.width,
        height: region.height,
        channels: length as 1 | 4,
        data: arrayFor(sources[index]!, length, into[index]),
      }));
      await runner.fill(
        planned,
        region,
        results.map(({ data }) => data),
        run,
      );
      return results;
    },

    async *bands(pictures, { region: rect = region, bottomUp } = {}) {
      const encodings = pictures.map(({ encoding }) => encoding);
      const bands = runner.bands(plan(pictures, rect), rect, {
        ...run,
        encodings,
        bottomUp,
        rowMultiple: BAND_ROWS,
      });
      for await (const { band, chunks } of bands)
        yield { y: band.y - rect.y, height: band.height, pictures: chunks };
    },
  };
}
