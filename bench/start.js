import { CLI, medians, printTable, runNode, RUNS, scratch, times } from './measure.js';
import { pathWithoutFilters, RELEASED_PLAIN_CLI, storedPath } from './released.js';

const rows = [];
for (const [name, path, runs] of [
  ['island', storedPath('island'), 15],
  ['brick-wall', storedPath('brick-wall'), 3],
  ['The same, with the corrected filters bypassed', pathWithoutFilters('brick-wall'), 3],
]) {
  const jobs = [RELEASED_PLAIN_CLI, CLI].map(
    (command) => () => runNode(command, 'render', path, '--size', '256', '-o', scratch('small')),
  );
  const [old, now] = await medians(jobs, { runs: runs * RUNS, warmUp: 1 });
  rows.push([name, old, now, times(old / now)]);
}
printTable(
  'A 256² render, whole process',
  ['Graph', 'Released without bytecode, ms', 'Today, ms', 'Faster by'],
  rows,
);
