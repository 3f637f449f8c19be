// npm's `install` step: compiles the addon only if no prebuild loads here.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

// In a checkout, `prepare` comes next and does the compiling.
if (!existsSync(new URL('../lib', import.meta.url))) {
  process.env['JOBS'] ??= 'max';
  createRequire(import.meta.url)('node-gyp-build/bin.js');
}
