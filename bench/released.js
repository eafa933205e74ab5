/** The released commit, built outside the checkout. It is the baseline, on the gallery files as it stored them. */

import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch } from './measure.js';

const COMMIT = '59da076';
const folder = join(tmpdir(), `texloom-released-${COMMIT}`);

export const RELEASED_CLI = join(folder, 'dist/cli/texloom.cjs');
/** The same command, without the bytecode that its build saves. */
export const RELEASED_PLAIN_CLI = join(folder, 'dist/plain/texloom.cjs');

if (!existsSync(RELEASED_PLAIN_CLI)) {
  console.log(`Building ${COMMIT} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const input = execFileSync('git', ['archive', COMMIT], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  // Its build bundles the libraries, so they are needed only now.
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js', 'node'], { cwd: folder, stdio: 'inherit' });
  rmSync(join(folder, 'node_modules'));
  const filter = (path) => !path.endsWith('.cache');
  cpSync(join(folder, 'dist/cli'), join(folder, 'dist/plain'), { recursive: true, filter });
}

export const released = await import(pathToFileURL(join(folder, 'dist/node/index.js')));

export const storedPath = (name) => join(folder, 'graphs', `${name}.json`);
export const storedText = (name) => readFileSync(storedPath(name), 'utf8');

export const TERRAINS = ['archipelago', 'canyon', 'dunes', 'eroded-mountains'];
export const MATERIALS = readdirSync(join(folder, 'graphs'))
  .map((file) => file.replace('.json', ''))
  .filter((name) =>
    Object.values(JSON.parse(storedText(name)).nodes).some(({ params }) => params?.name === 'albedo'),
  );

/** The filters whose results have been corrected since, and which now do other work. */
const CORRECTED =
  /^(AmbientOcclusion|Bevel|(Directional|Slope)?Blur|Curvature|DilateErode|Distance|EdgeDetect|Sharpen)$/;

/** A stored graph with those filters bypassed, so that both commits have the same work to do. */
export const textWithoutFilters = (name) =>
  JSON.stringify(JSON.parse(storedText(name)), (_, value) =>
    CORRECTED.test(value?.type) ? { ...value, bypass: true } : value,
  );

export function pathWithoutFilters(name) {
  const path = scratch(`${name}.json`);
  writeFileSync(path, textWithoutFilters(name));
  return path;
}
