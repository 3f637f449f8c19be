// What load() takes, and what it says when it cannot start.
import { join } from 'node:path';
import { coded, nodeDigest, root, runScript } from '../../support/common';
import { withWasm } from './support';

const [WEB, WASM] = ['web.cjs', 'web.wasm'].map((name) => JSON.stringify(join(root, 'dist', name)));

/** Gives the outcome of load() with each argument in turn, in one new process. */
function outcomes(args, { before = '', flags = [] } = {}) {
  return runScript(
    `const bytes = require('node:fs').readFileSync(${WASM});
    ${before}
    const { load } = require(${WEB});
    const found = [];
    for (const options of [${args}])
      found.push(await load(options).then(({ hash }) => hash('md5', 'a'), ({ code, message }) => ({ code, message })));
    return found;`,
    { loads: false, flags },
  );
}

const WORKS = nodeDigest('md5', 'a');

withWasm('a given module is used, after one that is not its own was refused', () => {
  // The last byte belongs to the mark of the build.
  const other = 'new WebAssembly.Module(Buffer.concat([bytes.subarray(0, -1), Buffer.from("x")]))';
  const args = `{ module: bytes }, { module: '/web.wasm' }, module, { module: ${other} }, { module }`;
  const before = 'const module = new WebAssembly.Module(bytes); delete WebAssembly.compile;';
  expect(outcomes(args, { before })).toEqual([
    coded('INVALID_ARGUMENT', /^module is .*Uint8Array; it must be a WebAssembly.Module/),
    coded('INVALID_ARGUMENT', /^module is .*web.wasm.; it must be/),
    coded('INVALID_ARGUMENT', /load\({ module }\)/),
    coded('LOAD_FAILED', /not the meowh\/web.wasm of this version/),
    WORKS,
  ]);
});

withWasm('it still serves as a callback', () => {
  expect(outcomes("new Event('load'), 5, null")).toEqual([WORKS, WORKS, WORKS]);
});

const without = (name) => `delete globalThis.${name}; delete process.getBuiltinModule;`;

withWasm.each([
  [/has no WebAssembly/, { before: without('WebAssembly') }],
  [/lacks TextDecoder/, { before: without('TextDecoder') }],
  [/lacks DecompressionStream/, { before: without('DecompressionStream') }],
  [/no memory left/, { flags: ['--wasm-max-mem-pages=1'] }],
  [
    /needs WebAssembly with SIMD/,
    {
      before:
        'const { compile } = WebAssembly; WebAssembly.compile = () => compile(bytes.subarray(0, 99));',
    },
  ],
  [
    /cannot start. Error: unforeseen$/,
    { before: "WebAssembly.compile = () => Promise.reject(new Error('unforeseen'));" },
  ],
])('a failure says %s', (message, setting) => {
  expect(outcomes('undefined', setting)).toEqual([coded('LOAD_FAILED', message)]);
});
