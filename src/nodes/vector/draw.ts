/** A drawing as a field: its paint over a pixel, and the signed distance from its outline. */

import { float, safeDivide, uniform, type Area, type Context, type Float } from '../../engine/index.js';
import { once } from '../shared/on-demand.js';
import { coverageTable, readCoverage, WIDEST_PIXEL } from './coverage-table.js';
import { distanceTable, nearer, readDistance } from './distance-table.js';
import { boxAround, edgesOf, longerSide } from './edges.js';
import { TooDetailed } from './flatten.js';
import { PAINT } from './paint.js';
import { pixelIn, repeatsOf, roundUp, typicalPixel, type Placement } from './placement.js';
import { remembered, tableBytes } from './remembered.js';

export interface Drawing {
  /** Differs between drawings that differ. */
  readonly key: string;
  readonly areas: () => readonly Area[];
  /** The size of its main features, in its own units: a letter, or the page. */
  readonly unit: number;
  /** Without it, the paint has only its first channel. */
  readonly colored?: boolean;
}

export interface Drawn {
  /** Channels as in `PAINT`. */
  readonly paint: () => readonly Float[];
  /** In canvas units, negative inside. */
  readonly distance: () => Float;
}

/** The distance from a drawing with nothing in it, in canvas units. */
const FAR = 1000;
const EDGE_BYTES = 160;

/** How closely curves are followed: to a 16th of a pixel or better, as far as a float32 can tell. */
export function toleranceFor(pixel: readonly number[], unit: number): number {
  return roundUp(Math.max(Math.min(Math.min(...pixel) / 32, unit / 128), unit * 2 ** -22), 1);
}

/** A drawing with more curves than the limit allows at this tolerance is followed less closely. */
function outlineOf({ areas, unit }: Drawing, wanted: number) {
  const all = areas();
  for (let tolerance = wanted; ; tolerance *= 4) {
    try {
      const edges = edgesOf(all, tolerance);
      return { edges, box: boxAround(edges), tolerance };
    } catch (error) {
      if (!(error instanceof TooDetailed && error.inPieces && tolerance < unit / 4096)) throw error;
    }
  }
}

/** Where repeats overlap, the later shows on top. Where they only meet within a pixel, their shares add up. */
function overlay(below: readonly Float[], above: readonly Float[]): Float[] {
  const [inside, alpha] = above;
  const room = alpha && safeDivide(alpha.oneMinus(), below[PAINT.alpha]!).min(1);
  return [
    inside!.add(below[0]!).min(1),
    ...above.slice(1).map((own, at) => own.add(below[at + 1]!.mul(room!))),
  ];
}

export function draw(
  at: Context,
  drawing: Drawing,
  place: Placement,
  warn: (message: string) => void,
): Drawn {
  const channels = drawing.colored ? Object.keys(PAINT).length : 1;
  const usual = typicalPixel(at, place);
  const wanted = toleranceFor(usual, drawing.unit);
  const key = `${drawing.key},${wanted}`;
  const { edges, box, tolerance } = remembered(
    `edges ${key}`,
    () => outlineOf(drawing, wanted),
    (outline) => outline.edges.length * EDGE_BYTES,
  );
  if (edges.length === 0)
    return { paint: () => Array<Float>(channels).fill(float(0)), distance: () => float(FAR) };
  if (tolerance > Math.min(...usual) / 2 && tolerance > wanted)
    warn('It has too many curves to follow them all closely at this size, so corners may show.');

  const side = longerSide(box);
  const resolved = (size: number) => Math.max(side * 2 ** -21, Math.min(size, side * 2 ** 10));
  const pixel = [resolved(usual[0]), resolved(usual[1])] as const;
  const own = pixelIn(place, at.pixel);
  const bounded = (size: Float, limit: number) =>
    size.clamp(uniform(limit / 64), uniform(limit * WIDEST_PIXEL));
  const size = { x: bounded(own.x, pixel[0]), y: bounded(own.y, pixel[1]) };
  const repeats = repeatsOf(at, place, { box }, warn);

  const coverage = once(() =>
    remembered(`coverage ${key},${pixel}`, () => coverageTable(edges, box, pixel, channels), tableBytes),
  );
  return {
    paint: once(() => repeats.covering(overlay, (point) => readCoverage(coverage(), point, size))),
    distance: once(() => {
      const rim = () => edges.filter(({ change }) => change[PAINT.inside] !== 0);
      const table = remembered(
        `distance ${key}`,
        () => distanceTable(rim(), tolerance / 2, 32 * tolerance),
        tableBytes,
      );
      const dot = { x: size.x.div(256), y: size.y.div(256) };
      const [signed] = repeats.around(nearer, (point) => {
        const [distance, along] = readDistance(table, point);
        const isInside = readCoverage(coverage(), point, dot)[PAINT.inside]!.gt(0.5);
        return [isInside.select(distance.neg(), distance), along];
      });
      return signed!.mul(place.scale);
    }),
  };
}
