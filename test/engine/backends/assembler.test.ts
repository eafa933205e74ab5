/** GNU's disassembler must read what was meant. */

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Assembler, at } from '../../../src/engine/backends/native/assembler.js';
import { compileNative } from '../../../src/engine/backends/native/compile.js';
import { AVX, AVX512, OPCODES } from '../../../src/engine/backends/native/opcodes.js';
import { probeFor } from '../../../src/engine/backends/native/processor.js';
import { COMPARISONS } from '../../../src/engine/expr/ops.js';
import { makeRaster, rasterize, repeat, sampleRaster, texels } from '../../../src/engine/index.js';
import { workspace } from '../../support/cli.js';
import { programOf } from '../evaluate.js';

const hasObjdump = spawnSync('objdump', ['--help'], { encoding: 'utf8' }).stdout?.includes('i386:x86-64');

function disassemble(bytes) {
  const file = join(workspace().folder, 'code.bin');
  writeFileSync(file, bytes);
  const flags = ['-D', '-b', 'binary', '-m', 'i386:x86-64', '-M', 'intel', '--no-show-raw-insn', file];
  const { stdout } = spawnSync('objdump', flags, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return [...stdout.matchAll(/^ *(\w+):\t(.*)$/gm)].map(([, place, text]) => ({
    place: parseInt(place, 16),
    text: text
      .replace(/\w+ PTR /, '')
      .replace(/ +/g, ' ')
      .trim(),
  }));
}

const WIDE = 'rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15'.split(' ');
const narrow = (register) => (register > 7 ? `r${register}d` : WIDE[register].replace('r', 'e'));
const hex = (value) => `${value < 0 ? '-' : '+'}0x${Math.abs(value).toString(16)}`;

/** Every base with every index, and offsets on both sides of the short form's ends. */
const ADDRESSES = WIDE.flatMap((base, baseAt) =>
  WIDE.map((index, indexAt) => {
    const [offset, shift] = [[0, 127, 128, -128, -129, 2 ** 31 - 1][(baseAt + indexAt) % 6], baseAt % 4];
    return index === 'rsp'
      ? [at(baseAt, offset), `[${base}${hex(offset)}]`]
      : [at(baseAt, offset, indexAt, shift), `[${base}+${index}*${2 ** shift}${hex(offset)}]`];
  }),
);

/** Each case writes one instruction, and gives its text. */
function expectText(cases) {
  const code = new Assembler();
  const expected = cases.map((write) => write(code));
  expect(disassemble(code.bytes).map(({ text }) => text)).toEqual(expected);
}

// prettier-ignore
const MNEMONICS = {
  add: 'vaddps', sub: 'vsubps', mul: 'vmulps', div: 'vdivps', min: 'vminps', max: 'vmaxps', sqrt: 'vsqrtps',
  floor: 'vroundps', round: 'vroundps', lt: 'vcmpltps', le: 'vcmpleps', eq: 'vcmpeqps', toInt: 'vcvttps2dq',
  toFloat: 'vcvtdq2ps', iadd: 'vpaddd', isub: 'vpsubd', imul: 'vpmulld', ilt: 'vpcmpgtd', ieq: 'vpcmpeqd',
  umin: 'vpminud', and: 'vpand', or: 'vpor', xor: 'vpxor', shl: 'vpslld', shr: 'vpsrld', sar: 'vpsrad',
};
const WIDE_MNEMONICS = {
  ...MNEMONICS,
  floor: 'vrndscaleps',
  round: 'vrndscaleps',
  and: 'vpandd',
  or: 'vpord',
  xor: 'vpxord',
};

const ENCODERS = [
  { method: 'vector', name: 'ymm', count: 16, mnemonics: MNEMONICS },
  { method: 'wide', name: 'zmm', count: 32, mnemonics: WIDE_MNEMONICS },
];

describe.runIf(hasObjdump)('objdump reads', () => {
  describe.each(ENCODERS)('on $name registers', ({ method, name, count, mnemonics }) => {
    it.each(Object.keys(OPCODES))('%s, with any registers and addresses', (op) => {
      const { form, opcode, variant } = OPCODES[op];
      const thirds = [
        ...Array.from({ length: count }, (_, index) => [index, name + index]),
        ...(form === 'shift' ? [] : ADDRESSES),
      ];
      const [targetName, targets] = name === 'zmm' && COMPARISONS.has(op) ? ['k', 8] : [name, count];
      expectText(
        thirds.map(([third, text], index) => (code) => {
          const [first, second] = [(5 * index) % targets, (index + (index >> 4)) % count];
          const start = `${mnemonics[op]} ${targetName}${first},`;
          if (form === 'shift') {
            code[method](opcode, variant, first, third).byte(7);
            return `${start}${text},0x7`;
          }
          const isUnary = form === 'unary' || form === 'toInt';
          code[method](opcode, first, isUnary ? 0 : second, third);
          if (variant !== undefined) code.byte(variant);
          const mode = { floor: ',0x9', round: ',0x8' }[op] ?? '';
          return `${start}${isUnary ? '' : `${name}${second},`}${text}${mode}`;
        }),
      );
    });
  });

  it('the instructions that move vectors', () => {
    const place = at(9, 200);
    const forms = {
      load: [[12, 0, place], 'vmovups ymm12,[r9+0xc8]'],
      store: [[3, 0, place], 'vmovups [r9+0xc8],ymm3'],
      store128: [[12, 0, place], 'vmovups [r9+0xc8],xmm12'],
      load128: [[12, 0, place], 'vmovups xmm12,[r9+0xc8]'],
      store64: [[4, 0, place], 'vmovq [r9+0xc8],xmm4'],
      storeLane: [[4, 0, place, 2], 'vpextrd [r9+0xc8],xmm4,0x2'],
      fromScalar: [[14, 0, 2], 'vmovd xmm14,edx'],
      splat: [[9, 0, place], 'vpbroadcastd ymm9,[r9+0xc8]'],
      gather: [[1, 13, at(7, 0, 14)], 'vpgatherdd ymm1,[rdi+ymm14*1+0x0],ymm13'],
      blend: [[9, 2, place, 14 << 4], 'vblendvps ymm9,ymm2,[r9+0xc8],ymm14'],
      shuffleBytes: [[15, 2, place], 'vpshufb ymm15,ymm2,[r9+0xc8]'],
      shuffleWords: [[1, 2, place, 0x88], 'vshufps ymm1,ymm2,[r9+0xc8],0x88'],
      permute: [[1, 14, 3], 'vpermd ymm1,ymm14,ymm3'],
      highHalf: [[5, 0, 6, 1], 'vextracti128 xmm6,ymm5,0x1'],
      wordSigns: [[0, 0, 14], 'vmovmskps eax,ymm14'],
    };
    expectText(
      Object.keys(AVX).map((name) => (code) => {
        const [[first, second, third, last], text] = forms[name];
        code.vector(AVX[name], first, second, third);
        if (last !== undefined) code.byte(last);
        return text;
      }),
    );
  });

  it('those that move vectors of sixteen, and their masks', () => {
    const place = at(9, 64);
    const forms = [
      ['wide', AVX.load, [28, 0, place], 'vmovups zmm28,[r9+0x40]'],
      ['wide', AVX.store, [19, 0, place], 'vmovups [r9+0x40],zmm19'],
      ['wide', AVX.splat, [25, 0, place], 'vpbroadcastd zmm25,[r9+0x40]'],
      ['wide', AVX.splat, [17, 0, 15], 'vpbroadcastd zmm17,xmm15'],
      ['wide', AVX.gather, [30, 0, at(7, 0, 14), 1], 'vpgatherdd zmm30{k1},[rdi+zmm14*1+0x0]'],
      ['wide', AVX.shuffleBytes, [15, 2, place], 'vpshufb zmm15,zmm2,[r9+0x40]'],
      ['wide', AVX.shuffleWords, [16, 31, place], 'vshufps zmm16,zmm31,[r9+0x40],0x88', 0x88],
      ['wide', AVX.permute, [24, 14, 23], 'vpermd zmm24,zmm14,zmm23'],
      ['wide', AVX512.threeWayLogic, [20, 9, 27], 'vpternlogd zmm20,zmm9,zmm27,0xe4', 0xe4],
      ['wide', AVX512.rotateLanes, [5, 5, 5], 'valignd zmm5,zmm5,zmm5,0x4', 4],
      ['wide', AVX512.spreadBits, [26, 0, 1], 'vpmovm2d zmm26,k1'],
      ['wide', AVX512.signBits, [1, 0, 14], 'vpmovd2m k1,zmm14'],
      ['vector', AVX512.bitsEqual, [1, 0, 0], 'kxnorw k1,k0,k0'],
      ['vector', AVX512.fromBits, [0, 0, 1], 'kmovw eax,k1'],
    ];
    expect(forms.map(([, opcode]) => opcode)).toEqual(expect.arrayContaining(Object.values(AVX512)));
    expectText(
      forms.map(([method, opcode, operands, text, last]) => (code) => {
        code[method](opcode, ...operands);
        if (last !== undefined) code.byte(last);
        return text;
      }),
    );
  });

  it('the scalar instructions', () => {
    const names = { cmovAbove: 'cmova', loadByte: 'movzx', lowestBit: 'bsf' };
    const loads = ['add', 'or', 'and', 'sub', 'xor', 'cmp', 'mov', 'lea', 'imul', ...Object.keys(names)];
    const immediates = ['add', 'adc', 'and', 'sub', 'cmp', 'mov', 'shl', 'shr'];
    expectText(
      ADDRESSES.flatMap(([address, text], index) => {
        const [register, bits] = [(3 * index) % 16, index % 5 === 0 ? 64 : 32];
        const name = bits === 64 ? WIDE[register] : narrow(register);
        const [load, immediate] = [loads[index % loads.length], immediates[(index >> 4) % 8]];
        return [
          (code) => (code.scalar(load, register, address, bits), `${names[load] ?? load} ${name},${text}`),
          (code) => (code.scalar('store', register, address, bits), `mov ${text},${name}`),
          (code) => (code.scalar('storeByte', 12, address), `mov ${text},r12b`),
          (code) => (code.immediate(immediate, register, 17, bits), `${immediate} ${name},0x11`),
          (code) => (code.prefetch(address), `prefetcht1 ${text}`),
          (code) => (code.push(register), `push ${WIDE[register]}`),
          (code) => (code.pop(register), `pop ${WIDE[register]}`),
        ];
      }),
    );
  });

  it.each([
    ['avx2', 'systemV'],
    ['avx2', 'windows'],
    ['avx512', 'systemV'],
  ])('a whole %s kernel for %s, whose jumps all land on instructions', async (set, convention) => {
    const formula = (at) => {
      const raster = rasterize(at, ({ x, y }) => [x.mul(y)]);
      const [near] = texels(makeRaster(raster.grid, texels(raster, 1, 0)), 2, 1);
      const [far] = sampleRaster(raster, { ...at, x: near, y: near.sqrt() }, 'cubic');
      return near.lt(0.5).select(repeat(5, { far }, (state) => ({ far: state.far.square() })).far, 0);
    };
    const program = await programOf(formula, {}, { unrollBudget: 0 });
    expect(program.code.map(({ op }) => op)).toEqual(expect.arrayContaining(['tap', 'page', 'load', 'loop']));
    const { bytes, codeBytes } = compileNative(program, set, convention);
    const lines = disassemble(bytes.subarray(0, codeBytes));
    const starts = new Set(lines.map(({ place }) => place));
    const jumps = lines.filter(({ text }) => text.startsWith('j'));
    expect(jumps.length).toBeGreaterThan(20);
    expect(jumps.filter(({ text }) => !starts.has(Number(text.split(' ')[1])))).toEqual([]);
    expect(lines.filter(({ text }) => /bad|call|\.byte/.test(text))).toEqual([]);
    expect(lines.slice(-2).map(({ text }) => text)).toEqual(['vzeroupper', 'ret']);
  });

  it.each(['avx2', 'avx512'])('a probe for %s that needs no AVX itself', (set) => {
    const used = new Set(disassemble(probeFor(set)).map(({ text }) => text.split(' ')[0]));
    expect([...used].sort().join(' ')).toBe('and cmp cpuid jb jne mov pop push ret xgetbv xor');
  });
});
