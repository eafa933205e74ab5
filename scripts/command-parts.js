/** Cuts the command into files. Each costs a new process time, and so does every byte that it loads. */

import { readdirSync } from 'node:fs';

const FAMILIES = readdirSync('src/nodes').filter((name) => !name.includes('.') && name !== 'shared');

const familyFile = (folder) => `src/nodes/${folder}/index.ts`;

/** For src/cli/lazy-registry.ts, which finds them by name. */
export const familyEntries = Object.fromEntries(
  FAMILIES.map((folder) => [`parts/${folder}-nodes`, familyFile(folder)]),
);

export const lazyRegistry = () => ({
  name: 'lazy-registry',
  enforce: 'pre',
  resolveId: {
    filter: { id: /\/nodes\/registry\.js$/ },
    handler() {
      return this.resolve('./src/cli/lazy-registry.ts');
    },
  },
});

/** In the order in which a render loads them. Each holds all that its roots import and no earlier one holds. */
const PARTS = {
  start: ['src/cli/errors.ts', 'src/cli/commands/render.ts'],
  render: [
    'src/cli/render-graphs.ts',
    'src/engine/index.ts',
    ...['noise', 'adjust', 'combine', 'graph'].map(familyFile),
  ],
};

export const groups = Object.entries(PARTS).map(([name, roots]) => ({
  name,
  test: (id) => roots.some((root) => id.replaceAll('\\', '/').endsWith(`/${root}`)),
}));
