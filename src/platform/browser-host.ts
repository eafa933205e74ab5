import type { Host } from '../engine/run/task.js';
import { encodeBand, isInBlocks } from '../formats/band.js';
import { encodeBlockBand } from '../formats/gpu/blocks.js';

/** Timers are slowed to 4 ms, and to a second in a hidden tab; a message is not. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

export const host: Host = {
  nextTurn,
  encode: (encoding, rows, band) =>
    isInBlocks(encoding) ? encodeBlockBand(encoding, rows.slice()) : encodeBand(encoding, rows, band),
};
