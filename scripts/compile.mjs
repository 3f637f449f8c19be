// Compiles the addon of an installed package, for a platform that no prebuild suits. The error of a
// failed load names this script. It works offline: node-gyp comes with npm, and node-addon-api is
// bundled in this package.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeHeaders, root } from './setup/places.mjs';

const NODE_GYP = 'node-gyp rebuild --jobs=max --loglevel=warn';
const output = join(root, 'build/Release');
// A binding.gyp in the package's own folder would make package managers compile at each install.
const workshop = join(root, 'build/sources');

/** @param {string} command */
function succeeds(command, quietly = false) {
  const headers = findNodeHeaders();
  const env = { ...process.env, ...(headers && { npm_config_nodedir: headers }) };
  const stdio = quietly ? 'ignore' : 'inherit';
  return spawnSync(command, { cwd: workshop, env, stdio, shell: true }).status === 0;
}

function chooseCommand() {
  // npm puts its own node-gyp on the PATH of whatever it runs.
  if (succeeds('npm --version', true))
    return `npm exec --prefix . --offline --loglevel=error --call "${NODE_GYP}"`;
  if (succeeds('node-gyp --version', true)) return NODE_GYP;
  throw new Error('it needs npm or node-gyp on the PATH');
}

function compile() {
  rmSync(workshop, { recursive: true, force: true });
  for (const path of ['native', 'scripts/setup', 'scripts/precompiled.h'])
    cpSync(join(root, path), join(workshop, path), { recursive: true });
  copyFileSync(join(root, 'dist/binding.gyp'), join(workshop, 'binding.gyp'));
  const built = join(workshop, 'build/Release/meowh.node');
  if (!succeeds(chooseCommand()) || !existsSync(built))
    throw new Error('node-gyp failed. It needs Python, make and a C++17 compiler');
  mkdirSync(output, { recursive: true });
  renameSync(built, join(output, 'meowh.node'));
  rmSync(workshop, { recursive: true });
}

try {
  compile();
  console.log(`meowh: built ${join(output, 'meowh.node')}`);
} catch (thrown) {
  console.error(`meowh: cannot build the addon: ${/** @type {Error} */ (thrown).message}`);
  process.exitCode = 1;
}
