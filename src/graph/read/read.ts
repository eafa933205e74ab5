/** The one reader behind every way in: files, the library, the editor, share links and PNG chunks. */

import type { Registry } from '../declaration.js';
import type { Graph } from '../document.js';
import { parseJson, type ParsedJson } from './parse-json.js';
import { parsePlainJson } from './plain-json.js';
import { LIMITS } from '../limits.js';
import { locateIn, rememberOrigin } from './locate.js';
import { GraphError, isError, type Problem } from '../problem.js';
import { respellGraph } from './canonicalize.js';
import { shapeGraph } from './shape.js';
import { decodeText } from './decode-text.js';
import { validateCounts, validateGraph } from '../check/validate.js';

export interface ReadOptions {
  /** The name that problems give the file. */
  readonly file?: string;
}

export interface ReadResult {
  /** There whenever the document can hold all that the file says, even if it cannot be rendered. */
  readonly graph?: Graph;
  /** Errors and warnings, in the order of the file. */
  readonly problems: Problem[];
}

export function tooLarge(file?: string): GraphError {
  const message = `The graph is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`;
  return new GraphError([{ severity: 'error', message, file }]);
}

function interpret(value: unknown, registry: Registry): ReadResult {
  const shaped = shapeGraph(value);
  if (!shaped.graph) return shaped;
  // Respelling follows subgraphs into each other, so their number is checked first.
  const excess = validateCounts(shaped.graph);
  if (excess.length > 0) return { problems: excess };
  const { graph, problems: duplicates } = respellGraph(shaped.graph, registry);
  const lost = [...shaped.problems, ...duplicates];
  const found = validateGraph(graph, registry);
  if (lost.length === 0) return { graph, problems: found };
  // Warnings, and the empty type of a malformed node, would only be echoes of what was lost.
  const isEcho = (problem: Problem) =>
    !isError(problem) || problem.message.startsWith('Unknown node type "".');
  return { problems: [...lost, ...found.filter((problem) => !isEcho(problem))] };
}

/** Never throws on bad input. */
export function readGraph(
  input: string | Uint8Array,
  registry: Registry,
  { file }: ReadOptions = {},
): ReadResult {
  try {
    if (input.length > LIMITS.fileBytes) throw tooLarge(file);
    const text = decodeText(input, file);
    // The places of the values are looked for only if a problem needs them.
    let parsed: ParsedJson | undefined;
    const parse = () => (parsed ??= parseJson(text, file));
    const value = parsePlainJson(text);
    const json = value === undefined ? parse() : { value, problems: [] };
    const origin = { file, place: () => parse().place };
    const { graph, problems: found } = interpret(json.value, registry);
    const problems = [...json.problems, ...found.map((problem) => locateIn(origin, problem))];
    problems.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    if (!graph || json.problems.length > 0) return { problems };
    rememberOrigin(graph, origin);
    return { graph, problems };
  } catch (error) {
    if (error instanceof GraphError) return { problems: [...error.problems] };
    throw error;
  }
}

/** Throws a GraphError that lists every error. */
export function parseGraph(input: string | Uint8Array, registry: Registry, options?: ReadOptions): Graph {
  const { graph, problems } = readGraph(input, registry, options);
  if (!graph || problems.some(isError)) throw new GraphError(problems.filter(isError));
  return graph;
}
