/** The graph files that come with the package, read from it when they are used. */

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';

/** Paths by name, in the order of the names. */
export function packagedFiles(folder: 'graphs' | 'library'): Map<string, string> {
  const root = dirname(createRequire(import.meta.url).resolve('texloom/package.json'));
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith('.json'));
  const names = files.map((file) => basename(file, '.json')).sort();
  return new Map(names.map((name) => [name, join(root, folder, `${name}.json`)]));
}

/** By name, what gives each file's text. */
export function packagedGraphs(folder: 'graphs' | 'library'): Map<string, () => string> {
  return new Map([...packagedFiles(folder)].map(([name, path]) => [name, () => readFileSync(path, 'utf8')]));
}
