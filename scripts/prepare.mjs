// This runs before packing and before an install from git. It puts a build for this machine into
// the package unless a prebuild is there, since the package has no install step.
// npm warns of a script named `prepare` in a tarball, so this is `prepack` and `postprepare`. An
// install from git runs only the second.
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildAddon, buildJavaScript, buildTypes, buildWeb, root } from './setup/steps.mjs';

const LOCAL_BUILD = 'local.napi.node';
const folder = join(root, 'prebuilds', `${process.platform}-${process.arch}`);

if (!existsSync(folder) || readdirSync(folder).every((name) => name === LOCAL_BUILD)) {
  await buildAddon();
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(root, 'build/Release/meowh.node'), join(folder, LOCAL_BUILD));
}
await buildJavaScript();
await buildWeb();
await buildTypes();
