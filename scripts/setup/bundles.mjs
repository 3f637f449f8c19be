// Bundles lib/ into dist/, as loading each module by itself would cost 0.2 ms.
//
// dist/index.js holds what every program needs. Each other bundle loads at the first call of one of
// its functions, to keep the start-up short. No module is in two bundles: each bundle
// offers, under a symbol, those of its modules that the others import.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import { addBuiltinsFallback } from './builtins.mjs';
import { root } from './steps.mjs';

/** The modules of each bundle. All others are in index.js. */
const BUNDLES = {
  meowsum: /^cli\//,
  // The first match wins. Writing lists needs none of the code that reads them.
  text: /^(text\/|lists\/(format|list-name)$)/,
  lists: /^lists\//,
  vectors: /^vectors\//,
  crypto: /^node\/crypto\//,
  traced: /^node\/traced$/,
  patterns: /^node\/folders\/patterns$/,
  folders: /^node\/folders\//,
  io: /^(node\/(files|jobs|streams)|core\/(jobs|streams))\//,
  extras:
    /^core\/(algorithms\/suggestions|bit-length|combine-checksums|hash-(records|tuple)|hasher\/custom|meow\/(aligned|elements))$/,
};
/** @type {Partial<Record<string, string>>} What the bundles that package.json names export. */
const PUBLIC_EXPORTS = {
  index: "export * from './index';",
  crypto: "export * from './node/crypto/index'; export { default } from './node/crypto/index';",
};
const SHARED = "Symbol.for('meowh.modules')";
const lib = resolve(root, 'lib');
/** @type {Set<string>} The modules that some other bundle imports, as paths under lib/. */
const shared = new Set();

/** @param {string} module */
function bundleOf(module) {
  return Object.entries(BUNDLES).find(([, modules]) => modules.test(module))?.[0] ?? 'index';
}

/** @param {string} module */
function exportsOf(module) {
  const declarations = readFileSync(resolve(lib, `${module}.ts`), 'utf8').matchAll(
    /^export ((?:async )?function|const|let|class|enum)(\*?) (\w+)/gm,
  );
  // An overloaded function comes several times, and its implementation last.
  return new Map(
    Array.from(declarations, ([, kind, star, name]) => [name, star ? 'function' : kind]),
  );
}

/**
 * What stands for a module of another bundle. In index.js, that is its functions alone.
 * @param {string} module
 * @param {boolean} onDemand
 */
function standIn(module, onDemand) {
  const real = `require('./${bundleOf(module)}.js')[${SHARED}]['${module}']()`;
  const exported = [...exportsOf(module)];
  if (!onDemand) return `export const { ${exported.map(([name]) => name).join(', ')} } = ${real};`;
  const functions = exported
    .filter(([, kind]) => kind?.endsWith('function'))
    .map(([name, kind]) => `export ${kind} ${name}(...args) { return load().${name}(...args); }`);
  return [`let loaded; const load = () => (loaded ??= ${real});`, ...functions].join('\n');
}

/**
 * @param {string} bundle
 * @returns {import('esbuild').Plugin}
 */
function importsFromOtherBundles(bundle) {
  return {
    name: 'other-bundles',
    setup(hooks) {
      hooks.onResolve({ filter: /^\./ }, ({ path, resolveDir, namespace }) => {
        if (namespace === 'shared') return { path, external: true };
        const module = relative(lib, resolve(resolveDir, path)).replaceAll(sep, '/');
        if (module.startsWith('..') || bundleOf(module) === bundle) return undefined;
        shared.add(module);
        return { path: module, namespace: 'shared' };
      });
      hooks.onLoad({ filter: /./, namespace: 'shared' }, ({ path }) => ({
        contents: standIn(path, bundle === 'index'),
      }));
    },
  };
}

/** @param {string} bundle */
function entryOf(bundle) {
  if (bundle === 'meowsum') return "import './cli/meowsum';";
  const imports = [PUBLIC_EXPORTS[bundle] ?? 'export {};'];
  const offers = [];
  for (const [i, module] of [...shared]
    .filter((one) => bundleOf(one) === bundle)
    .sort()
    .entries()) {
    const names = [...exportsOf(module).keys()];
    imports.push(
      `import { ${names.map((name) => `${name} as ${name}_${i}`)} } from './${module}';`,
    );
    offers.push(`'${module}': () => ({ ${names.map((name) => `${name}: ${name}_${i}`)} })`);
  }
  return `${imports.join('\n')}\nsharedModules = {\n${offers.join(',\n')}\n};`;
}

const COMMAND_FRAME = { banner: { js: "#!/usr/bin/env node\n'use strict';" } };
const LIBRARY_FRAME = {
  banner: { js: "'use strict';\nvar sharedModules;" },
  // Plain properties, unlike esbuild's getters, can be replaced by a test's spy.
  footer: {
    js: `module.exports = Object.defineProperties({ ...module.exports }, {
  __esModule: { value: true },
  [${SHARED}]: { value: sharedModules },
});`,
  },
};

/**
 * Puts the pattern library into its bundle, with its licence, so that users install nothing more.
 * @type {import('esbuild').Plugin}
 */
const INLINED_LIBRARY = {
  name: 'inlined-library',
  setup(hooks) {
    const path = createRequire(import.meta.url).resolve('ignore');
    hooks.onResolve({ filter: /^ignore$/ }, () => ({ path: 'ignore', namespace: 'inlined' }));
    hooks.onLoad({ filter: /./, namespace: 'inlined' }, () => ({
      contents: `/*! ignore\n${readFileSync(resolve(path, '../LICENSE-MIT'), 'utf8')}*/\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

/** @param {string} bundle */
function write(bundle) {
  return build({
    absWorkingDir: root,
    stdin: { contents: entryOf(bundle), resolveDir: lib, sourcefile: `${bundle}.entry` },
    outfile: `dist/${bundle}.js`,
    plugins: [importsFromOtherBundles(bundle), INLINED_LIBRARY],
    ...(bundle === 'meowsum' ? COMMAND_FRAME : LIBRARY_FRAME),
    bundle: true,
    format: 'cjs',
    packages: 'external',
    platform: 'node',
    target: 'node18',
    // A template would hold real line breaks, which a bundler that re-indents code corrupts.
    supported: { 'template-literal': false },
    logLevel: 'warning',
  });
}

// What a bundle must offer is known only once the others are built, and they import both ways.
for (let known = -1; known !== shared.size;) {
  known = shared.size;
  await Promise.all(['index', ...Object.keys(BUNDLES)].map(write));
}
addBuiltinsFallback(resolve(root, 'dist'));
