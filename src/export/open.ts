/** An export as a list of passes, each of which renders the files of one tile or frame. */

import type { Graph } from '../graph/document.js';
import { distinctProblems, GraphError, type Problem } from '../graph/problem.js';
import { modelFor } from '../render/model.js';
import type { Region } from '../render/types.js';
import { embeddedGraph } from './embed.js';
import { checkGpuSize } from './gpu.js';
import { describeFile, safeName } from './names.js';
import { checkExportOptions, countPasses, isSequence } from './options.js';
import { writePass, type Pass } from './pass.js';
import type { Product, Subject } from './product.js';
import { chooseProducts } from './products.js';
import { openScenes } from './scenes.js';
import { layOutSheet, sheetBands } from './sheet.js';
import type { BandSource } from './stream.js';
import { checkModelExport, texturedModel, writesModel } from './textured.js';
import { cutTiles } from './tiles.js';
import { ExportError, isGpuFormat, type ExportOptions, type OpenSink, type PlannedFile } from './types.js';

const DEFAULT_FPS = 24;
const MAX_FILES = 200_000;
const FRAME_DIGITS = 4;

export interface ExportPass {
  readonly files: readonly PlannedFile[];
  write(open: OpenSink, onProgress?: (fraction: number) => void): Promise<void>;
}

export interface OpenExport {
  readonly passCount: number;
  readonly warnings: readonly Problem[];
  /** The images that the graph read, by path. */
  readonly images: ReadonlyMap<string, Uint8Array>;
  pass(index: number): ExportPass;
}

interface SetOptions {
  /** `mesh` is the model's name. With `isNamed`, file names have the material's. */
  readonly material?: { readonly name: string; readonly mesh: string; readonly isNamed: boolean };
  readonly warn: Subject['warn'];
  productsOf(subject: Subject, tile: Region): Promise<Product[]>;
}

/** The files of one of a model's materials, or with no model, all files. */
async function openSet(graph: Graph, given: ExportOptions, { material, warn, productsOf }: SetOptions) {
  const {
    options,
    first: scene,
    images,
    at: sceneAt,
  } = await openScenes(graph, { ...given, material: material?.name });
  if (scene.outputs.length === 0) {
    throw new GraphError([{ severity: 'error', message: 'The graph has no Output node.' }]);
  }
  const { frames = 1, signal } = options;
  const graphName = safeName(options.name ?? graph.name ?? 'texture');
  const name = material?.isNamed ? `${graphName}_${safeName(material.name)}` : graphName;
  const subject: Subject = { graph, scene, options, name, warn };

  const tiles = cutTiles(scene.region, options);
  const cell = tiles[0]!.region;
  const products = await productsOf(subject, cell);
  const sheet = options.sheet ? layOutSheet(frames, options.sheet) : undefined;
  const animation = options.format === 'apng' ? { frames, fps: options.fps ?? DEFAULT_FPS } : undefined;
  const sequence = isSequence(options);
  const size = { width: cell.width * (sheet?.columns ?? 1), height: cell.height * (sheet?.rows ?? 1) };
  if (isGpuFormat(options.format)) checkGpuSize(size, options, warn);
  const carriesGraph = options.embedGraph !== false && products.some(({ extension }) => extension === 'png');
  const graphText = carriesGraph ? await embeddedGraph(subject, images) : undefined;

  function part(index: number) {
    const firstFrame = Math.floor(index / tiles.length);
    const { region, place } = tiles[index % tiles.length]!;
    const variables = {
      graph: graphName,
      ...(material && { mesh: material.mesh, material: safeName(material.name) }),
      seed: String(options.seed ?? graph.seed),
      ...place,
      ...(sequence && { frame: String(firstFrame).padStart(FRAME_DIGITS, '0') }),
    };
    const files = new Map(
      products.map((product) => {
        const file = describeFile(product.stem, product.extension, {
          ...variables,
          output: safeName(product.output),
        });
        return [product, { ...file, ...size, path: options.path?.(file) ?? file.name }];
      }),
    );

    function pass(onProgress?: (fraction: number) => void): Pass {
      let rows = 0;
      const source: BandSource = {
        frames: animation?.frames ?? 1,
        async *bands(frame, requests, bottomUp) {
          const bands = sheet
            ? sheetBands(sheet, sceneAt, requests, { region, bottomUp })
            : (await sceneAt(firstFrame + frame)).bands(requests, { region, bottomUp });
          for await (const band of bands) {
            signal?.throwIfAborted();
            yield band;
            rows += band.height;
            if (rows < source.frames * size.height) onProgress?.(rows / (source.frames * size.height));
          }
        },
      };
      const making = { sceneAt: () => sceneAt(firstFrame), region, size };
      return { ...making, files, source, graph: graphText, animation };
    }
    return { files, pass };
  }

  await scene.checkSeams();
  return { products, warnings: scene.warnings, images, part };
}

export async function openExport(graph: Graph, options: ExportOptions): Promise<OpenExport> {
  checkExportOptions(options);
  const warnings: Problem[] = [];
  const warn = (message: string) => void warnings.push({ severity: 'warning', message });
  checkModelExport(options, warn);
  const model = await modelFor(options);
  const given = { ...options, mesh: model?.file };
  let glb: Promise<Product> | undefined;
  const productsOf: SetOptions['productsOf'] = writesModel(options)
    ? async (subject) => [await (glb ??= texturedModel({ ...subject, options: given }))]
    : chooseProducts;

  const sets: Awaited<ReturnType<typeof openSet>>[] = [];
  for (const name of model?.materials ?? [undefined]) {
    const mesh = safeName(model?.file.name?.replace(/\.\w+$/, '') || 'model');
    const isNamed = model !== undefined && model.materials.length > 1 && !writesModel(options);
    const material = name === undefined ? undefined : { name, mesh, isNamed };
    sets.push(await openSet(graph, given, { material, warn, productsOf }));
  }
  const passCount = countPasses(options);
  if (passCount * new Set(sets.flatMap(({ products }) => products)).size > MAX_FILES) {
    throw new ExportError(`One export writes at most ${MAX_FILES} files. Use fewer tiles or frames.`);
  }

  function pass(index: number): ExportPass {
    const parts = sets.map(({ part }) => part(index));
    const files = new Map(parts.flatMap((part) => [...part.files]));
    async function write(open: OpenSink, onProgress?: (fraction: number) => void): Promise<void> {
      options.signal?.throwIfAborted();
      const passes = parts.map((part, at) =>
        part.pass((fraction) => onProgress?.((at + fraction) / parts.length)),
      );
      await writePass(files, passes, open);
      onProgress?.(1);
    }
    return { files: [...files.values()], write };
  }

  const all = [...sets.flatMap((set) => set.warnings), ...warnings];
  return {
    passCount,
    warnings: sets.length > 1 ? distinctProblems(all) : all,
    images: sets[0]!.images,
    pass,
  };
}
