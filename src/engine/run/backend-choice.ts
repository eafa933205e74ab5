/** Which back end a render gets. */

import type { BackendName, Compiler } from '../backends/backend.js';
import { compileReference } from '../backends/reference.js';
import { compileSimd } from '../backends/simd/compile.js';
import { isSimdAvailable } from '../backends/simd/wasm.js';
import type { Plan } from '../compile/plan.js';
import { workFor, type Rect } from '../compile/stage.js';
import type { Platform } from './pool.js';

export interface Backend {
  readonly name: BackendName;
  readonly compile: Compiler;
}

/** In estimated operations. Loading and checking the native back end takes about as long as it saves on so many. */
const WORTH_LOADING_NATIVE = 1e9;

export class BackendChoice {
  private native: Promise<Compiler | undefined> | undefined;
  /** Many small renders add up to one that is worth it. */
  private workSoFar = 0;

  constructor(private readonly platform: Pick<Platform, 'loadNative'>) {}

  /** Where native code cannot run, the next best stands in for it. */
  async choose(wanted: BackendName | undefined, plan: Plan, rect: Rect): Promise<Backend> {
    if (wanted === 'reference' || (wanted !== 'simd' && !isSimdAvailable()))
      return { name: 'reference', compile: compileReference };
    if (wanted === undefined && this.workSoFar <= WORTH_LOADING_NATIVE)
      this.workSoFar += workOfStages(plan, rect) + workOfBlocks(plan);
    const pays = this.native !== undefined || this.workSoFar > WORTH_LOADING_NATIVE;
    if (wanted === 'native' || (wanted === undefined && pays)) {
      const compile = await (this.native ??= this.platform.loadNative?.());
      if (compile) return { name: 'native', compile };
    }
    return { name: 'simd', compile: compileSimd };
  }
}

/** The cost of a pixel has the pages, and leaves out the finer grids that filters use in a small render. */
const workOfStages = ({ stages, cost }: Plan, rect: Rect) =>
  Math.max(cost * rect.width * rect.height, workFor(stages, stages.length - 1, rect));

function workOfBlocks({ blocks }: Plan): number {
  let work = 0;
  for (const source of blocks.values())
    if ('plan' in source) work += source.plan.cost * source.width * source.height;
  return work;
}
