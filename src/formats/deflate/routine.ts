/**
 * Routines over 32-bit words, which are written once and run as WebAssembly, or as closures where that is
 * forbidden. In plain JavaScript, each thread would spend longer optimising the compressor than running it.
 */

import { assemble, Func, functionOf, I32 } from '../../engine/backends/simd/wasm.js';
import { viewOf } from '../bytes.js';
import { memory, Place, toWord, Word, type Value } from './word.js';

type Step = () => void;

/** The routine that is being written. */
let body: { readonly func: Func; steps: Step[] };
const funcs: Func[] = [];

/** Adds a statement, in both of its forms. */
export function statement(emit: (func: Func) => void, run: Step): void {
  emit(body.func);
  body.steps.push(run);
}

function local(index: number, held = { value: 0 }): Place {
  const assign = ({ emit, run }: Word) =>
    statement(
      (func) => emit(func).set(index),
      () => (held.value = run()),
    );
  return new Place((func) => func.get(index), () => held.value, assign); // prettier-ignore
}

/** A Word is worked out again wherever it is used. This holds its value. */
export function variable(first: Value): Place {
  return local(body.func.local(I32)).set(first);
}

/** The byte, or the four little-endian bytes, at `address + offset`. */
export function inMemory(bytes: 1 | 4, address: Value, offset = 0): Place {
  const { emit, run } = toWord(address);
  const [load, store] = bytes === 1 ? (['loadByte', 'storeByte'] as const) : (['load', 'store'] as const);
  const [get, set] = bytes === 1 ? (['getUint8', 'setUint8'] as const) : (['getInt32', 'setInt32'] as const);
  const assign = (value: Word) =>
    statement(
      (func) => value.emit(emit(func))[store](offset),
      () => memory.view[set](run() + offset, value.run(), true),
    );
  return new Place(
    (func) => emit(func)[load](offset),
    () => memory.view[get](run() + offset, true),
    assign,
  );
}

function stepsOf(write: () => unknown): Step {
  const [outer, steps] = [body.steps, (body.steps = [] as Step[])];
  write();
  body.steps = outer;
  return () => {
    for (const step of steps) step();
  };
}

const [LOOP, IF, ELSE, BRANCH, NO_RESULT] = [0x03, 0x04, 0x05, 0x0c, 0x40];

export function when(condition: Word, then: () => unknown, otherwise = (): unknown => 0): void {
  condition.emit(body.func).raw(IF, NO_RESULT);
  const runThen = stepsOf(then);
  body.func.raw(ELSE);
  const runOtherwise = stepsOf(otherwise);
  statement(
    (func) => func.op('end'),
    () => (condition.run() ? runThen() : runOtherwise()),
  );
}

export function loopWhile(condition: Word, pass: () => unknown): void {
  condition.emit(body.func.raw(LOOP, NO_RESULT)).raw(IF, NO_RESULT);
  const runPass = stepsOf(pass);
  statement(
    (func) => func.raw(BRANCH, 1).op('end').op('end'),
    () => {
      while (condition.run()) runPass();
    },
  );
}

/** From `start` up to, and without, `end`. */
export function forEach(start: Value, end: Value, pass: (index: Word) => unknown, stride = 1): void {
  const [index, limit] = [variable(start), variable(end)];
  loopWhile(index.lt(limit), () => (pass(index), index.increase(stride)));
}

export class Routine {
  private written: { index: number; run(args: readonly number[]): number } | undefined;

  /** It must not call itself. */
  constructor(private readonly define: (...params: Place[]) => Value | void) {}

  /** Writes it, and those that it calls, when it is first needed. */
  write() {
    if (this.written) return this.written;
    const outer = body;
    const params = Array.from({ length: this.define.length }, () => ({ value: 0 }));
    const func = new Func(params.map(() => I32), [I32]); // prettier-ignore
    body = { func, steps: [] };
    let result!: Word;
    const steps = stepsOf(
      () => (result = toWord(this.define(...params.map((held, at) => local(at, held))) ?? 0)),
    );
    result.emit(func);
    body = outer;
    const run = (args: readonly number[]) => {
      params.forEach((held, at) => (held.value = args[at]!));
      steps();
      return result.run();
    };
    return (this.written = { index: funcs.push(func), run });
  }

  /** A module that exports it. */
  assemble(): Uint8Array<ArrayBuffer> {
    const { index } = this.write();
    return assemble(funcs.slice(0, index));
  }

  /** Calls it from another routine, and holds what it gives. */
  call(...args: Value[]): Place {
    const [{ index, run }, words] = [this.write(), args.map(toWord)];
    const emit = (func: Func) => words.reduce((_, word) => word.emit(func), func).call(index);
    return variable(new Word(emit, () => run(words.map((word) => word.run()))));
  }
}

const WASM_PAGE = 65536;

/** A routine with a memory to run in. */
export class Instance {
  bytes = new Uint8Array(0);
  private readonly memory: WebAssembly.Memory | undefined;
  readonly run: (...args: number[]) => number;

  /** Without the routine's `code`, it runs as closures. */
  constructor(routine: Routine, code?: Uint8Array<ArrayBuffer>) {
    if (code) {
      this.memory = new WebAssembly.Memory({ initial: 0 });
      this.run = functionOf(code, this.memory);
    } else this.run = (...args) => ((memory.view = viewOf(this.bytes)), routine.write().run(args));
  }

  /** What the memory held may be lost. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const pages = Math.ceil(size / WASM_PAGE);
    this.memory?.grow(pages - this.bytes.length / WASM_PAGE);
    this.bytes = new Uint8Array(this.memory?.buffer ?? new ArrayBuffer(pages * WASM_PAGE));
  }
}
