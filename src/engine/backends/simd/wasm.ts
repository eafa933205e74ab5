/** Just enough of the WebAssembly binary format (core specification 2.0, chapter 5) to write kernels. */

export const I32 = 0x7f;
export const V128 = 0x7b;

const PLAIN = {
  end: 0x0b,
  return: 0x0f,
  eqz: 0x45,
  eq: 0x46,
  ne: 0x47,
  lessThan: 0x49,
  add: 0x6a,
  sub: 0x6b,
  mul: 0x6c,
  and: 0x71,
  or: 0x72,
  shl: 0x74,
  shr: 0x76,
};

export const SIMD = {
  load: 0x00,
  loadSplat: 0x09,
  store: 0x0b,
  const: 0x0c,
  shuffle: 0x0d,
  splat: 0x11,
  extractLane: 0x1b,
  replaceLane: 0x1c,
  not: 0x4d,
  anyTrue: 0x53,
  loadLane: 0x56,
  store32Lane: 0x5a,
  store64Lane: 0x5b,
  loadZero: 0x5c,
  allTrue: 0xa3,
};

function pushUnsigned(bytes: number[], value: number): void {
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
}

function unsigned(value: number): number[] {
  const bytes: number[] = [];
  pushUnsigned(bytes, value);
  return bytes;
}

/** One function, written an instruction at a time. */
export class Func {
  readonly bytes: number[] = [];
  readonly locals: number[] = [];

  constructor(
    readonly params: readonly number[],
    readonly results: readonly number[] = [],
  ) {}

  local(type: number): number {
    return this.params.length + this.locals.push(type) - 1;
  }

  raw(...bytes: number[]): this {
    for (let index = 0; index < bytes.length; index++) this.bytes.push(bytes[index]!);
    return this;
  }

  private indexed(opcode: number, index: number): this {
    this.bytes.push(opcode);
    pushUnsigned(this.bytes, index);
    return this;
  }

  op(name: keyof typeof PLAIN): this {
    this.bytes.push(PLAIN[name]);
    return this;
  }
  get(local: number): this {
    return this.indexed(0x20, local);
  }
  set(local: number): this {
    return this.indexed(0x21, local);
  }
  tee(local: number): this {
    return this.indexed(0x22, local);
  }
  call(func: number): this {
    return this.indexed(0x10, func);
  }
  simd(opcode: number): this {
    return this.indexed(0xfd, opcode);
  }
  /** An i32 load or store at the address on the stack plus `offset`. */
  load(offset: number): this {
    return this.raw(0x28).indexed(0, offset);
  }
  store(offset: number): this {
    return this.raw(0x36).indexed(0, offset);
  }
  loadByte(offset: number): this {
    return this.raw(0x2d).indexed(0, offset);
  }
  storeByte(offset: number): this {
    return this.raw(0x3a).indexed(0, offset);
  }
  simdMemory(opcode: number, offset: number): this {
    return this.simd(opcode).indexed(0, offset);
  }

  const(value: number): this {
    this.bytes.push(0x41);
    for (; value < -64 || value > 63; value >>= 7) this.bytes.push((value & 0x7f) | 0x80);
    return this.raw(value & 0x7f);
  }

  /** Adds to an i32 local, and leaves the sum on the stack. */
  advance(local: number, by: number): this {
    return this.get(local).const(by).op('add').tee(local);
  }

  /** Runs `body`, and again while the value that it leaves is not zero. */
  doWhile(body: () => void): this {
    this.raw(0x03, 0x40);
    body();
    return this.raw(0x0d, 0).op('end');
  }

  /** Runs `body` if the value on the stack is not zero. */
  when(body: () => void): this {
    this.raw(0x04, 0x40);
    body();
    return this.op('end');
  }

  /** memory.fill, with the address, byte and length on the stack. */
  fill(): this {
    return this.raw(0xfc, 0x0b, 0);
  }
}

/** Nested, so that a function's code is copied only once. */
interface Bytes {
  readonly length: number;
  readonly parts: readonly Part[];
}
type Part = Bytes | number[];

const join = (parts: readonly Part[]): Bytes => ({
  length: parts.reduce((total, { length }) => total + length, 0),
  parts,
});
const sized = (bytes: Part) => join([unsigned(bytes.length), bytes]);
const vector = (items: readonly Part[]) => join([unsigned(items.length), ...items]);
const section = (id: number, items: readonly Part[]) => join([[id], sized(vector(items))]);
const name = (text: string) => sized([...text].map((letter) => letter.charCodeAt(0)));
const signature = ({ params, results }: Func) => [0x60, params.length, ...params, results.length, ...results];

function flatten(whole: Bytes): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(whole.length);
  let end = 0;
  function add(part: Part): void {
    if (!Array.isArray(part)) return part.parts.forEach(add);
    bytes.set(part, end);
    end += part.length;
  }
  add(whole);
  return bytes;
}

/** A module that imports `env.memory` and, as function 0, `env.page`, and exports its last function as `run`. */
export function assemble(funcs: readonly Func[]): Uint8Array<ArrayBuffer> {
  const page = new Func([I32, I32, I32], [I32]);
  function body({ locals, bytes }: Func): Bytes {
    const declared = unsigned(locals.length);
    locals.forEach((type) => declared.push(1, type));
    return sized(join([declared, bytes, [PLAIN.end]]));
  }
  return flatten(
    join([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [page, ...funcs].map(signature)),
      section(2, [join([name('env'), name('page'), [0, 0]]), join([name('env'), name('memory'), [2, 0, 0]])]),
      section(
        3,
        funcs.map((_, index) => unsigned(index + 1)),
      ),
      section(7, [join([name('run'), [0], unsigned(funcs.length)])]),
      section(10, funcs.map(body)),
    ]),
  );
}

/** The function that an assembled module exports, for one that reads no pages. */
export function functionOf(code: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory) {
  const env = { memory, page: () => 0 };
  const { run } = new WebAssembly.Instance(new WebAssembly.Module(code), { env }).exports;
  return run as (...args: (number | undefined)[]) => number;
}

let available: boolean | undefined;

/** False where WebAssembly is missing, lacks SIMD, or is forbidden by a content security policy. */
export function isSimdAvailable(): boolean {
  try {
    available ??= Boolean(new WebAssembly.Module(assemble([new Func([V128])])));
  } catch {
    available = false;
  }
  return available;
}
