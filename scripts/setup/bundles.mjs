// Bundles lib/ into dist/, as loading each module by itself would cost 0.2 ms.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { addBuiltinsFallback } from './builtins.mjs';
import { root } from './places.mjs';

/** The pattern library goes inside our bundles, so that users install nothing more. */
const LICENCE = `/*! ignore\n${readFileSync(join(root, 'node_modules/ignore/LICENSE-MIT'), 'utf8')}*/`;
/** Plain properties, unlike esbuild's getters, can be replaced by a test's spy. */
const PLAIN_EXPORTS = `module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });`;

/**
 * Every entry takes the addon from the loader's bundle, so that it loads once.
 * @type {import('esbuild').Plugin}
 */
const SHARED_LOADER = {
  name: 'shared-loader',
  setup: (hooks) =>
    hooks.onResolve({ filter: /\/load-addon$/ }, () => ({
      path: './load-addon.js',
      external: true,
    })),
};

/**
 * @param {string} name
 * @param {string} entry
 * @param {import('esbuild').BuildOptions} options
 */
function write(name, entry, options) {
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: `dist/${name}.js`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node18',
    external: ['node-gyp-build'],
    plugins: [SHARED_LOADER],
    // A template would hold real line breaks, which a bundler that re-indents code corrupts.
    supported: { 'template-literal': false },
    logLevel: 'warning',
    ...options,
  });
}

await Promise.all([
  write('index', 'lib/index.ts', { footer: { js: `${PLAIN_EXPORTS}\n${LICENCE}` } }),
  write('crypto', 'lib/node/crypto/index.ts', { footer: { js: PLAIN_EXPORTS } }),
  write('aws', 'lib/node/aws/index.ts', { footer: { js: PLAIN_EXPORTS } }),
  write('meowsum', 'lib/cli/meowsum.ts', {
    banner: { js: '#!/usr/bin/env node' },
    footer: { js: LICENCE },
  }),
  // ncc must read this one to find the binary, and passes over a file with syntax as new as `??=`.
  write('load-addon', 'lib/load-addon.ts', { target: 'es2020' }),
]);
addBuiltinsFallback(join(root, 'dist'));
