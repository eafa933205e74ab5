import type { Command } from 'commander';
import { outputNames } from '../../graph/flatten/flatten.js';
import { builtinNodes } from '../../nodes/registry.js';
import { distinctProblems, isError, type Problem } from '../../graph/problem.js';
import { openScene } from '../../render/scene.js';
import { reportError } from '../errors.js';
import { labelOf, loadGraphArgument } from '../graph-argument.js';
import { GRAPH_ARGUMENT_HELP } from '../graph-help.js';
import { addLimitFlags, type LimitFlags } from '../../flags/render-flags.js';
import { print, printJson, printProblems } from '../terminal.js';

const EXAMPLES = `
It also reads the graph's images and estimates its cost, and looks for seams, but writes nothing.
Warnings leave the exit code at 0.

Examples:
  texloom validate rock.json
  texloom validate materials/*.json --json`;

interface Flags extends LimitFlags {
  readonly json?: boolean;
}

/** Prints the problems, too. */
async function check(argument: string, flags: Flags): Promise<Problem[]> {
  const file = labelOf(argument);
  try {
    const { graph, readImage, warnings } = await loadGraphArgument(argument, flags);
    const found = [...warnings];
    if (outputNames(graph, builtinNodes).length > 0) {
      const scene = await openScene(graph, { readImage, maxCost: flags.maxCost });
      for (const output of scene.outputs) scene.describe(output);
      await scene.checkSeams();
      found.push(...scene.warnings);
    }
    const distinct = distinctProblems(found);
    printProblems(distinct);
    return distinct;
  } catch (error) {
    return reportError(error, file);
  }
}

async function run(graphs: string[], flags: Flags): Promise<void> {
  const results = [];
  for (const argument of graphs) {
    const problems = await check(argument, flags);
    const result = { file: labelOf(argument), valid: !problems.some(isError), problems };
    if (result.valid && !flags.json) print(`${result.file}: valid`);
    results.push(result);
  }
  if (flags.json) printJson(results);
}

export function define(command: Command): void {
  command
    .description('check graphs and list every problem')
    .argument('<graph...>', GRAPH_ARGUMENT_HELP)
    .option('--json', 'print the problems as JSON')
    .helpOption('-h, --help', 'show this help');
  addLimitFlags(command).addHelpText('after', EXAMPLES).action(run);
}
