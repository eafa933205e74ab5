import { ADJUST } from './adjust/index.js';
import { COMBINE } from './combine/index.js';
import { FILTER } from './filter/index.js';
import { GRAPH } from './graph/index.js';
import { MATERIAL } from './material/index.js';
import { MODEL } from './model/index.js';
import { NOISE } from './noise/index.js';
import { PATTERN } from './pattern/index.js';
import { PHOTO } from './photo/index.js';
import { SOURCE } from './source/index.js';
import { SPACE } from './space/index.js';
import { TERRAIN } from './terrain/index.js';
import { VECTOR } from './vector/index.js';

/** By folder, in the order that the editor lists them. */
export const FAMILIES = {
  material: MATERIAL,
  photo: PHOTO,
  model: MODEL,
  noise: NOISE,
  pattern: PATTERN,
  vector: VECTOR,
  space: SPACE,
  adjust: ADJUST,
  combine: COMBINE,
  filter: FILTER,
  terrain: TERRAIN,
  source: SOURCE,
  graph: GRAPH,
};
