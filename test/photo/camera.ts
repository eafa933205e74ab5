/** Photographs a material whose true maps are known, and measures what Texloom makes of the photo. */

import sharp from 'sharp';
import { parseGraph, photoGraph, render, serializeGraph } from '../../src/index.js';
import { toEncoded, toLight } from '../support/srgb.js';

const plane = (width, height, value) => ({
  width,
  height,
  channels: 1,
  data: new Float32Array(width * height).map((_, at) => value(at % width, Math.floor(at / width))),
});

/** A pixel of an image that repeats. */
export function pixel({ width, height, channels, data }, x, y, channel = 0) {
  const column = ((x % width) + width) % width;
  const row = ((y % height) + height) % height;
  return data[(row * width + column) * channels + (channel % channels)];
}

function between(image, x, y, channel) {
  const left = Math.floor(x);
  const top = Math.floor(y);
  if (x === left && y === top) return pixel(image, x, y, channel);
  let total = 0;
  for (let j = top; j <= top + 1; j++) {
    for (let i = left; i <= left + 1; i++)
      total += pixel(image, i, j, channel) * (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
  }
  return total;
}

export const lumaOf = (image) =>
  plane(image.width, image.height, (x, y) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => sum + weight * pixel(image, x, y, channel), 0),
  );

/** Half as bright again at one side as in the middle, and a lens that loses 40% in the corners. */
const unevenLight = (u, v) =>
  (1 + 0.8 * (u - 0.5) - 0.4 * (v - 0.5)) * (1 - 0.8 * ((u - 0.5) ** 2 + (v - 0.5) ** 2));

/**
 * A square photo of the middle of `maps`, as a PNG, and the true height under it. `azimuth` is the sun's, clockwise
 * from the top, or null for a dull day. `tilt` turns the camera, in degrees.
 */
export async function photograph(maps, { share = 0.78, azimuth = 330, tilt = 0, uneven = true } = {}) {
  const side = Math.round(maps.albedo.width * share);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((tilt * Math.PI) / 180));
  const start = Math.round((maps.albedo.width - side) / 2) + (side - 1) / 2;
  const read = (map, x, y, channel = 0) => {
    const right = x - (side - 1) / 2;
    const down = y - (side - 1) / 2;
    return between(map, start + right * cosine - down * sine, start + right * sine + down * cosine, channel);
  };
  // The sun stands 45° high. Green is up.
  const sun = [Math.sin((azimuth * Math.PI) / 180), Math.cos((azimuth * Math.PI) / 180), 1].map(
    (v) => v * Math.SQRT1_2,
  );
  const [colors, heights] = [new Uint8ClampedArray(side * side * 3), new Uint16Array(side * side)];
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < side; x++, at++) {
      const open = maps.ao ? read(maps.ao, x, y) : 1;
      const facing = sun.reduce((sum, part, axis) => sum + part * (2 * read(maps.normal, x, y, axis) - 1), 0);
      const shade =
        azimuth === null ? open * read(maps.normal, x, y, 2) : 0.35 * open + 0.85 * Math.max(0, facing);
      const light = shade * (uneven ? unevenLight(x / side, y / side) : 1);
      for (let channel = 0; channel < 3; channel++)
        colors[3 * at + channel] = 255 * toEncoded(light * toLight(read(maps.albedo, x, y, channel)));
      heights[at] = 65535 * Math.min(1, Math.max(0, read(maps.height, x, y)));
    }
  }
  const raw = { width: side, height: side };
  return {
    photo: await sharp(colors, { raw: { ...raw, channels: 3 } })
      .png({ compressionLevel: 1 })
      .toBuffer(),
    truth: await sharp(heights, { raw: { ...raw, channels: 1 } })
      .toColourspace('grey16')
      .png({ compressionLevel: 1 })
      .toBuffer(),
  };
}

/** The maps of `texloom photo`, with the `cut`, the `tile` before it is made a material, and `truth` cut alike. */
export async function develop({ photo, truth }, { outputs = undefined, ...options } = {}) {
  const file = JSON.parse(
    serializeGraph(await photoGraph({ name: 'photo.png', bytes: photo }, { embed: false })),
  );
  const output = (name, source) => ({ type: 'Output', inputs: { source }, params: { name } });
  Object.assign(file.nodes, {
    known: { type: 'Image', params: { image: 'truth.png', wrap: 'clamp' } },
    knownTile: { type: 'MakeTileable', inputs: { source: 'known', guide: 'crop' } },
    truthOut: output('truth', 'knownTile'),
    tileOut: output('tile', 'tile'),
    cutOut: output('cut', 'tile.cut'),
  });
  const readImage = (path) => (path === 'truth.png' ? truth : photo);
  return (await render(parseGraph(JSON.stringify(file)), { readImage, outputs, threads: 1, ...options }))
    .outputs;
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function correlation({ data: a }, { data: b }) {
  const [meanA, meanB] = [mean(a), mean(b)];
  const product = (p, meanP, q, meanQ) =>
    p.reduce((sum, value, at) => sum + (value - meanP) * (q[at] - meanQ), 0);
  return product(a, meanA, b, meanB) / Math.sqrt(product(a, meanA, a, meanA) * product(b, meanB, b, meanB));
}

/** The mean over a square of 2 · `reach` + 1 pixels. */
export function boxMean(image, reach) {
  /** Along the rows, which become columns. */
  function turned(source) {
    const { width, height } = source;
    const data = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      let total = 0;
      for (let x = -reach; x <= reach; x++) total += pixel(source, x, y);
      for (let x = 0; x < width; x++) {
        data[x * height + y] = total / (2 * reach + 1);
        total += pixel(source, x + reach + 1, y) - pixel(source, x - reach, y);
      }
    }
    return { width: height, height: width, channels: 1, data };
  }
  return turned(turned(image));
}

/** What a box of that reach would blur away. */
export function detailOf(image, reach) {
  const around = boxMean(image, reach);
  return { ...image, data: image.data.map((value, at) => value - around.data[at]) };
}

/**
 * Each as a share of the same in the rest of the picture: the mean step between neighbours across the picture's
 * edges and on the cut, and the strength of detail within 1% of the width from the cut.
 */
export function seamFigures(image, cut) {
  const luma = lumaOf(image);
  const { width, height } = luma;
  const [across, down] = [0, 1].map((axis) =>
    plane(width, height, (x, y) => Math.abs(pixel(luma, x, y) - pixel(luma, x - 1 + axis, y - axis))),
  );
  const steps = across.data.map((step, at) => (step + down.data[at]) / 2);
  const atEdge = [...across.data.filter((_, at) => at % width === 0), ...down.data.subarray(0, width)];
  const near = boxMean(cut, Math.round(width / 100)).data;
  const detail = detailOf(luma, 2).data;
  const strength = (isNear) =>
    Math.sqrt(mean(detail.filter((_, at) => near[at] > 1e-6 === isNear).map((v) => v * v)));
  return {
    edge: mean(atEdge) / mean(steps),
    cut: mean(steps.filter((_, at) => cut.data[at] > 0.2)) / mean(steps),
    detail: strength(true) / strength(false),
  };
}

/** How unevenly one picture is lit beside another: the standard deviation of their ratio, over an 8 × 8 grid. */
export function unevenness(image, even) {
  const [ratios, cell] = [[], image.width / 8];
  for (let index = 0; index < 64; index++) {
    const [own, other] = [image, even].map((picture) =>
      mean(
        plane(cell, cell, (x, y) =>
          toLight(pixel(picture, (index % 8) * cell + x, (index >> 3) * cell + y, 1)),
        ).data,
      ),
    );
    ratios.push(own / other);
  }
  const middle = mean(ratios);
  return Math.sqrt(mean(ratios.map((ratio) => (ratio / middle - 1) ** 2)));
}
