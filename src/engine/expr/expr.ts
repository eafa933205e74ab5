/**
 * The expression DAG. An expression is 32 bits per texel; values.ts gives it a type.
 * Equal expressions are one object, and arithmetic on known values is done at once, so a kernel sees
 * only what varies, plus a table of uniforms.
 */

import type { Binding, Reach } from './binding.js';
import { applyToBits, type ArithmeticOp, type SourceOp } from './ops.js';
import type { Trace } from './trace.js';

/** Tells one loop's variables from another's. An inner loop has a higher id than the loops around it. */
export interface Loop {
  readonly id: number;
  /** The node that the loop belongs to. */
  readonly owner: object | undefined;
}

export interface Expr {
  readonly id: number;
  /** `loop` has the first values, then the next values, of its `carried` variables; `result` picks one. */
  readonly op: ArithmeticOp | SourceOp | 'carried' | 'loop' | 'result';
  readonly args: readonly Expr[];
  readonly imm: number;
  /** The loops whose variables it depends on, outermost first. */
  readonly within: readonly Loop[];
  /** The bits of a value that is known while building. */
  readonly bits: number | undefined;
  /** Known, and not from a slider: it may shape the code. */
  readonly literal: boolean;
  readonly loop: Loop | undefined;
  /** Where the value comes from, if only the thread that runs the kernel can know. */
  readonly binding: Binding | undefined;
  /** The texels of a raster that it reads. */
  readonly reach: Reach | undefined;
  /** The arithmetic whose newest argument it is. Searching this short list is far quicker than hashing. */
  uses: Use | undefined;
  /** The last walk over the DAG that met it. */
  walk: number;
  /** Its place in the last program that it was put in. */
  place: number;
}

interface Use extends Pick<Expr, 'op' | 'args' | 'imm'> {
  readonly result: Expr;
  readonly next: Use | undefined;
}

type Details = Partial<Pick<Expr, 'bits' | 'literal' | 'within' | 'loop' | 'binding' | 'reach'>>;

/** The node being evaluated. Evaluating it again must give the same expressions. */
export interface Site {
  readonly owner: object | undefined;
  readonly nodeId: number;
  readonly contextId: number | string;
  /** The site that reads this one. */
  readonly outer?: Site;
  uniforms: number;
  loops: number;
}

/** The graph would take more work than its budget allows. */
export class TooCostly extends Error {
  /** `fixedLimit` completes "The graph …", for a limit that no option raises. */
  constructor(
    readonly owner: object | undefined,
    readonly fixedLimit?: string,
  ) {
    super('The graph is too costly.');
  }
}

/** Everything that is built for one render. */
export class Workspace {
  readonly exprs = new Map<string, Expr>();
  readonly literals = new Map<number, Expr>();
  readonly objects = new Map<string, unknown>();
  site: Site = { owner: undefined, nodeId: -1, contextId: -1, uniforms: 0, loops: 0 };
  /** Ids given out so far. */
  size = 0;
  /** The product of the counts of the repeats that are being built. */
  repeats = 1;
  insideLoop = false;
  /** A filter has built its source again on a finer grid, which the cost limit does not hold against it. */
  refines = false;

  constructor(
    readonly maxCost = Infinity,
    /** A repeat is unrolled, and so can be hoisted, while that adds no more expressions than this. */
    readonly unrollBudget = 6000,
    readonly trace?: Trace,
  ) {}
}

// Shared through the global object so that nodes written against one copy of the package run in another.
const CURRENT = Symbol.for('texloom.workspace');
const host = globalThis as { [CURRENT]?: Workspace };

export function workspace(): Workspace {
  const current = host[CURRENT];
  if (!current) throw new Error("Expressions can be built only inside a node's evaluate().");
  return current;
}

/** Runs synchronous code that builds expressions. */
export function building<T>(space: Workspace, build: () => T): T {
  const outer = host[CURRENT];
  host[CURRENT] = space;
  try {
    return build();
  } finally {
    host[CURRENT] = outer;
  }
}

/** The one object of this workspace with the given key. `make` gets a fresh id. */
export function interned<T>(key: string, make: (id: number) => T): T {
  const space = workspace();
  if (!space.objects.has(key)) space.objects.set(key, make(space.size++));
  return space.objects.get(key) as T;
}

const NONE: readonly never[] = [];
const NO_DETAILS: Details = {};

export function loopsOf(args: readonly Expr[]): readonly Loop[] {
  let all: readonly Loop[] = NONE;
  for (let index = 0; index < args.length; index++) {
    const { within } = args[index]!;
    if (all.length === 0) all = within;
    else if (within !== all && within.some((loop) => !all.includes(loop))) {
      all = [...new Set([...all, ...within])].sort((a, b) => a.id - b.id);
    }
  }
  return all;
}

function create(
  space: Workspace,
  op: Expr['op'],
  args: readonly Expr[],
  imm: number,
  details: Details,
): Expr {
  // Even if every expression were hoisted, building so many would take seconds and gigabytes.
  if (space.size > (space.refines ? 2 * space.maxCost : space.maxCost / 2))
    throw new TooCostly(space.site.owner);
  const { bits, literal = false, within = loopsOf(args), loop, binding, reach } = details;
  return {
    id: space.size++,
    op,
    args,
    imm,
    within,
    bits,
    literal,
    loop,
    binding,
    reach,
    uses: undefined,
    walk: 0,
    place: 0,
  };
}

/** The expression with this key, made if it is new. The key must determine all the rest. */
export function keyed(
  key: string,
  op: Expr['op'],
  args: readonly Expr[],
  imm = 0,
  details = NO_DETAILS,
): Expr {
  const space = workspace();
  let expr = space.exprs.get(key);
  if (!expr) space.exprs.set(key, (expr = create(space, op, args, imm, details)));
  return expr;
}

export function literal(bits: number): Expr {
  const space = workspace();
  let expr = space.literals.get(bits);
  if (!expr) space.literals.set(bits, (expr = create(space, 'uniform', NONE, 0, { bits, literal: true })));
  return expr;
}

/** A known value that is never merged with an equal one, so that changing it leaves the code as it is. */
export function uniformBits(bits: number): Expr {
  const { site } = workspace();
  return keyed(`u${site.nodeId},${site.uniforms++},${bits}`, 'uniform', NONE, 0, { bits });
}

const ONE = 0x3f800000;

/** Only rewrites that keep every bit, so that a loop and its unrolled form agree. */
function simplify(op: ArithmeticOp, a?: Expr, b?: Expr, c?: Expr): Expr | undefined {
  if ((op === 'mul' || op === 'div') && b!.literal && b!.bits === ONE) return a;
  if (op === 'mul' && a!.literal && a!.bits === ONE) return b;
  if ((op === 'iadd' || op === 'xor' || op === 'or') && b!.literal && b!.bits === 0) return a;
  if (op === 'select' && (a === b || (c!.literal && c!.bits === -1))) return a;
  if (op === 'select' && c!.literal && c!.bits === 0) return b;
  return undefined;
}

export function compute(op: ArithmeticOp, args: readonly Expr[], imm = 0): Expr {
  const simpler = simplify(op, args[0], args[1], args[2]);
  if (simpler) return simpler;
  let newest = args[0]!;
  for (let index = 1; index < args.length; index++) if (args[index]!.id > newest.id) newest = args[index]!;
  for (let use = newest.uses; use; use = use.next) {
    const same = use.args[0] === args[0] && use.args[1] === args[1] && use.args[2] === args[2];
    if (same && use.op === op && use.imm === imm) return use.result;
  }
  const space = workspace();
  const result = args.every(isKnown) ? fold(space, op, args, imm) : create(space, op, args, imm, NO_DETAILS);
  newest.uses = { op, args, imm, result, next: newest.uses };
  const { trace, site } = space;
  if (trace && !result.literal) {
    trace.sites.set(result, site);
    if (result.bits !== undefined) trace.steps.set(result, { op, args, imm });
  }
  return result;
}

const isKnown = (expr: Expr) => expr.bits !== undefined;

function fold(space: Workspace, op: ArithmeticOp, args: readonly Expr[], imm: number): Expr {
  const bits = applyToBits(op, args[0]!.bits!, args[1]?.bits ?? imm, args[2]?.bits ?? 0);
  return args.every((arg) => arg.literal) ? literal(bits) : create(space, 'uniform', NONE, 0, { bits });
}
