import { platform } from '#platform';
import type { PngOptions } from '../formats/png/writer.js';
import { TRAITS } from './picture.js';
import type { Making, Product } from './product.js';
import { memorySink, streamPictures, type BandSource } from './stream.js';
import type { OpenSink, PlannedFile, Sink } from './types.js';

/** The files of one tile or frame, which are rendered together. */
export interface Pass
  extends Pick<Making, 'sceneAt' | 'region' | 'size'>, Pick<PngOptions, 'graph' | 'animation'> {
  readonly files: ReadonlyMap<Product, PlannedFile>;
  readonly source: BandSource;
}

/** The encoded pictures that go into a product's file. */
type Gathered = Map<Product, (readonly Uint8Array[])[]>;

async function fill(pass: Pass, sinks: ReadonlyMap<Product, Sink>, gathered: Gathered): Promise<void> {
  const { size, animation } = pass;
  const parts = [...pass.files.keys()].map((product) => ({
    product,
    sink: sinks.get(product)!,
    earlier: gathered.get(product) ?? [],
    embedded: product.assemble ? product.pictures.map(memorySink) : [],
  }));
  const streams = parts.flatMap(({ product, sink, earlier, embedded }) =>
    product.pictures.map(({ format, channels, depth, color, blocks }, index) => {
      const graph = product.assemble ? undefined : pass.graph;
      return {
        channels,
        writer: TRAITS[format].writer({
          ...size,
          channels: channels.length,
          depth,
          color,
          blocks,
          graph,
          animation,
          crc32: platform.crc32,
        }),
        sink: embedded[index] ?? sink,
        onPixels: sink.pixels && ((rows: Uint8Array) => sink.pixels?.(earlier.length + index, rows)),
      };
    }),
  );
  await streamPictures(streams, pass.source);
  for (const { product, earlier, embedded } of parts)
    gathered.set(product, [...earlier, ...embedded.map(({ chunks }) => chunks)]);
}

/**
 * Writes the files of a pass for each of a model's materials, or of the only one. No file is closed until all
 * are whole, so a failure does not leave new maps beside old ones.
 */
export async function writePass(
  files: Pass['files'],
  passes: readonly Pass[],
  open: OpenSink,
): Promise<void> {
  const sinks = new Map<Product, Sink>();
  try {
    for (const [product, file] of files) sinks.set(product, await open(file));
    const gathered: Gathered = new Map();
    for (const pass of passes) await fill(pass, sinks, gathered);
    const pathOf = (product: Product) => files.get(product)!.path;
    for (const [product, sink] of sinks) {
      const pass = passes.find((each) => each.files.has(product))!;
      await product.assemble?.(gathered.get(product)!, { ...pass, sink, pathOf });
    }
    for (const [product, sink] of sinks) {
      await sink.close();
      sinks.delete(product);
    }
  } catch (error) {
    await Promise.allSettled([...sinks.values()].map(async (sink) => sink.abort()));
    throw error;
  }
}
