/** A graph laid on a canvas of pixels: where its outputs are sampled, and the plans that render them. */

import type { FlatNode, FlatWire } from '../graph/flatten/types.js';
import { GraphError, type Problem } from '../graph/problem.js';
import { Lowering, problemAt, type LoweringSetup } from './compile/lower.js';
import { Planner, type Plan } from './compile/plan.js';
import type { Store } from './compile/program.js';
import { fromPremultiplied, isColor, premultiplied, type Pixel } from './expr/color.js';
import { building, TooCostly, Workspace, type Expr } from './expr/expr.js';
import { sum } from './expr/functions.js';
import { named, type Trace } from './expr/trace.js';
import { float, uniform, uniformInt, type Float } from './expr/values.js';
import type { Raster, Reach } from './expr/binding.js';
import { contextOn, type Context } from './field/context.js';
import { makeGrid, perAxis, texelIndex } from './field/grid.js';
import { makeRaster, readWindow, texels } from './field/raster.js';
import type { ModelSurface } from './node/model.js';

export interface CanvasSetup extends Omit<LoweringSetup, 'time'> {
  readonly width: number;
  readonly height: number;
  readonly seed: number;
  readonly tileable: boolean;
  readonly time: number;
  readonly vertices: boolean;
  /** Points per pixel along each axis. */
  readonly samples: number;
  readonly maxCost: number;
  readonly unrollBudget?: number;
  /** Stands in for `DETAIL`. At 0, filters sample their source where they would pool it. */
  readonly detail?: number;
  readonly trace?: Trace;
  readonly model?: ModelSurface;
}

/** A feature one pixel wide at this size counts in every filter, however small the render. */
const DETAIL = 1024;
/** On a very tall canvas, the detail is at most this many times as many texels high. */
const TALLEST = 16;
/** Behind an enlargement, filters read their source at most this much finer than without. */
const MOST_ENLARGED = 4;

/** Estimated operations per pixel. A gallery material takes a few thousand. */
export const DEFAULT_MAX_COST = 2_000_000;

export class Canvas {
  private readonly space: Workspace;
  private readonly lowering: Lowering;
  private readonly planner = new Planner();
  private readonly root: Context;
  /** What the build under way has asked for. */
  private asked: [wire: FlatWire, lod: number][] = [];
  private draft: Canvas | undefined;

  constructor(private readonly setup: CanvasSetup) {
    this.space = new Workspace(Math.max(setup.maxCost, 1000), setup.unrollBudget, setup.trace);
    this.root = building(this.space, () => rootContext(setup));
    this.lowering = building(
      this.space,
      () => new Lowering({ ...setup, time: named(uniform(setup.time), 'time') }),
    );
  }

  get warnings(): Problem[] {
    return this.lowering.warnings;
  }

  /** The nodes so far that must repeat, each with its warnings. */
  get periodic(): ReadonlyMap<FlatNode, ReadonlySet<string>> {
    return this.lowering.periodic;
  }

  /** Runs code that builds expressions. An excess of cost is blamed on `suspect` if no loop is to blame. */
  build<T>(suspect: FlatNode | undefined, build: () => T): T {
    this.asked = [];
    try {
      return building(this.space, build);
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      const limit = this.setup.maxCost.toLocaleString('en-US');
      const message = error.fixedLimit
        ? `The graph ${error.fixedLimit}.`
        : `The graph's estimated cost is over the limit of ${limit} operations per pixel. Nest fewer repeats, or raise the limit with --max-cost (maxCost in the library).`;
      throw new GraphError([problemAt((error.owner as FlatNode | undefined) ?? suspect, 'error', message)]);
    }
  }

  /** The value of each pixel. With `lod` n, each n×n block has that of its top-left one. Call it in `build`. */
  pixelOf(wire: FlatWire | undefined, lod: number): Pixel {
    if (!wire) return float(0);
    this.asked.push([wire, lod]);
    const { samples } = this.setup;
    const pixel = this.lowering.sample(wire, this.root);
    if (samples === 1 && lod === 1) return pixel;

    const { grid } = this.root.invariant;
    const marked = (result: Pixel) =>
      isColor(pixel) && isColor(result) ? { ...result, normal: pixel.normal } : result;
    if (samples > 1) {
      const fine = makeRaster(grid, premultiplied(pixel));
      const averaged = average(average(fine, 0, samples, lod), 1, samples, lod);
      return marked(fromPremultiplied(enlarge(averaged, lod)));
    }
    if (!isColor(pixel)) return enlarge(makeRaster(grid, [pixel], [lod, lod]), lod)[0]!;
    const [r, g, b, a] = enlarge(makeRaster(grid, [pixel.r, pixel.g, pixel.b, pixel.a], [lod, lod]), lod);
    return marked({ r: r!, g: g!, b: b!, a: pixel.a.known === undefined ? a! : pixel.a });
  }

  /** Call it in `build`. */
  plan(stores: readonly Store<Expr>[], isLarge?: boolean): Plan {
    const plan = this.planner.plan(stores, isLarge);
    try {
      this.checkCost(plan);
    } catch (error) {
      if (!this.space.refines) throw error;
      this.checkDraft();
    }
    return plan;
  }

  /** The limit is on the graph. What filters spend on fine detail follows from the size, and does not count. */
  private checkDraft(): void {
    const draft = (this.draft ??= new Canvas({ ...this.setup, detail: 0 }));
    draft.build(this.asked[0]?.[0].node, () => {
      const channels = this.asked.flatMap(([wire, lod]) => premultiplied(draft.pixelOf(wire, lod)));
      draft.plan([...new Set(channels.map(({ expr }) => expr))].map((expr) => ({ words: [expr], bytes: 4 })));
    });
  }

  private checkCost(plan: Plan): void {
    const { samples, maxCost } = this.setup;
    let cost = plan.cost / (samples * samples);
    if (cost > maxCost) throw new TooCostly(plan.costliest);
    for (const pass of passesBehind(plan)) {
      if (pass.plan.cost > maxCost) throw new TooCostly(pass.plan.costliest ?? pass.owner);
      if ((cost += pass.work / USUAL_PIXELS) > maxCost) throw new TooCostly(pass.owner);
    }
  }
}

/** A pass over the whole canvas takes as long at any size. Its work counts as spread over this many pixels. */
const USUAL_PIXELS = 1024 * 1024;

/** The passes that make the plan's blocks, and theirs in turn. */
function passesBehind({ blocks }: Plan) {
  const sources = new Set(blocks.values());
  for (const source of sources)
    if ('plan' in source) source.plan.blocks.forEach((inner) => sources.add(inner));
  return [...sources].filter((source) => 'plan' in source);
}

function rootContext({
  width,
  height,
  seed,
  tileable,
  vertices,
  samples,
  detail = DETAIL,
  trace,
  model,
}: CanvasSetup): Context {
  const spans = (count: number) => (vertices ? Math.max(1, count - 1) : count) * samples;
  const [across, down] = [spans(width), spans(height)];
  // A vertex's samples lie around it.
  const phase = vertices ? (1 - samples) / 2 : 0.5;
  const grid = makeGrid({
    resolution: [across, across],
    phase: [phase, phase],
    period: tileable ? [across, down] : undefined,
  });
  const frame = { x: float(1), y: uniform(down / across) };
  const least = detail * Math.min(1, (TALLEST * across) / down);
  const finest = least && Math.max(least, across);
  return contextOn({
    // A shader may be given a z.
    z: trace ? named(uniform(0), 'z') : float(0),
    w: float(0),
    seed: named(uniformInt(seed), 'seed'),
    period: tileable ? frame : undefined,
    frame,
    grid,
    model,
    detail: { resolution: [finest, finest], least, most: MOST_ENLARGED * finest },
  });
}

/** The mean of each run of `samples` texels along an axis, for every `lod`-th run. */
function average(source: Raster, axis: 0 | 1, samples: number, lod: number): Raster {
  const taps = Array.from({ length: samples }, (_, offset) =>
    texels(source, axis === 0 ? offset : 0, axis === 0 ? 0 : offset),
  );
  const means = source.channels.map((_, channel) => sum(taps.map((texel) => texel[channel]!)).div(samples));
  return makeRaster(
    source.grid,
    means,
    perAxis((other) => (other === axis ? samples * lod : 1)),
  );
}

/** Each texel as a block of `factor` × `factor` pixels. */
function enlarge(raster: Raster, factor: number): Float[] {
  if (factor === 1) return texels(raster);
  const reach: Reach = { raster, ratio: [1 / factor, 1 / factor], min: [-1, -1], max: [1, 1] };
  const [x, y] = perAxis((axis) => ({
    index: texelIndex(axis).toFloat().add(0.5).div(factor).floor(),
    fraction: float(0),
  }));
  return readWindow(reach, x, y, 'nearest');
}
