/** Exports with a model: which of its materials get maps, and the glb that is the model with them on. */

import { concat } from '../formats/bytes.js';
import { quote } from '../graph/names.js';
import { modelFor, withModel } from '../render/model.js';
import { ORM, packMaterial } from './material.js';
import { pictureOf } from './picture.js';
import type { Product, Subject } from './product.js';
import { ExportError, type ExportOptions } from './types.js';

export const writesModel = ({ mesh, preset, format }: ExportOptions) =>
  mesh !== undefined && (preset ? preset === 'gltf' : format === 'glb');

/** Warns where the files will not show the model, or will not fit it. */
export function checkModelExport(options: ExportOptions, warn: Subject['warn']): void {
  if (options.mesh === undefined) return;
  const { tiles, region, sheet, vertices, unwrap, preset } = options;
  if (writesModel(options)) {
    const [cut] = Object.entries({ tiles, region, sheet, vertices }).filter(([, value]) => value);
    if (cut)
      throw new ExportError(`A textured model takes whole maps, so ${quote(cut[0])} cannot work with it.`);
  } else {
    if (unwrap) warn('These maps are for new UVs, which only the model that --preset gltf writes has.');
    if (preset === 'usdz') warn('A usdz shows the maps on a plane. For the model itself, use --preset gltf.');
  }
}

/** One file for all materials. It is given the pictures of each in turn. */
export async function texturedModel({ scene, options, name, warn }: Subject): Promise<Product> {
  const { maps, others } = packMaterial(scene, ORM, 'opengl');
  const { SLOTS } = await import('./models.js');
  const kinds = [...SLOTS.keys()].filter((kind) => maps.has(kind));
  if (kinds.length === 0) {
    throw new ExportError(
      `A textured model needs an output named albedo, normal, roughness, metallic, ao or emissive. The graph has ${scene.outputs.map(quote).join(', ')}.`,
    );
  }
  if (others.length > 0) warn(`A glb has no place for ${others.map(quote).join(', ')}.`);
  const { file, model, materials } = (await modelFor(options))!;
  const { lostExtensions, texturedGlb } = await import('../model/textured.js');
  const lost = lostExtensions(file);
  if (lost.length > 0) warn(`The textured model leaves out ${lost.join(', ')}, which Texloom cannot read.`);

  return {
    output: 'model',
    stem: name,
    extension: 'glb',
    pictures: kinds.map((kind) => pictureOf(maps.get(kind)!, 'png', options.depth ?? 8)),
    async assemble(pictures, { sink }) {
      const dressings = materials.map(async (material, index) => ({
        layout: await model.layout(material),
        textures: new Map(
          kinds.map((kind, at) => [SLOTS.get(kind)!, concat(pictures[index * kinds.length + at]!)]),
        ),
        transparent: maps.get('albedo')?.channels.length === 4,
      }));
      const ready = await Promise.all(dressings);
      await sink.write([await withModel(file, () => texturedGlb(file, Boolean(options.unwrap), ready))]);
    },
  };
}
