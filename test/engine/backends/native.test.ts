/** The native back end's safety rules, and its ways of falling back. */

import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { NativeUnavailable } from '../../../src/engine/backends/backend.js';
import { instantiate } from '../../../src/engine/backends/instantiate.js';
import { compileNative } from '../../../src/engine/backends/native/compile.js';
import { HEAP_SLACK } from '../../../src/engine/backends/native/kernel.js';
import { BackendChoice } from '../../../src/engine/run/backend-choice.js';
import { Heap } from '../../../src/engine/run/heap.js';
import { agreesWithSimd } from '../../../src/engine/run/self-check.js';
import { uniform } from '../../../src/engine/index.js';
import { render } from '../../../src/index.js';
import { mapCode } from '../../../src/platform/node-code.js';
import { checkedCompiler } from '../../../src/platform/node-native.js';
import { slope } from '../../cli/graphs.js';
import { CLI, start, workspace } from '../../support/cli.js';
import { hasNative, nativeSets } from '../../support/native.js';
import { expectSameBits, graphOf, node } from '../../support/render.js';
import { programOf } from '../evaluate.js';

const compilerOf = (set) => (program) => compileNative(program, set, 'systemV');
const EMPTY = { code: [], stores: [], uniformCount: 0, pageSources: 0, step: [1, 1] };
const instruction = (op, args = [], imm = 0) => ({ op, args, imm });
const MARK = 0x5a5a5a5a;

/** Runs one row of 12 texels, whose last instruction is stored. The heap's unused end is filled with MARK. */
function runWith(compile, code, address, { step = 1, target = undefined, width = 12 } = {}) {
  const stores = [{ words: [code.length - 1], bytes: 4 }];
  const compiled = compile({ code, stores, uniformCount: 1, pageSources: 0, step: [step, 1] });
  const heap = new Heap(true);
  const [frame, row] = [compiled.frameBytes, 64].map((bytes) => heap.allocate(bytes).address);
  const end = (heap.bytes.length - HEAP_SLACK) / 4;
  heap.words.fill(MARK, end);
  heap.words.set([0, 0, width, 1, target ?? row, 48, address], frame / 4);
  instantiate(compiled, heap, () => 0, mapCode)(frame);
  return { row: [...heap.words.slice(row / 4, row / 4 + 13)], end: [...heap.words.slice(end, end + 13)] };
}

const twelve = (word, then) => [...Array(12).fill(word), then];

describe.runIf(hasNative).each(nativeSets)('%s code', (set) => {
  const compile = compilerOf(set);
  const run = (...args) => runWith(compile, ...args);
  const [address, column, row] = [instruction('uniform'), instruction('column'), instruction('row')];

  it.each([2 ** 30, 2 ** 31 - 64, -(2 ** 31), -(2 ** 20)])('keeps the address %i in the heap', (wild) => {
    const load = [address, column, instruction('iadd', [0, 1]), instruction('load', [2], 8)];
    expect(run(load, wild).row).toEqual(twelve(MARK, 0));
    const tap = [address, row, instruction('iadd', [0, 1]), instruction('tap', [2], 1024)];
    for (const step of [1, 2, 64]) expect(run(tap, wild, { step }).row).toEqual(twelve(MARK, 0));
    expect(run([address], 7, { target: wild }).end).toEqual(twelve(7, MARK));
  });

  it('refuses a call that is wider than its buffers', () => {
    for (const width of [260, -4]) expect(() => run([address], 0, { width })).toThrow('does not fit');
  });

  it('holds no value of a graph', async () => {
    const code = async (value) =>
      compile(await programOf(({ x, y }) => x.mul(uniform(value)).add(y.mul(value + 1)))).bytes;
    expect(await code(1234.5)).toEqual(await code(-0.3));
  });

  it.each(['min', 'max', 'ilt', 'sub', 'le'])(
    'fails the self-check if %s takes its operands the wrong way round',
    (op) => {
      const swap = (each) => (each.op === op ? { ...each, args: each.args.toReversed() } : each);
      expect(agreesWithSimd(compile, mapCode)).toBe(true);
      expect(
        agreesWithSimd((program) => compile({ ...program, code: program.code.map(swap) }), mapCode),
      ).toBe(false);
    },
  );
});

describe.runIf(hasNative)('native code', () => {
  afterEach(() => vi.unstubAllEnvs());

  it('is in the widest instruction set, unless that is forbidden', () => {
    vi.stubEnv('TEXLOOM_NO_AVX512', '');
    expect(checkedCompiler()(EMPTY).bytes).toEqual(compilerOf(nativeSets.at(-1))(EMPTY).bytes);
    vi.stubEnv('TEXLOOM_NO_AVX512', '1');
    expect(checkedCompiler()(EMPTY).bytes).toEqual(compilerOf('avx2')(EMPTY).bytes);
  });

  it('lies in pages that cannot be written', () => {
    const mappings = () => readFileSync('/proc/self/maps', 'utf8').split('\n');
    const size = (line) =>
      line.split(/[- ]/, 2).reduce((start, end) => parseInt(end, 16) - parseInt(start, 16));
    const total = (rights) =>
      mappings().reduce((sum, line) => sum + (line.includes(` ${rights}p `) ? size(line) : 0), 0);
    // Far more than V8 maps meanwhile for code of its own.
    const bytes = 2 ** 26;
    const [sealed, open] = [total('r-x'), total('rwx')];
    const entry = mapCode(new Uint8Array(bytes).fill(0xc3));
    expect(total('r-x') - sealed).toBeGreaterThan(0.9 * bytes);
    expect(total('rwx') - open).toBeLessThan(0.1 * bytes);
    expect(entry).toBeTypeOf('function');
  });

  it('reads pages while the heap grows, on the workers too', async () => {
    const graph = graphOf({
      noise: node('PerlinNoise'),
      blur: node('Blur', {}, { source: 'noise' }),
      turn: node('Transform', { rotation: 30, scale: [0.05, 0.05] }, { source: 'blur' }),
    });
    const used = [];
    const options = { width: 300, height: 64, threads: 2, onBackend: (name) => used.push(name) };
    const pixels = async (backend) => (await render(graph, { ...options, backend })).outputs.out;
    expectSameBits(await pixels('native'), await pixels('simd'));
    expect(used).toEqual(['native', 'simd']);
  });
});

describe('the choice of back end', () => {
  const stage = { cost: 1000, windows: [], program: { step: [1, 1] } };
  const plan = { stages: [stage], cost: 1000, blocks: new Map() };
  const rect = { x: 0, y: 0, width: 800, height: 500 };

  it('loads native code once the renders add up to enough', async () => {
    let loads = 0;
    const choice = new BackendChoice({ loadNative: async () => (loads++, compilerOf('avx2')) });
    const names = [];
    for (const wanted of [undefined, undefined, 'simd', undefined, 'reference', undefined])
      names.push((await choice.choose(wanted, plan, rect)).name);
    expect(names).toEqual(['simd', 'simd', 'simd', 'native', 'reference', 'native']);
    expect(loads).toBe(1);
  });

  it('counts the finer grid that a filter reads in a small render', async () => {
    const choice = new BackendChoice({ loadNative: async () => compilerOf('avx2') });
    const pooling = { ...stage, windows: [{ stage: 0, ratio: [2, 2], min: [0, 0], max: [1, 1] }] };
    expect((await choice.choose(undefined, { ...plan, stages: [stage, pooling] }, rect)).name).toBe('native');
  });

  it.each([{}, { loadNative: async () => undefined }])('falls back where there is none', async (platform) => {
    expect((await new BackendChoice(platform).choose('native', plan, rect)).name).toBe('simd');
  });

  it('names the cause on a thread that cannot map code', () => {
    const compiled = compilerOf('avx2')(EMPTY);
    expect(() => instantiate(compiled, new Heap(true), () => 0)).toThrow(NativeUnavailable);
  });
});

describe.runIf(hasNative)('the command', () => {
  const WITHOUT_KOFFI = `const Module = require('node:module');
    const load = Module._load;
    Module._load = (name, ...rest) => load(name === 'koffi' ? 'not-installed' : name, ...rest);`;
  const WORKERS_WITHOUT_KOFFI = `const threads = require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor(file) { super(file, { execArgv: ['--require', require.resolve('./none.cjs')] }); }
    };`;

  it('reports its back end, and writes the same file without koffi', async () => {
    const { folder, read } = workspace({
      'g.json': slope,
      'none.cjs': WITHOUT_KOFFI,
      'some.cjs': WORKERS_WITHOUT_KOFFI,
    });
    async function rendered(nodeFlags, ...flags) {
      const args = [
        CLI,
        'render',
        'g.json',
        '--size',
        '200',
        '--threads',
        '2',
        '--json',
        '-o',
        'g.png',
        ...flags,
      ];
      const { stdout } = await start(process.execPath, [...nodeFlags, ...args], { cwd: folder }).finished;
      return [JSON.parse(stdout).files[0].backend, read('g.png')];
    }
    const [usual, file] = await rendered([]);
    expect(usual).toBe('simd');
    expect(await rendered([], '--backend', 'native')).toEqual(['native', file]);
    expect(await rendered(['--require', './none.cjs'], '--backend', 'native')).toEqual(['simd', file]);
    expect(await rendered(['--require', './some.cjs'], '--backend', 'native')).toEqual(['native', file]);
  });
});
