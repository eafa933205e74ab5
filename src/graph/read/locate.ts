/** Remembers where a graph was read from, so that a problem found at any later time can point into the file. */

import type { Graph } from '../document.js';
import type { Place } from './parse-json.js';
import { matchName } from '../names.js';
import type { Problem } from '../problem.js';

export interface Origin {
  readonly file?: string;
  readonly place: () => Place;
}

const origins = new WeakMap<Graph, Origin>();

export function rememberOrigin(graph: Graph, origin: Origin): void {
  origins.set(graph, origin);
}

function keysOf({ keys, subgraph, node }: Problem): readonly string[] {
  if (keys) return keys;
  return [
    ...(subgraph === undefined ? [] : ['subgraphs', subgraph]),
    ...(node === undefined ? [] : ['nodes', node]),
  ];
}

export function locateIn({ file, place: top }: Origin, problem: Problem): Problem {
  if (problem.line !== undefined) return problem;
  const located = file === undefined ? problem : { ...problem, file };
  const keys = keysOf(problem);
  if (keys.length === 0 && !problem.keys) return located;
  // Goes as deep as the file does: a parameter left at its default has no place of its own.
  let place = top();
  for (const key of keys) {
    const { children } = place;
    const child = children && (children.get(key) ?? children.get(matchName(key, children) ?? key));
    if (!child) break;
    place = child;
  }
  return { ...located, line: place.line, column: place.column };
}

/** Adds file, line and column, where the graph is the very one that the reader gave. */
export function locateProblem(graph: Graph, problem: Problem): Problem {
  const origin = origins.get(graph);
  return origin ? locateIn(origin, problem) : problem;
}
