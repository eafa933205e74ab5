/** Times `texloom render` against the released command, as whole processes on all cores. */

import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, geometricMean, medians, printTable, runNode, RUNS, scratch, SIZE, times } from './measure.js';
import { RELEASED_CLI } from './released.js';

const bytesIn = (folder) =>
  readdirSync(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);

/** `graphs` are pairs of a name and a path. */
export async function compareCommands(title, graphs) {
  // Each run has a folder of its own, since replacing a file waits for the disk.
  const exports = scratch('exports');
  const folder = (index, run) => join(exports, `${index}-${run}`);
  const rows = [];
  for (const [name, path] of graphs) {
    const jobs = [RELEASED_CLI, CLI].map(
      (command, index) => (run) =>
        runNode(command, 'render', path, '--size', String(SIZE), '-o', folder(index, run)),
    );
    const [old, now] = await medians(jobs, { runs: RUNS, warmUp: 0 });
    rows.push([name, old, now, bytesIn(folder(1, 1)) / bytesIn(folder(0, 1))]);
    rmSync(exports, { recursive: true });
  }
  const mean = [
    'Geometric mean',
    ...[1, 2, 3].map((column) => geometricMean(rows.map((row) => row[column]))),
  ];
  printTable(
    `${title} to ${SIZE}² PNGs, whole process, all cores`,
    ['Graph', 'Released, ms', 'Today, ms', 'Faster by', 'Size of the files'],
    [...rows, mean].map(([name, old, now, size]) => [name, old, now, times(old / now), times(size)]),
  );
}
