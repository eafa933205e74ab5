/** Cuts the DAG into stages at its rasters, and estimates what they cost. */

import { TooCostly, workspace, type Expr } from '../expr/expr.js';
import type { Binding, Block, Raster, Reach, Recipe, Words } from '../expr/binding.js';
import { perAxis } from '../field/grid.js';
import { Digest, digestProgram } from './digest.js';
import { linearize, postOrder, type Linearized } from './linearize.js';
import type { Store } from './program.js';
import { Sharing } from './share.js';
import { findShortcuts } from './shortcuts.js';
import { windowsFor, type Slot, type Stage } from './stage.js';

export type BlockSource =
  | { readonly make: () => Words }
  | {
      /** It has one float store for each plane. */
      readonly plan: Plan;
      readonly width: number;
      readonly height: number;
      /** Operations in all, with the plan's. */
      readonly work: number;
      readonly owner: object | undefined;
      readonly compute: Recipe['compute'];
    };

export interface Plan {
  /** Each reads only earlier ones. The last has the stores that were asked for. */
  readonly stages: readonly Stage[];
  /** By key. They must be made before the stages can run. */
  readonly blocks: ReadonlyMap<string, BlockSource>;
  /** Operations per pixel before hoisting, with the margins of a usual tile, and without the blocks. */
  readonly cost: number;
  /** The node whose loop costs most. */
  readonly costliest: object | undefined;
}

const MAX_STAGES = 4096;
/** Pages are computed from inside the kernel that reads them, so their nesting is bounded by the call stack. */
const MAX_PAGE_DEPTH = 32;
/** Each global pass evaluates all that is upstream again. */
const MAX_GLOBAL_PASSES = 128;
/** A render holds all of its blocks at once, in each thread. */
const MAX_BLOCK_BYTES = 2 ** 30;

const planar = (channels: readonly Expr[]): Store<Expr>[] =>
  channels.map((expr) => ({ words: [expr], bytes: 4 }));

/** The rasters that `roots` read, directly or not, each after those that it reads. */
function rastersBehind(roots: readonly Expr[], throughPages: boolean) {
  const rasters = new Set<Raster>();
  let readsPages = false;
  const order = postOrder(roots, ({ args, reach, binding }) => {
    const raster = reach?.raster ?? (throughPages && binding?.kind === 'pages' ? binding.raster : undefined);
    if (!raster) return args;
    readsPages ||= !reach;
    rasters.add(raster);
    return [...args, ...raster.channels];
  });
  return { rasters: [...rasters].sort((a, b) => a.id - b.id), readsPages, order };
}

function mergeReaches(reaches: readonly Reach[]): Reach[] {
  const merged = new Map<string, Reach>();
  for (const reach of reaches) {
    const key = `${reach.raster.id},${reach.ratio.join()}`;
    const { min, max } = merged.get(key) ?? reach;
    merged.set(key, {
      ...reach,
      min: perAxis((axis) => Math.min(min[axis], reach.min[axis])),
      max: perAxis((axis) => Math.max(max[axis], reach.max[axis])),
    });
  }
  return [...merged.values()];
}

function estimateCost(stages: readonly Stage[]): number {
  const tile = { x: 0, y: 0, width: 256, height: 256 };
  const paged = new Set(stages.flatMap(({ pages }) => pages.map(({ stage }) => stage)));
  const kept = stages.flatMap((stage, index) => (stage.kept ? [index] : []));
  let cost = 0;
  for (const last of new Set([...paged, ...kept, stages.length - 1])) {
    let [operations, largest] = [0, 0];
    windowsFor(stages, last, tile).forEach((rect, index) => {
      if (index === last || !stages[index]!.kept)
        operations += rect!.width * rect!.height * stages[index]!.cost;
      largest = Math.max(largest, rect!.width * rect!.height);
    });
    // A kept stage is computed once, from about one texel of its source for each pixel.
    cost += operations / (stages[last]!.kept ? largest : tile.width * tile.height);
  }
  return cost;
}

/** Cutting a channel into cells and joining them again costs a small share of this many operations per texel. */
const WORTH_WRAPPING = 400;
/** One period, in all its channels, must fit well inside a thread's cache. */
const MOST_WRAPPED_WORDS = 2 ** 23;

/** A source on a periodic grid repeats. A dear and small one is kept, so that margins which wrap around cost nothing. */
function withPeriod(stage: Stage, { grid: { period }, step }: Raster): Stage {
  if (!period || stage.windows.length > 0 || step.some((texels) => texels !== 1)) return stage;
  const channels = stage.program.stores.length;
  const isSmall = period[0] * period[1] * channels <= MOST_WRAPPED_WORDS;
  const isDear = stage.cost >= WORTH_WRAPPING * channels;
  return {
    ...stage,
    period: period[0],
    kept: stage.kept ?? (isSmall && isDear ? { ratio: 1, period } : undefined),
  };
}

function pageDepth(stages: readonly Stage[]): number {
  const depths: number[] = [];
  for (const { windows, pages } of stages) {
    depths.push(
      Math.max(
        0,
        ...windows.map(({ stage }) => depths[stage]!),
        ...pages.map(({ stage }) => depths[stage]! + 1),
      ),
    );
  }
  return depths.at(-1)!;
}

/** Plans the kernels of one workspace. It must be the current one. */
export class Planner {
  private readonly blocks = new Map<Block, { key: string; source: BlockSource }>();
  private globalPasses = 0;
  private blockBytes = 0;

  /** A large render is planned for speed, and a preview so that an edit changes as few stages as can be. */
  plan(stores: readonly Store<Expr>[], isLarge = false): Plan {
    const roots = stores.flatMap(({ words }) => words);
    const { rasters, readsPages, order } = rastersBehind(roots, true);
    if (rasters.length > MAX_STAGES) throw new TooCostly(undefined, `needs more than ${MAX_STAGES} buffers`);

    const shortcuts = findShortcuts(order, workspace().size);
    const sharing = new Sharing();
    const shared = readsPages ? rastersBehind(roots, false).rasters : rasters;
    const replacements = new Map(shared.map((raster) => [raster, sharing.visit(raster.channels, raster)]));
    if (isLarge && shared.length > 0) sharing.moveUpstream(roots);
    const forLast = shared.length > 0 ? sharing.visit(roots) : new Map<Expr, Expr>();
    const kernels = [
      ...rasters.map((raster) =>
        linearize(
          planar(sharing.channelsOf(raster)),
          raster.step,
          replacements.get(raster) ?? new Map(),
          shortcuts,
        ),
      ),
      linearize(stores, [1, 1], forLast, shortcuts),
    ];

    const indices = new Map(rasters.map((raster, index) => [raster, index]));
    const blocks = new Map<string, BlockSource>();
    const stages: Stage[] = [];
    for (const [index, kernel] of kernels.entries())
      stages.push({ ...this.stage(kernel, stages, indices, blocks), kept: rasters[index]?.kept });
    if (pageDepth(stages) > MAX_PAGE_DEPTH) {
      throw new TooCostly(
        undefined,
        `alternates between filters and warps more than ${MAX_PAGE_DEPTH} times`,
      );
    }
    const { costliest } = kernels.reduce((most, kernel) => (kernel.cost > most.cost ? kernel : most));
    const cost = estimateCost(stages);
    rasters.forEach((raster, index) => (stages[index] = withPeriod(stages[index]!, raster)));
    return { stages, blocks, cost, costliest };
  }

  private stage(
    { program, uniforms, bound, cost, ...reads }: Linearized,
    earlier: readonly Stage[],
    indices: ReadonlyMap<Raster, number>,
    blocks: Map<string, BlockSource>,
  ): Stage {
    const programHash = digestProgram(program);
    const digest = new Digest().text(programHash).words(uniforms);
    const use = (raster: Raster) => {
      const index = indices.get(raster)!;
      digest.text(earlier[index]!.hash);
      return index;
    };
    const slotFor = (binding: Binding): Slot => {
      if (binding.kind === 'block') {
        const { key, source } = this.block(binding.block);
        blocks.set(key, source);
        digest.text(key);
        return { kind: 'block', key };
      }
      if (binding.kind !== 'origin') return { kind: 'stride', stage: use(binding.raster) };
      digest.word(binding.channel);
      return { kind: 'origin', stage: use(binding.raster), channel: binding.channel };
    };
    const slots = new Map([...bound].map(([index, binding]) => [index, slotFor(binding)]));
    const windows = mergeReaches(reads.reaches).map(({ raster, ...extent }) => ({
      ...extent,
      stage: use(raster),
    }));
    const pages = reads.pages.map(({ raster, size }) => ({ stage: use(raster), size }));
    return { hash: digest.toString(), programHash, program, uniforms, slots, windows, pages, cost };
  }

  private block(block: Block): { key: string; source: BlockSource } {
    let planned = this.blocks.get(block);
    if (planned) return planned;
    const { name, owner, contents } = block;
    if ((this.blockBytes += 4 * block.length) > MAX_BLOCK_BYTES) {
      throw new TooCostly(owner, 'needs more than 1 GB for its images and its passes over the whole canvas');
    }
    if (typeof contents === 'function') {
      planned = { key: name, source: { make: contents } };
    } else {
      if (++this.globalPasses > MAX_GLOBAL_PASSES) {
        throw new TooCostly(owner, `needs more than ${MAX_GLOBAL_PASSES} passes over the whole canvas`);
      }
      const { source, width, height, cost, compute } = contents;
      const plan = this.plan(planar(source.channels));
      const key = `${name},${width},${height},${plan.stages.at(-1)!.hash}`;
      const work = (plan.cost + cost) * width * height;
      planned = { key, source: { plan, width, height, work, owner, compute } };
    }
    this.blocks.set(block, planned);
    return planned;
  }
}
