import { BAND_ROWS } from '../band.js';
import { bigEndian, utf8, viewOf } from '../bytes.js';
import { joinAdler32, type Checksum } from '../checksums.js';
import { ZLIB_HEADER, zlibTrailer } from '../deflate/index.js';
import { encodingOf, type PictureLayout, type PictureWriter } from '../writer.js';
import { GRAPH_KEYWORD, PNG_SIGNATURE, pngChunk } from './chunk.js';
import { dataChunk } from './strip.js';

export interface PngOptions extends PictureLayout {
  /** Tags the picture as sRGB. Data maps stay untagged, so that no reader converts them. */
  readonly color?: boolean;
  /** The text of the graph that made the picture. */
  readonly graph?: string;
  readonly crc32?: Checksum;
  readonly animation?: { readonly frames: number; readonly fps: number };
}

/** By number of channels, from 1. */
const COLOR_TYPES = [0, 4, 2, 6];
const MAX_DELAY_TERM = 0xffff;

function header({
  width,
  height,
  channels,
  depth,
  color,
  graph,
  animation,
  crc32,
}: PngOptions): Uint8Array[] {
  const chunks = [PNG_SIGNATURE.slice() as Uint8Array];
  const add = (type: string, ...parts: Uint8Array[]) => chunks.push(pngChunk(type, parts, crc32));
  add('IHDR', bigEndian(4, [width, height]), Uint8Array.of(depth, COLOR_TYPES[channels - 1]!, 0, 0, 0));
  if (color) add('sRGB', Uint8Array.of(0));
  if (animation) add('acTL', bigEndian(4, [animation.frames, 0]));
  // After the keyword: not compressed, no language and no translated keyword.
  if (graph !== undefined) add('iTXt', utf8(`${GRAPH_KEYWORD}\0\0\0\0\0`), utf8(graph));
  return chunks;
}

/** A frame that replaces the whole picture and lasts 1 / fps seconds. */
function frameControl(sequence: number, { width, height }: PictureLayout, fps: number): Uint8Array {
  const ticks = Number.isInteger(fps) ? 1 : Math.min(MAX_DELAY_TERM, Math.floor(MAX_DELAY_TERM / fps));
  return pngChunk('fcTL', [
    bigEndian(4, [sequence, width, height, 0, 0]),
    bigEndian(2, [ticks, Math.round(ticks * fps), 0]),
  ]);
}

/** Joins strips that were deflated apart into one zlib stream for each frame. */
export function pngWriter(options: PngOptions): PictureWriter {
  const { crc32 } = options;
  const strips = Math.ceil(options.height / BAND_ROWS);
  // A later frame numbers its chunks: control, the stream's header, the strips, the stream's trailer.
  const sequence = (frame: number, chunk: number) =>
    frame === 0 ? undefined : 1 + (frame - 1) * (strips + 3) + chunk;
  let adler = 1;

  return {
    sample: options.depth === 8 ? 'u8' : 'u16be',
    encoding: (frame) => ({ ...encodingOf('png', options), sequence: sequence(frame, 2) }),
    start(frame) {
      adler = 1;
      const chunks = frame === 0 ? header(options) : [];
      if (options.animation)
        chunks.push(frameControl(sequence(frame, 0) ?? 0, options, options.animation.fps));
      return [...chunks, dataChunk(ZLIB_HEADER, sequence(frame, 1), crc32)];
    },
    band(chunks) {
      for (let index = 0; index < chunks.length; index += 2) {
        const summary = viewOf(chunks[index]!);
        adler = joinAdler32(adler, summary.getUint32(0), summary.getUint32(4));
      }
      return chunks.filter((_, index) => index % 2 === 1);
    },
    end(frame) {
      const trailer = dataChunk(zlibTrailer(adler), sequence(frame, strips + 2), crc32);
      return frame + 1 < (options.animation?.frames ?? 1)
        ? [trailer]
        : [trailer, pngChunk('IEND', [], crc32)];
    },
  };
}
