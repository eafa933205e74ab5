import { boolean, defineNode, float, output, type Area, type Float, type Point } from '../../engine/index.js';
import { footprintAcross, lineCoverage } from '../shared/coverage.js';
import { once, onDemand } from '../shared/on-demand.js';
import { bevelled, bevelParams, size } from '../shared/relief.js';
import { distanceTable, nearer, readDistance } from './distance-table.js';
import { draw, toleranceFor } from './draw.js';
import { boxAround, longerSide } from './edges.js';
import { PAINT } from './paint.js';
import { inCanvasUnits, repeatsOf, typicalPixel } from './placement.js';
import { remembered, tableBytes } from './remembered.js';
import { routeOf, routeParams, segmentsOf } from './route.js';

export const PathNode = defineNode({
  type: 'Path',
  category: 'Vector',
  help: 'A line through points, straight or smooth, or the shape that it encloses: a cable, a seam, a road, an outline.',
  keywords: ['spline', 'curve', 'line', 'polyline', 'polygon', 'stroke', 'bezier', 'cable', 'wire', 'road'],
  outputs: {
    mask: output('value', '1 on the line or the shape, and 0 around it.'),
    height: output('value', '0 outside, rising over the bevel to 1.'),
    distance: output('value', 'The distance from the edge in canvas units, negative inside.'),
    along: output('value', 'How far along the line its nearest point is: 0 at the start and 1 at the end.'),
  },
  params: {
    ...routeParams(),
    width: size(0.06, 0.3, 'Of the line, in canvas units. Its ends and corners are round.'),
    fill: boolean(false, { help: 'Fills what the line encloses.' }),
    ...bevelParams(0.03, 0.2),
  },
  handles: { points: 'points' },
  buffered: true,
  evaluate(args, at, node) {
    const route = routeOf(node.params, at);
    const place = inCanvasUnits();
    const unit = longerSide(boxAround(segmentsOf(route, Infinity))) || 1;
    const tolerance = toleranceFor(typicalPixel(at, place), unit);
    const key = `${route.key},${tolerance}`;
    const { table, box } = remembered(
      `line ${key}`,
      () => {
        const segments = segmentsOf(route, tolerance);
        return { table: distanceTable(segments, tolerance / 2, 32 * tolerance), box: boxAround(segments) };
      },
      (line) => tableBytes(line.table),
    );
    const { around } = repeatsOf(at, place, { box }, node.warn);
    const nearestTo = (shift: Point) => {
      const [distance, along] = around(nearer, ({ x, y }) =>
        readDistance(table, { x: x.add(shift.x), y: y.add(shift.y) }),
      );
      return { distance: distance!, along: along! };
    };
    const here = { x: float(0), y: float(0) };
    const line = once(() => nearestTo(here));
    const area: Area = { contours: [route.contour], matrix: [1, 0, 0, 1, 0, 0], color: [1, 1, 1, 1] };
    const filled = args.fill
      ? draw(at, { key: route.key, areas: () => [area], unit }, place, node.warn)
      : undefined;

    const width = args.width.max(0);
    const distanceAt = (shift: Point) => (shift === here ? line() : nearestTo(shift)).distance;
    const footprint = once(() => footprintAcross(at, distanceAt, here));
    const mask = once(() => {
      const stroke = lineCoverage(line().distance, width, footprint());
      if (!filled) return stroke;
      // The line lies half on the fill, so only its outer half adds to it.
      const inside = filled.paint()[PAINT.inside]!;
      return inside.add(stroke.mul(0.5)).max(stroke).min(1);
    });
    const distance = once(() =>
      (filled ? line().distance.min(filled.distance()) : line().distance).sub(width.mul(0.5)),
    );
    return onDemand<Record<'mask' | 'height' | 'distance' | 'along', Float>>({
      mask,
      height: () => bevelled(args, distance().neg(), mask(), footprint()),
      distance,
      along: () => line().along,
    });
  },
});
