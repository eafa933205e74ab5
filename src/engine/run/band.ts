import type { BackendName } from '../backends/backend.js';
import { paddedWidth, type Rect } from '../compile/stage.js';
import type { Pause } from '../expr/binding.js';
import { cached } from '../../graph/records.js';
import { Machine } from './machine.js';
import { Sweep } from './sweep.js';
import type { BandChunks, Host, Task } from './task.js';

/** Takes a store's rows, which are valid only until it returns. */
export type RowReader = (store: number, band: Rect, rows: Uint8Array) => void;

const machines: Partial<Record<BackendName, Machine>> = {};

const sweeps = new WeakMap<object, Sweep>();

/** Frees what a task's bands have left for the next. None may be under way. */
export function endTask(task: object): void {
  sweeps.get(task)?.release();
}

let spares: ArrayBuffer[] = [];

/** Keeps a band's buffers for later bands: the first write to fresh memory takes many times as long as a copy. */
export function recycle(buffers: readonly ArrayBuffer[]): void {
  spares = [...buffers, ...spares.slice(0, buffers.length)];
}

function copyOf(rows: Uint8Array): Uint8Array {
  const index = spares.findIndex(({ byteLength }) => byteLength === rows.length);
  if (index < 0) return rows.slice();
  const copy = new Uint8Array(spares.splice(index, 1)[0]!);
  copy.set(rows);
  return copy;
}

/** Renders a band on this thread, a tile at a time. With `read`, the rows go there and no chunks come back. */
export async function renderBand(
  task: Task,
  band: Rect,
  host: Host,
  pause: Pause,
  read?: RowReader,
): Promise<BandChunks> {
  const machine = (machines[task.backend] ??= new Machine(task.backend, host.mapCode));
  const { heap } = machine;
  const last = task.stages.length - 1;
  const { stores } = task.stages[last]!.program;
  const padded = paddedWidth(band.width);
  const sizes = stores.map(({ bytes }) => padded * bytes * band.height);
  const memory = heap.allocate(sizes.reduce((total, size) => total + size, 0));
  let end = memory.address;
  const starts = sizes.map((size) => (end += size) - size);
  const sweep = task.tile.sweeps ? cached(sweeps, task, () => new Sweep(machine, task)) : undefined;
  const tileWidth = sweep ? band.width : task.tile.width;

  try {
    for (let y = 0; y < band.height; y += task.tile.height) {
      for (let x = 0; x < band.width; x += tileWidth) {
        await pause();
        const [width, height] = [
          Math.min(tileWidth, band.width - x),
          Math.min(task.tile.height, band.height - y),
        ];
        const targets = stores.map(({ bytes }, index) => ({
          address: starts[index]! + (y * padded + x) * bytes,
          stride: padded * bytes,
        }));
        const tile = { x: band.x + x, y: band.y + y, width, height };
        for (const _piece of sweep?.run(tile, targets) ?? machine.run(task, last, tile, targets))
          await pause();
      }
    }

    const chunks = stores.map(async ({ bytes }, index) => {
      const [start, stride, length] = [starts[index]!, padded * bytes, band.width * bytes];
      for (let y = 1; y < band.height && stride > length; y++) {
        heap.bytes.copyWithin(start + y * length, start + y * stride, start + y * stride + length);
      }
      const rows = heap.bytes.subarray(start, start + length * band.height);
      const encoding = task.encodings[index];
      if (encoding !== undefined)
        return host.encode(encoding, rows, { y: band.y - task.top, height: band.height });
      read?.(index, band, rows);
      return read ? [] : [copyOf(rows)];
    });
    return Promise.all(chunks);
  } finally {
    heap.release(memory);
  }
}
