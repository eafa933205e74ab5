/** Where a stage's texels lie in a thread's heap. */

import type { Rect } from '../compile/stage.js';
import type { Allocation } from './heap.js';
import type { ReadyStage } from './task.js';

/** A rectangle of a stage, one plane per channel. */
export interface Window {
  readonly rect: Rect;
  readonly memory: Allocation;
}

/** Where a store's rectangle goes. */
export interface Target {
  readonly address: number;
  readonly stride: number;
}

/** A channel, from row `y` on. */
export function planeOf({ rect, memory }: Window, channel: number, y = rect.y): Target {
  const stride = 4 * rect.width;
  return { address: memory.address + (channel * rect.height + y - rect.y) * stride, stride };
}

export const planesOf = ({ program }: ReadyStage, window: Window, y?: number) =>
  program.stores.map((_, channel) => planeOf(window, channel, y));
