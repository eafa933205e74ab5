import {
  choice,
  defineNode,
  float,
  keysOf,
  number,
  output,
  scramble,
  seed,
  type Float,
  type Point,
} from '../../engine/index.js';
import { once, onDemand } from '../shared/on-demand.js';
import { footprintOf, lineCoverage, TINY } from '../shared/coverage.js';
import { bevelled, bevelParams, pieceOutputs, randomsOf, size } from '../shared/relief.js';
import { frequency } from './lattice.js';
import { stretch } from '../shared/placement.js';
import { borderDistance, METRICS, type Ranked } from './metrics.js';
import { cellGrid, cellsAround, siteShift, towardsSite, type Neighbour } from './sites.js';

interface Site extends Neighbour, Ranked {}

/** In cells: far more than rounding can take from a distance. */
const SAFETY = 0.01;

function nearestOf(sites: readonly Site[]) {
  return sites
    .map(({ x, y, key, towards, rank }) => ({ rank, key, towards, cell: { x: x.index, y: y.index } }))
    .reduce((best, site) => {
      const nearer = site.rank.lt(best.rank);
      const pick = (a: Point, b: Point) => ({ x: nearer.select(a.x, b.x), y: nearer.select(a.y, b.y) });
      return {
        rank: best.rank.min(site.rank),
        key: nearer.selectInt(site.key, best.key),
        towards: pick(site.towards, best.towards),
        cell: pick(site.cell, best.cell),
      };
    });
}

function secondRank(sites: readonly Site[]): Float {
  let [first, second] = [sites[0]!.rank, float(Infinity)];
  for (const { rank } of sites.slice(1)) [first, second] = [first.min(rank), second.min(first.max(rank))];
  return second;
}

export const Voronoi = defineNode({
  type: 'Voronoi',
  category: 'Noise',
  help: 'Splits the canvas into cells, each the area nearest to one random point: stones, scales, cracks.',
  keywords: ['cellular', 'worley', 'cells', 'cracks', 'stones', 'crystal', 'mosaic'],
  outputs: {
    f1: output('value', 'The distance to the nearest point, in cells, up to 1.'),
    f2: output('value', 'The distance to the second nearest point, in cells. It can pass 1.'),
    border: output(
      'value',
      'The distance to the cell’s border, in cells: even on all sides, however stretched.',
    ),
    ...pieceOutputs('cell'),
    u: output('value', '½ at the cell’s point, rising by 1 per cell to the right.'),
    v: output('value', '½ at the cell’s point, rising by 1 per cell downwards.'),
    centerX: output('value', 'The x of the cell’s point, in canvas units.'),
    centerY: output('value', 'The y of the cell’s point, in canvas units.'),
  },
  params: {
    frequency: frequency(8),
    stretch: stretch(),
    seed: seed(),
    jitter: number(1, { wire: true, min: 0, max: 1, help: 'How far the points stray from a square grid.' }),
    metric: choice('euclidean', keysOf(METRICS), {
      help: 'How distance is measured: in circles, diamonds (`manhattan`) or squares (`chebyshev`).',
    }),
    mortar: size(0.008, 0.05, 'The width of the gaps in `mask` and `height`, in canvas units.'),
    ...bevelParams(0.02),
  },
  evaluate(args, at) {
    const { metric, mortar } = args;
    const grid = cellGrid(args.frequency, args.stretch, at);
    const jitter = args.jitter.clamp();
    const euclidean = metric === 'euclidean';
    const distanceOf = (rank: Float) => (euclidean ? rank.sqrt() : rank);
    const siteOf = (cell: Neighbour): Site => {
      const towards = towardsSite(cell, jitter);
      return { ...cell, towards, rank: METRICS[metric](towards) };
    };
    // Points beyond the nine nearest cells are at least 1 away, and those in the four far corners √2.
    const near = cellsAround(at, grid, args.seed, 1).map(siteOf);
    const wide = once(() =>
      cellsAround(at, grid, args.seed, 2)
        .filter(({ x, y }) => !euclidean || Math.abs(x.step * y.step) < 4)
        .map(siteOf),
    );
    /** What `among` finds. Where no point farther than `matters` could change it, a kernel skips the outer cells. */
    function nearOrWide(among: (sites: readonly Site[]) => Float, matters: (found: Float) => Float): Float {
      const { x, y } = near[4]!;
      const beyond = jitter
        .mul(-0.5)
        .add(2 - SAFETY)
        .sub(x.offset.abs().max(y.offset.abs()));
      const found = among(near);
      return matters(found).lt(beyond).select(found, among(wide()));
    }
    const own = once(() => nearestOf(euclidean ? near : wide()));
    const randoms = () => randomsOf(scramble(own().key));
    const center = (axis: 'x' | 'y') => {
      const inCells = own().cell[axis].add(0.5).add(siteShift(own().key, jitter)[axis]);
      return inCells.div(grid[axis].density.max(TINY));
    };

    const density = grid.x.density.max(grid.y.density).max(TINY);
    const border = once(() => {
      const cell = { x: density.div(grid.x.density.max(TINY)), y: density.div(grid.y.density.max(TINY)) };
      const among = (sites: readonly Site[]) => borderDistance(metric, sites, own(), cell);
      if (!euclidean) return among(wide());
      // The border with a point lies at least half the difference of the two distances away.
      return nearOrWide(among, (found) => found.add(found).add(own().rank.sqrt()));
    });
    const fromBorder = () => border().mul(float(1).div(density));
    const mask = () => lineCoverage(fromBorder(), mortar, footprintOf(at)).oneMinus();

    // Built only if read: all of them together would be too much for an Octave to unroll.
    return onDemand({
      f1: () => distanceOf(near.map(({ rank }) => rank).reduce((a, b) => a.min(b))).min(1),
      f2: () =>
        nearOrWide(
          (sites) => distanceOf(secondRank(sites)),
          (found) => found,
        ),
      border,
      height: () => bevelled(args, fromBorder().sub(mortar.mul(0.5)), mask(), footprintOf(at)),
      mask,
      random: () => randoms().random,
      color: () => randoms().color,
      u: () => float(0.5).sub(own().towards.x),
      v: () => float(0.5).sub(own().towards.y),
      centerX: () => center('x'),
      centerY: () => center('y'),
    });
  },
});
