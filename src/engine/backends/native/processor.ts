import { Assembler, RAX, RBX, RCX } from './assembler.js';

export type InstructionSet = 'avx2' | 'avx512';

/** Bits of what `cpuid` and `xgetbv` give (Intel's manual, volume 1, "Detection of Intel AVX2" and of AVX-512). */
const XSAVE_AND_AVX = (1 << 27) | (1 << 28);
const [AVX2, AVX512_F, AVX512_DQ, AVX512_BW] = [1 << 5, 1 << 16, 1 << 17, 1 << 30];
const NEEDS = {
  avx2: { savedBySystem: 0b110, features: AVX2 },
  avx512: { savedBySystem: 0b1110_0110, features: AVX2 | AVX512_F | AVX512_DQ | AVX512_BW },
};

/** A function for any x86-64 processor and either convention. It gives 1 where the set may be used, and else 0. */
export function probeFor(set: InstructionSet): Uint8Array {
  const code = new Assembler().push(RBX);
  const cpuid = (leaf: number) =>
    code.immediate('mov', RAX, leaf).scalar('xor', RCX, RCX).byte(0x0f).byte(0xa2);
  const xgetbv = () => code.scalar('xor', RCX, RCX).byte(0x0f).byte(0x01).byte(0xd0);
  const lacks = (register: number, bits: number) =>
    code.immediate('and', register, bits).immediate('cmp', register, bits).jump('unequal');
  const give = (value: number) => code.immediate('mov', RAX, value).pop(RBX).byte(0xc3);

  const refusals = [cpuid(0).immediate('cmp', RAX, 7).jump('below')];
  cpuid(1);
  refusals.push(lacks(RCX, XSAVE_AND_AVX));
  xgetbv();
  refusals.push(lacks(RAX, NEEDS[set].savedBySystem));
  cpuid(7);
  refusals.push(lacks(RBX, NEEDS[set].features));
  give(1);
  for (const refusal of refusals) code.land(refusal);
  return give(0).bytes;
}
