import { assembleSimd } from '../backends/simd/compile.js';
import { checkProgram } from './check-program.js';

let assembled: ReturnType<typeof assembleSimd> | undefined;
const check = () => (assembled ??= assembleSimd(checkProgram()));

export const checkCode = () => check().bytes;
export const checkFrameBytes = () => check().frameBytes;
