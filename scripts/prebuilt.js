/**
 * A `*.prebuilt.ts` file exports functions that take nothing and give plain data or bytes. In the command and its
 * worker, each is replaced by what it gives, so that no process works it out again or loads what that takes.
 */

import { runnerImport } from 'vite';

function literal(value) {
  if (value instanceof Uint8Array) return `Buffer.from('${Buffer.from(value).toString('base64')}', 'base64')`;
  return JSON.stringify(value);
}

export const prebuilt = () => ({
  name: 'prebuilt',
  load: {
    filter: { id: /\.prebuilt\.ts$/ },
    async handler(id) {
      const { module } = await runnerImport(id, { logLevel: 'warn' });
      return Object.entries(module)
        .map(([name, make]) => `export const ${name} = () => ${literal(make())};`)
        .join('\n');
    },
  },
});
