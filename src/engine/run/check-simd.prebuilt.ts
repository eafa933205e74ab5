import { assembleSimd } from '../backends/simd/compile.js';
import { checkProgram } from './check-program.js';

export const checkCode = () => assembleSimd(checkProgram()).bytes;
export const checkFrameBytes = () => assembleSimd(checkProgram()).frameBytes;
