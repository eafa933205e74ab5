/** Sprite sheets: frames side by side in reading order, with the cells after the last left at zero. */

import { platform } from '#platform';
import { SAMPLE_BYTES } from '../engine/pixel-layout.js';
import { BAND_ROWS } from '../formats/band.js';
import type { Band, PictureRequest, Region, Scene } from '../render/types.js';
import { ExportError } from './types.js';

const MAX_SHELF_BYTES = 2 ** 31;

export interface Sheet {
  readonly frames: number;
  readonly columns: number;
  readonly rows: number;
}

export function layOutSheet(frames: number, wanted: true | number): Sheet {
  const columns = wanted === true ? Math.ceil(Math.sqrt(frames)) : wanted;
  return { frames, columns, rows: Math.ceil(frames / columns) };
}

/** Gives the sheet as a scene gives one picture. Holds one row of frames in memory. */
export async function* sheetBands(
  { frames, columns, rows }: Sheet,
  sceneAt: (frame: number) => Promise<Scene>,
  requests: readonly PictureRequest[],
  { region, bottomUp }: { region: Region; bottomUp: boolean },
): AsyncGenerator<Band> {
  const unencoded = requests.map(({ channels, sample }) => ({ channels, sample }));
  const cellBytes = requests.map(
    ({ channels, sample }) => region.width * channels.length * SAMPLE_BYTES[sample],
  );
  const rowBytes = cellBytes.map((bytes) => bytes * columns);

  if (rowBytes.reduce((sum, bytes) => sum + bytes * region.height, 0) > MAX_SHELF_BYTES) {
    throw new ExportError(
      `One row of a sheet's frames may take at most ${MAX_SHELF_BYTES / 2 ** 30} GB. Use fewer columns.`,
    );
  }

  async function renderShelf(shelf: number): Promise<Uint8Array[]> {
    const pictures = rowBytes.map((bytes) => new Uint8Array(bytes * region.height));
    for (let column = 0; column < Math.min(columns, frames - shelf * columns); column++) {
      const scene = await sceneAt(shelf * columns + column);
      for await (const band of scene.bands(unencoded, { region })) {
        cellBytes.forEach((bytes, index) => {
          for (let y = 0; y < band.height; y++) {
            const row = band.pictures[index]![0]!.subarray(y * bytes, (y + 1) * bytes);
            pictures[index]!.set(row, ((band.y + y) * columns + column) * bytes);
          }
        });
      }
    }
    return pictures;
  }

  const inOrder = (count: number) =>
    Array.from({ length: count }, (_, at) => (bottomUp ? count - 1 - at : at));
  let current = { shelf: -1, pictures: [] as Uint8Array[] };
  for (const strip of inOrder(Math.ceil((rows * region.height) / BAND_ROWS))) {
    const band = {
      y: strip * BAND_ROWS,
      height: Math.min(BAND_ROWS, rows * region.height - strip * BAND_ROWS),
    };
    const packed = rowBytes.map((bytes) => new Uint8Array(bytes * band.height));
    for (const row of inOrder(band.height)) {
      const [shelf, y] = [Math.floor((band.y + row) / region.height), (band.y + row) % region.height];
      if (shelf !== current.shelf) current = { shelf, pictures: await renderShelf(shelf) };
      rowBytes.forEach((bytes, index) => {
        packed[index]!.set(current.pictures[index]!.subarray(y * bytes, (y + 1) * bytes), row * bytes);
      });
    }
    const pictures = requests.map(async ({ encoding }, index) =>
      encoding ? platform.encode(encoding, packed[index]!, band) : [packed[index]!],
    );
    yield { ...band, pictures: await Promise.all(pictures) };
  }
}
