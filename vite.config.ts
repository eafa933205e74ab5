import vue from '@vitejs/plugin-vue';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { familyEntries, groups, lazyRegistry } from './scripts/command-parts.js';
import { notices } from './scripts/notices.js';
import { ownThree } from './scripts/own-three.js';
import { prebuilt } from './scripts/prebuilt.js';
import { xatlas } from './scripts/xatlas.js';

/** Libraries are bundled, which halves start-up time. */
const ssr: UserConfig['ssr'] = { noExternal: true, external: ['bullmq', 'ioredis', 'vite'] };

/** In Node, this dependency of fontkit reads its table from a file beside it, which a bundle has not. */
const resolve: UserConfig['resolve'] = {
  alias: {
    '#binary-trie': fileURLToPath(
      new URL(
        './binaryTrie.browser.js',
        pathToFileURL(createRequire(import.meta.url).resolve('unicode-properties')),
      ),
    ),
  },
};

const node: UserConfig = {
  publicDir: false,
  plugins: [notices(), xatlas(), ownThree()],
  ssr,
  resolve,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        define: 'src/define.ts',
        node: 'src/node.ts',
        three: 'src/three/index.ts',
        vite: 'src/vite/index.ts',
      },
    },
  },
};

/** CommonJS, which Node starts sooner than modules. What an `import()` names gets a file of its own. */
const program = (outDir: string, input: Record<string, string>): UserConfig => ({
  publicDir: false,
  plugins: [notices(), xatlas(), ownThree(), prebuilt(), lazyRegistry()],
  ssr,
  resolve,
  build: {
    ssr: true,
    target: 'node20',
    outDir,
    minify: true,
    rolldownOptions: {
      input,
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'parts/[name]-[hash].cjs',
        codeSplitting: { groups },
        dynamicImportInCjs: false,
        // The optimiser takes a `const` as it stands, and reads a `var` at every use.
        topLevelVar: false,
      },
    },
  },
});

const command = program('dist/cli', {
  texloom: 'src/cli/main.ts',
  lease: 'src/cli/farm/lease-thread.ts',
  ...familyEntries,
});
const worker = program('dist/worker', { worker: 'src/platform/node-worker.ts' });

const browser: UserConfig = {
  publicDir: false,
  plugins: [notices(), xatlas(), ownThree()],
  base: './',
  worker: { format: 'es', plugins: () => [xatlas()] },
  build: {
    outDir: 'dist/browser',
    lib: {
      entry: { index: 'src/index.ts', define: 'src/define.ts', three: 'src/three/index.ts' },
      formats: ['es'],
    },
  },
};

/** Writes the editor's service worker, with the list of the files that it keeps. */
const serviceWorker: Plugin = {
  name: 'service-worker',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const files = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
      const source = `const FILES = ${JSON.stringify(files.sort())};\n${readFileSync('src/editor/service-worker.js', 'utf8')}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  },
};

const editor: UserConfig = {
  root: 'src/editor',
  base: './',
  plugins: [vue(), serviceWorker, notices(), xatlas()],
  // For `npm run dev`, which would find the workers' libraries late and reload the page.
  optimizeDeps: { entries: ['index.html', '**/*worker.ts', '**/worker/main.ts'], exclude: ['watlas'] },
  // Rete's Vue plugin draws sockets and wires with the options API.
  define: { __VUE_OPTIONS_API__: true },
  worker: { format: 'es', plugins: () => [xatlas()] },
  build: { outDir: '../../dist/editor', emptyOutDir: true, chunkSizeWarningLimit: 1500 },
};

/** A page of the editor's site, built apart so that the editor neither loads nor keeps any of it. */
const example: UserConfig = {
  root: 'src/editor/three-example',
  base: './',
  plugins: [notices(), xatlas()],
  worker: { format: 'es', plugins: () => [xatlas()] },
  build: { outDir: '../../../dist/editor/three-example', emptyOutDir: true, chunkSizeWarningLimit: 2500 },
};

export default defineConfig(({ mode }) => ({ node, command, worker, browser, example })[mode] ?? editor);
