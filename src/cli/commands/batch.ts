import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { checkExportOptions, countPasses } from '../../export/options.js';
import { DECIMAL_MARKS, type DecimalMark } from '../batch/cells.js';
import { contactSheet } from '../batch/contact-sheet.js';
import { localExecutor, type Executor } from '../batch/job.js';
import { layOut } from '../batch/layout.js';
import { BATCH_LIMITS } from '../batch/limits.js';
import { Manifest, shardSuffix } from '../batch/manifest.js';
import { listMeshes } from '../batch/meshes.js';
import { collectSeeds, collectSweep, parseShard, type Shard, type Sweep } from '../batch/ranges.js';
import { Reporter } from '../batch/reporter.js';
import { runBatch, shareOf, type Batch } from '../batch/run.js';
import { openSources } from '../batch/sources.js';
import { readTable, refuseTable, type Table } from '../batch/table.js';
import { listVariants } from '../batch/variants.js';
import { UsageError } from '../../files/errors.js';
import { writeFileAtomically } from '../../files/atomic.js';
import { readStart } from '../../files/load-graph.js';
import { causeOf } from '../../files/system-error.js';
import { oneOf } from '../../flags/values.js';
import { GRAPH_ARGUMENT_HELP } from '../graph-help.js';
import { interruptibly } from '../interrupt.js';
import { addMeshFlags, type MeshFlags } from '../../flags/mesh-flags.js';
import { addRenderFlags, exportOptionsOf, type RenderFlags } from '../../flags/render-flags.js';
import { print, printJson, printProblems } from '../terminal.js';

const EXAMPLES = `
A batch is graphs × table rows × models × sweeps × seeds × tiles or frames. Files are named
<graph>_<variant>_<output>.<ext>, or by a pattern in -o with {graph} {variant} {output}
{seed} {frame} {x} {y}. A table's columns are graph, name, seed, size and what --set takes.

Examples:
  texloom batch gallery:island --seeds 1..16 --size 512 -o islands --contact-sheet
  texloom batch rock.json --sweep wear=0..1:0.25 --sweep tint=tan,gray -o rocks
  texloom batch rock.json --table variants.csv --preset unreal -o "out/{variant}/"
  texloom batch wood.json --mesh props/ --preset gltf -o "out/{mesh}.glb"
  texloom batch fire.json --frames 240 --shard 2/4 -o frames
  texloom batch rock.json --seeds 1..5000 --queue redis://farm:6379 -o /shared/rocks`;

const SAVE_EVERY_MS = 2000;
/** A small render alone does not repay starting the threads, but this many do. */
const JOBS_WORTH_THREADS = 32;

interface Flags extends RenderFlags, MeshFlags {
  readonly out?: string;
  readonly seeds?: readonly number[];
  readonly sweep?: readonly Sweep[];
  readonly table?: string;
  readonly decimal?: DecimalMark;
  readonly shard?: Shard;
  readonly queue?: string;
  readonly manifest?: string;
  readonly contactSheet?: string | true;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

function loadTable(file: string): Table {
  let bytes: Uint8Array;
  try {
    bytes = readStart(file);
  } catch (error) {
    refuseTable(file, `Cannot read the table: ${causeOf(error)}.`);
  }
  const table = readTable(bytes, file);
  printProblems(table.warnings);
  return table;
}

async function planBatch(graphs: readonly string[], flags: Flags): Promise<Batch> {
  const { shard, force, seeds, decimal, sweep: sweeps = [] } = flags;
  if (decimal && flags.table === undefined) throw new UsageError('--decimal is about a --table.');
  if (flags.queue !== undefined && flags.threads !== undefined) {
    throw new UsageError('With --queue, give --threads to each "texloom worker" instead.');
  }
  const layout = layOut(flags.out ?? '.', flags);
  const options = { ...exportOptionsOf(flags), format: layout.format };
  checkExportOptions(options);
  const table = flags.table === undefined ? undefined : loadTable(flags.table);
  const sources = await openSources(graphs, flags);
  const passes = countPasses(options);
  const variants = await listVariants(
    { sources, table, decimal, meshes: listMeshes(flags.mesh), sweeps, seeds, options },
    passes,
  );
  layout.check(variants);
  const path = flags.manifest ?? join(layout.root, `manifest${shardSuffix(shard)}.json`);
  const threads =
    flags.threads ?? (variants.length * passes >= JOBS_WORTH_THREADS ? availableParallelism() : undefined);
  return { variants, passes, layout, manifest: new Manifest(path, layout.root), shard, force, threads };
}

function contactSheetPath({ contactSheet: path, shard }: Flags, batch: Batch): string | undefined {
  if (path === undefined) return undefined;
  if (shareOf(batch).length > BATCH_LIMITS.contactSheetCells) {
    throw new UsageError(`A contact sheet shows at most ${BATCH_LIMITS.contactSheetCells} variants.`);
  }
  if (path === true) return join(batch.layout.root, `contact-sheet${shardSuffix(shard)}.png`);
  if (/\.png$/i.test(path)) return path;
  throw new UsageError(`The contact sheet is a PNG, so it cannot be named ${path}.`);
}

async function openExecutor({ queue }: Flags, root: string, reporter: Reporter): Promise<Executor> {
  if (queue === undefined) return localExecutor(root);
  const { farmExecutor } = await import('../farm/submit.js');
  return farmExecutor(queue, root, (line) => reporter.note(line));
}

/** Saves the manifest as it goes, so that a run that is killed can be taken up again. */
async function render(batch: Batch, executor: Executor, reporter: Reporter): Promise<void> {
  let timer = setTimeout(function saveAgain() {
    const started = Date.now();
    trySave();
    timer = setTimeout(saveAgain, SAVE_EVERY_MS + 20 * (Date.now() - started));
  }, SAVE_EVERY_MS);
  function trySave(): void {
    try {
      batch.manifest.save();
    } catch {
      // The save at the end reports it.
    }
  }
  try {
    await interruptibly(
      () => runBatch(batch, executor, reporter),
      () => (reporter.clear(), trySave()),
    );
  } finally {
    clearTimeout(timer);
    reporter.clear();
    await executor.close();
  }
  // A mistyped command leaves no file behind.
  if (reporter.counts.failed === 0 || batch.manifest.jobs.some(({ status }) => status === 'done'))
    batch.manifest.save();
}

async function run(graphs: string[], flags: Flags): Promise<void> {
  const started = Date.now();
  const batch = await planBatch(graphs, flags);
  const { manifest, layout } = batch;
  const sheetPath = contactSheetPath(flags, batch);
  const total = shareOf(batch).reduce((count, { places }) => count + places.length, 0);
  const reporter = new Reporter(total, flags.json ? undefined : layout.root);
  if (flags.dryRun) await runBatch(batch, undefined, reporter);
  else await render(batch, await openExecutor(flags, layout.root, reporter), reporter);

  const { jobs } = manifest;
  const done = new Set(jobs.filter(({ status }) => status === 'done').map(({ name }) => name));
  if (sheetPath !== undefined && !flags.dryRun && done.size > 0) {
    const shown = batch.variants.filter(({ name, error }) => done.has(name) && error === undefined);
    await writeFileAtomically(sheetPath, await contactSheet(shown));
    if (!flags.json) print(sheetPath);
  }
  const { rendered, skipped, failed } = reporter.counts;
  const milliseconds = Date.now() - started;
  if (flags.json) printJson({ ...reporter.counts, milliseconds, jobs });
  else
    reporter.note(
      `${rendered} ${flags.dryRun ? 'to render' : 'rendered'}, ${skipped} up to date, ${failed} failed.`,
    );
}

export function define(command: Command): void {
  command
    .description('render many variants of graphs, here or on a render farm')
    .argument('[graph...]', GRAPH_ARGUMENT_HELP)
    .option('-o, --out <PATH>', 'a folder or a pattern (default: this folder)')
    .option('--manifest <PATH>', 'default: manifest.json in the output folder')
    .option('--contact-sheet [PATH]', 'also write a PNG with a small picture of each variant')
    .option('--force', 'render also what is done and current')
    .option('--dry-run', 'list what would be rendered, and write nothing')
    .option('--json', 'print the counts and the jobs as JSON')
    .helpOption('-h, --help', 'show this help')
    .optionsGroup('Variants:')
    .addOption(new Option('--seeds <LIST>', 'such as 1..100,200').argParser(collectSeeds).conflicts('seed'))
    .option('--sweep <NAME=VALUES>', 'A,B,C or FROM..TO:STEP; may be repeated', collectSweep)
    .option('--table <FILE>', 'a CSV or JSON table with a variant in each row')
    .option('--decimal <point|comma>', "the table's decimal mark, where it is in doubt", oneOf(DECIMAL_MARKS))
    .optionsGroup('Many machines:')
    .option('--shard <i/n>', 'only the i-th of n equal shares of the jobs, from 1', parseShard)
    .option('--queue <URL>', 'hand the jobs to "texloom worker" through this Redis server');
  addRenderFlags(addMeshFlags(command, { many: true }))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
