import { compress } from './compressor.js';

export const compressorCode = () => compress.assemble();
