// Writes meowh/web: with the WebAssembly module inside it for each module system, and with an import
// of the module for each runtime that may not compile bytes.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root, WASM_BINARY } from './places.mjs';

/** Without a built module, the bundles still link, and `load()` says what is missing. */
const EMPTY_MODULE = Buffer.from('\0asm\x01\0\0\0');

/**
 * Makes an empty custom section, whose two sizes take one byte each.
 *
 * @param {string} name
 */
function sectionNamed(name) {
  return Buffer.from([0, name.length + 1, name.length, ...Buffer.from(name)]);
}

const path = join(root, WASM_BINARY);
const built = existsSync(path) ? readFileSync(path) : undefined;
const mark = built && `meowh ${createHash('sha256').update(built).digest('hex').slice(0, 16)}`;
const binary = mark ? Buffer.concat([built, sectionNamed(mark)]) : EMPTY_MODULE;
const define = {
  // Base64 of the plain module would be a third larger after a server's gzip.
  MEOWH_PACKED_WASM: JSON.stringify(gzipSync(binary, { level: 9 }).toString('base64')),
  MEOWH_WASM_MARK: mark ? JSON.stringify(mark) : 'undefined',
};

/**
 * @param {string} specifier What the runtime's bundler turns into a WebAssembly.Module.
 * @returns {import('esbuild').Plugin}
 */
function importing(specifier) {
  return {
    name: 'imported-binary',
    setup(bundler) {
      const replacement = join(root, 'lib/web/imported-binary.ts');
      bundler.onResolve({ filter: /^\.\/binary$/ }, () => ({ path: replacement }));
      bundler.onResolve({ filter: /\.wasm$/ }, () => ({ path: specifier, external: true }));
    },
  };
}

/**
 * @param {'esm' | 'cjs'} format
 * @param {string} outfile
 * @param {import('esbuild').Plugin[]} plugins
 */
function write(format, outfile, ...plugins) {
  return build({
    absWorkingDir: root,
    entryPoints: ['lib/web/index.ts'],
    outfile,
    format,
    bundle: true,
    define,
    plugins,
    target: 'es2022',
    logLevel: 'warning',
  });
}

await Promise.all([
  write('esm', 'dist/web.mjs'),
  write('cjs', 'dist/web.cjs'),
  write('esm', 'dist/web-workerd.mjs', importing('./web.wasm')),
  write('esm', 'dist/web-edge-light.mjs', importing('./web.wasm?module')),
]);
writeFileSync(join(root, 'dist/web.wasm'), binary);
writeFileSync(
  join(root, 'dist/web-wasm.d.ts'),
  'declare const module: WebAssembly.Module;\nexport = module;\n',
);
writeFileSync(join(root, 'dist/web.d.mts'), "export * from './web-types/web/index.js';\n");
// A bundler for browsers gets this in place of the addon. It is CommonJS so that any import links.
writeFileSync(
  join(root, 'dist/browser.cjs'),
  `'use strict';
const advice = "meowh needs Node, and this is a bundle for a browser. Use meowh/web: import { load } from 'meowh/web'";
module.exports.unavailable = true;
throw Object.assign(new Error(advice), { code: 'ERR_MEOWH_LOAD_FAILED' });
`,
);
