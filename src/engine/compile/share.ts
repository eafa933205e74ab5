/**
 * Sharing between stages. A height map that feeds a NormalMap is rasterised; the albedo is usually made of
 * the same bricks and noises. Rather than compute those again, the earlier stage stores them as extra
 * channels and the later one reads them. An expression is the same function of column and row wherever it
 * stands, so no bit changes.
 */

import { workspace, type Expr } from '../expr/expr.js';
import type { Raster } from '../expr/binding.js';
import { tap } from '../field/memory.js';
import { postOrder } from './linearize.js';

/** Below this many operations per texel, computing is cheaper than storing and loading. */
const WORTH_STORING = 48;
const MAX_CHANNELS = 24;

/** Work that moves into a raster is done in its margins too, which are taken to add half. */
const WORTH_MOVING = 3 * WORTH_STORING;

const [COLUMN, ROW] = [1, 2];

/** What some roots could read from rasters, and what is left for them to compute. */
type Walk = Readonly<Record<'read' | 'computed', readonly Expr[]>>;

/** It follows from its arguments and from blocks. */
const isPure = ({ op, binding }: Expr) =>
  op !== 'column' && op !== 'row' && (!binding || binding.kind === 'block');

export class Sharing {
  private readonly channels = new Map<Raster, Expr[]>();
  private readonly providers = new Map<Expr, Raster>();
  /** By id: the axes that an expression varies along, and its operations, counted up to WORTH_STORING. */
  private readonly axes = new Uint8Array(workspace().size);
  private readonly work = new Uint8Array(workspace().size);

  /** The raster's own channels, then those that it stores for others. */
  channelsOf(raster: Raster): readonly Expr[] {
    return this.channels.get(raster) ?? raster.channels;
  }

  /** Finds what `roots` can read from the rasters seen so far. If they are a raster's, it offers the rest. */
  visit(roots: readonly Expr[], raster?: Raster): Map<Expr, Expr> {
    const replacements = new Map<Expr, Expr>();
    const computed = postOrder(roots, (expr) => {
      const stored = this.stored(expr);
      if (stored) replacements.set(expr, stored);
      return stored ? [] : expr.args;
    });
    if (raster?.step.every((step) => step === 1)) {
      this.channels.set(raster, [...raster.channels]);
      computed.forEach((expr) => {
        if (!replacements.has(expr) && this.isWorthStoring(expr)) this.providers.set(expr, raster);
      });
    }
    return replacements;
  }

  /**
   * Lets the raster that `roots` read most from go on with their work as far as it can, if that leaves fewer channels
   * to store: a colour in place of the dozen masks that it is mixed from. An edit of that colour then changes the raster.
   */
  moveUpstream(roots: readonly Expr[]): void {
    const before = this.walk(roots);
    const readFrom = (raster: Raster | undefined, { read } = before) =>
      read.filter((expr) => this.providers.get(expr) === raster && !raster?.channels.includes(expr));
    const [raster] = [...new Set(before.read.map((expr) => this.providers.get(expr)!))].sort(
      (a, b) => readFrom(b).length - readFrom(a).length,
    );
    if (!raster) return;

    // Only through its grid may the raster depend on the texel, so that it repeats as the grid does.
    const derived = new Set(before.read.filter((expr) => this.providers.get(expr) === raster));
    const free = new Set([raster.grid.x.expr, raster.grid.y.expr, ...derived]);
    const moved = before.computed.filter((expr) => {
      const isWorthStoring = this.isWorthStoring(expr);
      if (!isPure(expr) || !expr.args.every((arg) => free.has(arg))) return false;
      free.add(expr);
      if (expr.args.some((arg) => derived.has(arg))) derived.add(expr);
      return isWorthStoring && derived.has(expr);
    });

    for (const expr of moved) this.providers.set(expr, raster);
    const after = this.walk(roots);
    const varying = ({ computed }: Walk) => computed.filter(({ id }) => this.work[id]! > 0).length;
    const saved = readFrom(raster).length - readFrom(raster, after).length;
    if (varying(before) - varying(after) >= WORTH_MOVING * saved)
      for (const expr of moved) this.providers.delete(expr);
  }

  private walk(roots: readonly Expr[]): Walk {
    const all = postOrder(roots, (expr) => (this.providers.has(expr) ? [] : expr.args));
    return {
      read: all.filter((expr) => this.providers.has(expr)),
      computed: all.filter((expr) => !this.providers.has(expr)),
    };
  }

  private stored(expr: Expr): Expr | undefined {
    const provider = this.work[expr.id] === WORTH_STORING && this.providers.get(expr);
    if (!provider) return undefined;
    const channels = this.channels.get(provider)!;
    if (!channels.includes(expr) && channels.length < MAX_CHANNELS) channels.push(expr);
    return channels.includes(expr) ? tap(provider, channels.indexOf(expr), 0, 0).expr : undefined;
  }

  /** Arguments are measured first. Work counts only what varies both ways, as the rest is hoisted. */
  private isWorthStoring(expr: Expr): boolean {
    let axes = expr.op === 'row' ? ROW : expr.op === 'column' || expr.op === 'tap' ? COLUMN : 0;
    let work = expr.op === 'loop' ? WORTH_STORING : 1;
    for (let index = 0; index < expr.args.length; index++) {
      const { id } = expr.args[index]!;
      axes |= this.axes[id]!;
      work += this.work[id]!;
    }
    work = axes === (COLUMN | ROW) ? Math.min(work, WORTH_STORING) : 0;
    this.axes[expr.id] = axes;
    this.work[expr.id] = work;
    return work === WORTH_STORING && expr.op !== 'loop' && expr.within.length === 0;
  }
}
