/** What a node is written with. */

export * from './expr/color.js';
export * from './expr/functions.js';
export * from './expr/hash.js';
export { repeat } from './expr/repeat.js';
export * from './expr/values.js';
export type { Block, Pause, Raster, Grid } from './expr/binding.js';
export type { Crew, Routine } from './expr/routine.js';
export * from './field/block.js';
export { contextOn, derive, isOnGrid, numbersOf, type Context } from './field/context.js';
export { markPerPixel, markSmooth } from './field/bounds.js';
export { finerContext, rasterizeDetail, withDetail, type Read } from './field/detail.js';
export { dependsOn } from './field/depends.js';
export { pool, POOLS, type Pool, type Pooled } from './field/pool.js';
export { coarserGrid, fitGrid, gridUniform, perAxis, type Axis } from './field/grid.js';
export * from './field/interpolate.js';
export { slidingTexels } from './field/memory.js';
export { filterRaster, halve, keep, makeRaster, rasterize, sampleRaster, texels } from './field/raster.js';
export * from './node/define.js';
export type * from './node/drawing.js';
export { PLAIN_MAPS, type MaterialField, type MaterialPixel } from './node/material.js';
export * from './node/model.js';
export * from './node/params.js';
export * from './node/ports.js';
