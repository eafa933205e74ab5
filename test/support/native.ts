import { readFileSync } from 'node:fs';

const isSupported =
  process.platform === 'linux' &&
  process.arch === 'x64' &&
  'glibcVersionRuntime' in process.report.getReport().header;
const flags = isSupported ? readFileSync('/proc/cpuinfo', 'utf8').split(/\s+/) : [];
const NEEDS = { avx2: ['avx2'], avx512: ['avx2', 'avx512f', 'avx512dq', 'avx512bw'] };

/** The instruction sets that must work here. They are found apart from the product, so a fall-back cannot pass. */
export const nativeSets = Object.keys(NEEDS).filter((set) =>
  NEEDS[set].every((flag) => flags.includes(flag)),
);
export const hasNative = nativeSets.length > 0;
