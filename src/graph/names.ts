/** Matching the names that people type against the names that exist. */

import { cached } from './records.js';

type Names = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown> | readonly string[];

const LONGEST_QUOTE = 80;
const foldedIndexes = new WeakMap<Names, Map<string, string[]>>();

/** A name without the differences that Windows and macOS ignore in file names. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function listOf(names: Names): readonly string[] {
  if (Array.isArray(names)) return names as readonly string[];
  return names instanceof Map ? [...(names.keys() as Iterable<string>)] : Object.keys(names);
}

/** The name itself, or the only one that differs from it just by letter case. `names` must not change later. */
export function matchName(name: string, names: Names): string | undefined {
  if (!Array.isArray(names) && !(names instanceof Map) && Object.hasOwn(names, name)) return name;
  const index = cached(foldedIndexes, names, () => {
    const byFolded = new Map<string, string[]>();
    for (const known of listOf(names)) cached(byFolded, foldName(known), () => []).push(known);
    return byFolded;
  });
  const matches = index.get(foldName(name)) ?? [];
  if (matches.length === 1) return matches[0];
  return matches.includes(name) ? name : undefined;
}

/** Insertions, deletions, replacements and swaps of neighbours (optimal string alignment). */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(replaced, previous[j]! + 1, row[j - 1]! + 1, swapped ? older[j - 2]! + 1 : Infinity);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}

function closestName(name: string, names: readonly string[]): string | undefined {
  if (name.length > 40) return undefined;
  const typed = foldName(name);
  let best: string | undefined;
  let bestDistance = Math.min(4, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const known of names) {
    if (Math.abs(known.length - typed.length) >= bestDistance) continue;
    const distance = editDistance(typed, foldName(known));
    if (distance < bestDistance && distance < typed.length) [best, bestDistance] = [known, distance];
  }
  return best ?? (typed.length < 3 ? undefined : names.find((known) => foldName(known).includes(typed)));
}

/** A sentence to append to an error, with its leading space: the nearest name, or a short list of all. */
export function suggest(name: string, names: Names): string {
  const list = listOf(names);
  const closest = closestName(name, list);
  if (closest !== undefined) return ` Did you mean ${quote(closest)}?`;
  return list.length > 0 && list.length <= 16 ? ` Choose from ${list.map(quote).join(', ')}.` : '';
}

/** Like `suggest`, but falls silent after a while: a file with a mistake in every node must stay quick to read. */
export function createSuggester(): typeof suggest {
  let left = 30;
  return (name, names) => (left-- > 0 ? suggest(name, names) : '');
}

/** A user's value as it appears in a message: as JSON, and cut short. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
