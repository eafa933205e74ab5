/** Decides which files an export consists of. */

import { quote } from '../graph/names.js';
import type { Region } from '../render/types.js';
import { engineOf, type Engine } from './engines.js';
import { godotMaterial } from './godot.js';
import { gpuProduct } from './gpu.js';
import { ORM, packMaterial, type MapKind, type Material } from './material.js';
import { safeName } from './names.js';
import { heightPicture, outputMap, pictureOf, type PictureFormat, type TextureMap } from './picture.js';
import { pictureProduct, type Product, type Subject } from './product.js';
import { ExportError, isGpuFormat } from './types.js';

function plainProducts(subject: Subject, format: PictureFormat): Product[] {
  const { scene, options, name, warn } = subject;
  return scene.outputs.map((output) => {
    const map = outputMap(scene, output);
    const stem = `${name}_${safeName(output)}`;
    if (isGpuFormat(format)) return gpuProduct(subject, output, stem, map);
    const picture = pictureOf(map, format, options.depth);
    if (map.channels.length === 4 && picture.channels.length < 4) {
      warn(`${format} has no alpha, so that of the output ${quote(output)} is left out.`);
    }
    return pictureProduct(output, stem, picture);
  });
}

function engineProducts(
  subject: Subject,
  engine: Engine,
  { maps, others }: Material,
  tile: Region,
): Product[] {
  const { scene, options, name, warn } = subject;
  const { terrain } = engine;
  const stem = (output: string) => `${engine.prefix}${name}_${safeName(output)}`;
  const pngDepth = options.depth === 32 ? engine.pngDepth : (options.depth ?? engine.pngDepth);
  const isCompressed = isGpuFormat(options.format);
  function texture(output: string, map: TextureMap): Product {
    if (isCompressed) return gpuProduct(subject, output, stem(output), map);
    const depth = (map.color ? engine.colorDepth : undefined) ?? pngDepth;
    if (options.depth === 16 && depth !== 16) {
      warn(`${output} has ${depth} bits, since ${options.preset} would show a 16-bit colour map washed out.`);
    }
    return pictureProduct(output, stem(output), pictureOf(map, 'png', depth));
  }

  const fits = ({ width, height }: Region) => width === height && terrain.sizes.includes(width);
  if (options.vertices && !fits(tile) && !(terrain.joinsTiles && fits(scene.region))) {
    warn(
      `A terrain for ${options.preset} is a square of ${terrain.sizes.join(', ')} vertices, not ${tile.width} × ${tile.height}.`,
    );
  }
  const products = new Map<MapKind, Product>();
  for (const [kind, map] of maps) {
    const output = engine.names[kind];
    // A terrain's heights are no texture, and would show steps if they were compressed.
    if (kind === 'height' && (!isCompressed || options.vertices)) {
      const usual = options.vertices ? terrain.format : engine.heightFormat;
      const picture = heightPicture(map, usual, isCompressed ? {} : options);
      const product = pictureProduct(output, stem(output), picture);
      const renamed = picture.format === terrain.format && !options.format && terrain.extension;
      products.set(kind, renamed ? { ...product, extension: renamed } : product);
    } else {
      products.set(kind, texture(output, map));
    }
  }
  const files = [...products.values(), ...others.map((output) => texture(output, outputMap(scene, output)))];
  if (options.preset !== 'godot') return files;
  // A terrain's heights shape its mesh, not its material.
  if (options.vertices) products.delete('height');
  return products.size > 0 ? [...files, godotMaterial(name, products)] : files;
}

const models = () => import('./models.js');

export async function chooseProducts(subject: Subject, tile: Region): Promise<Product[]> {
  const { scene, options } = subject;
  const { preset, format = options.depth === 32 ? 'exr' : 'png' } = options;
  if (!preset)
    return format === 'glb' ? [(await models()).terrainModel(subject, tile)] : plainProducts(subject, format);

  const engine = engineOf(preset);
  const material = packMaterial(scene, engine?.packing ?? ORM, engine?.normals ?? 'opengl');
  if (material.maps.size === 0) {
    throw new ExportError(
      `The ${preset} preset needs an output named albedo, normal, roughness, metallic, ao, emissive or height. ` +
        `The graph has ${scene.outputs.map(quote).join(', ')}.`,
    );
  }
  if (preset === 'materialx') return (await import('./materialx.js')).materialxProducts(subject, material);
  return engine
    ? engineProducts(subject, engine, material, tile)
    : [(await models()).materialModel(subject, material)];
}
