import { NativeUnavailable, type Compiler } from '../engine/backends/backend.js';
import { compileNative } from '../engine/backends/native/compile.js';
import { probeFor } from '../engine/backends/native/processor.js';
import { agreesWithSimd } from '../engine/run/self-check.js';
import { mapCode } from './node-code.js';

/** The native back end's compiler, for the widest instruction set that runs here and gives what WebAssembly gives. */
export function checkedCompiler(): Compiler | undefined {
  const convention = process.platform === 'win32' ? 'windows' : 'systemV';
  // AVX-512 has not been run on Windows.
  const mayBeWide = convention === 'systemV' && !process.env.TEXLOOM_NO_AVX512;
  try {
    for (const set of mayBeWide ? (['avx512', 'avx2'] as const) : (['avx2'] as const)) {
      const compile: Compiler = (program) => compileNative(program, set, convention);
      const runs = mapCode(probeFor(set))(new Uint8Array(1), 0, 0, 0) === 1;
      if (runs && agreesWithSimd(compile, mapCode)) return compile;
    }
  } catch (error) {
    if (!(error instanceof NativeUnavailable)) throw error;
  }
  return undefined;
}
