/** What `texloom render` does, once its flags are read. */

import { dirname, resolve } from 'node:path';
import type { BackendName } from '../engine/backends/backend.js';
import { distinctProblems, type Problem } from '../graph/problem.js';
import { problemsOf, UsageError } from '../files/errors.js';
import { reportError } from './errors.js';
import { parseDestination, STANDARD_OUTPUT } from '../files/destination.js';
import { checkNotImage, pathKey, planFileExport } from '../files/export-files.js';
import { asOnDisk } from '../files/spelling.js';
import { labelOf, loadGraphArgument, pathOf } from './graph-argument.js';
import { interruptibly } from './interrupt.js';
import { createProgressBar } from './progress.js';
import { onlyMesh, type MeshFlags } from '../flags/mesh-flags.js';
import { exportOptionsOf, type RenderFlags } from '../flags/render-flags.js';
import { print, printJson, printNote, printProblems } from './terminal.js';

export interface Flags extends RenderFlags, MeshFlags {
  readonly out?: string;
  readonly watch?: boolean;
  readonly json?: boolean;
}

/** What `--json` prints. */
interface Report {
  readonly files: {
    graph: string;
    output: string;
    path: string;
    width: number;
    height: number;
    backend?: BackendName;
  }[];
  readonly problems: Problem[];
}

/** One pass over the graphs. */
interface Run {
  readonly flags: Flags;
  readonly report: Report;
  /** The graph that wrote each file. */
  readonly written: Map<string, string>;
  readonly depend?: (path: string) => void;
  readonly signal?: AbortSignal;
}

async function renderGraph(argument: string, { flags, report, written, depend, signal }: Run): Promise<void> {
  const label = labelOf(argument);
  const source = pathOf(argument);
  const images: string[] = [];
  const noteImage = (path: string) => (images.push(path), depend?.(path));
  if (source !== undefined) depend?.(source);
  const mesh = onlyMesh(flags);
  if (mesh !== undefined) depend?.(mesh);
  const { graph, name, readImage, warnings } = await loadGraphArgument(argument, flags);
  const bar = createProgressBar(label);
  let backend: BackendName | undefined;
  const plan = await planFileExport(graph, {
    ...exportOptionsOf(flags),
    mesh,
    to: flags.out,
    name,
    signal,
    onProgress: bar.update,
    onBackend: (used) => (backend = used),
    readImage: (path) => (noteImage(asOnDisk(resolve(dirname(source ?? '.'), path))), readImage(path)),
  });

  const found = [...warnings, ...plan.warnings].map((problem) => ({
    ...problem,
    file: problem.file ?? label,
  }));
  const distinct = distinctProblems(found);
  printProblems(distinct);
  for (const problem of distinct) report.problems.push(problem);
  for (const { path } of plan.files) {
    const other = written.get(pathKey(path));
    if (other !== undefined)
      throw new UsageError(`${path} was just written for ${other}. Render the two apart.`);
    checkNotImage(path, images);
    if (flags.watch && source !== undefined && pathKey(source) === pathKey(path)) {
      throw new UsageError(`${path} is both read and written, so --watch would never rest.`);
    }
  }

  await interruptibly(plan.write, bar.clear).finally(bar.clear);
  for (const { path, variables, width, height } of plan.files) {
    written.set(pathKey(path), label);
    report.files.push({ graph: label, output: variables.output, path, width, height, backend });
    if (!flags.json && path !== STANDARD_OUTPUT) print(path);
  }
}

/** One bad graph does not stop the rest. */
async function renderGraphs(graphs: readonly string[], run: Omit<Run, 'report' | 'written'>): Promise<void> {
  const started = Date.now();
  const report: Report = { files: [], problems: [] };
  const written = new Map<string, string>();
  for (const argument of graphs) {
    try {
      await renderGraph(argument, { ...run, report, written });
    } catch (error) {
      if (run.signal?.aborted) return;
      for (const problem of reportError(error, labelOf(argument))) report.problems.push(problem);
    }
  }
  if (run.flags.json) printJson({ ...report, milliseconds: Date.now() - started }, run.flags.watch ? 0 : 2);
}

function checkUsage(graphs: readonly string[], flags: Flags): void {
  const { out = '.' } = flags;
  if (out === '') throw new UsageError('-o is empty. Give it a file or a folder.');
  if (out === STANDARD_OUTPUT && (flags.json || flags.watch)) {
    throw new UsageError(
      `With -o -, standard output is one picture, so ${flags.json ? '--json' : '--watch'} cannot work.`,
    );
  }
  if (!parseDestination(out, flags).isFolder && graphs.length > 1 && !out.includes('{graph}')) {
    throw new UsageError(
      `${graphs.length} graphs cannot all go to ${out}. Give -o a folder, or put {graph} in it.`,
    );
  }
  if (flags.watch && graphs.some((argument) => pathOf(argument) === undefined)) {
    throw new UsageError('--watch needs files: it cannot watch standard input or a link.');
  }
}

export async function run(graphs: string[], flags: Flags): Promise<void> {
  try {
    checkUsage(graphs, flags);
  } catch (error) {
    if (flags.json) printJson({ files: [], problems: problemsOf(error), milliseconds: 0 });
    throw error;
  }
  if (!flags.watch) return renderGraphs(graphs, { flags });
  const { watch } = await import('./watch.js');
  await watch(async (depend, signal) => {
    await renderGraphs(graphs, { flags, depend, signal });
    if (!signal.aborted) printNote('Watching for changes. Ctrl-C stops.');
  });
}
