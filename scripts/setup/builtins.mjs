// When esbuild inlines CommonJS into an ES module, `require` cannot load Node's own modules. Each
// bundle then takes them from dist/builtins.mjs, whose imports esbuild keeps. Nothing else loads it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const REQUIRE = /\brequire\("(node:[\w/]+)"\)/g;
const FALLBACK = `var builtins;
try { require('node:path'); } catch { builtins = require('./builtins.mjs').builtins; }`;

/** @param {string} folder The folder of the bundles, which must be freshly written. */
export function addBuiltinsFallback(folder) {
  /** @type {Set<string>} */
  const used = new Set();
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.js'))) {
    const text = readFileSync(join(folder, name), 'utf8');
    const changed = text.replace(REQUIRE, (call, builtin) => {
      used.add(builtin);
      return `(builtins ? builtins["${builtin}"] : ${call})`;
    });
    if (changed !== text)
      writeFileSync(join(folder, name), changed.replace('"use strict";', `$&\n${FALLBACK}`));
  }
  const names = [...used].sort();
  const imports = names.map((name, i) => `import module${i} from '${name}';\n`).join('');
  const table = names.map((name, i) => `  '${name}': module${i},\n`).join('');
  writeFileSync(
    join(folder, 'builtins.mjs'),
    `${imports}\nexport const builtins = {\n${table}};\n`,
  );
}
