import { readdirSync } from 'node:fs';
import { dirname, join, resolve, toNamespacedPath } from 'node:path';
import findBuild from 'node-gyp-build';
import { error } from './errors';

const PLATFORM = `${process.platform}-${process.arch}`;

function* candidates(root: string): Generator<string | Error> {
  let preferred: string | undefined;
  try {
    yield (preferred = findBuild.path(root));
  } catch (thrown) {
    yield thrown as Error;
  }
  // node-gyp-build knows musl only on Alpine, and a local build may be for another system.
  const folder = join(root, 'prebuilds', PLATFORM);
  try {
    const others = readdirSync(folder).map((name) => join(folder, name));
    yield* others.filter((path) => path !== preferred && path.endsWith('.node'));
  } catch {
    // There is no such folder, which the message says.
  }
}

/** Unlike require, this is left alone by bundlers. Electron extends it to asar archives. */
function open(path: string): unknown {
  const addon = { exports: {} };
  process.dlopen(addon, toNamespacedPath(path));
  if (!('algorithmNames' in addon.exports)) throw new Error('it is not the meowh addon');
  return addon.exports;
}

export function loadAddon(): unknown {
  const explicit = process.env['MEOWH_ADDON_PATH'];
  // A bundle in ES module form has no __dirname. The working folder would be no safe substitute.
  const root = typeof __dirname === 'string' ? join(__dirname, '..') : dirname(process.execPath);
  const attempts: string[] = [];
  let cause: unknown;
  for (const candidate of explicit ? [resolve(explicit)] : candidates(root)) {
    try {
      if (typeof candidate !== 'string') throw candidate;
      return open(candidate);
    } catch (thrown) {
      cause ??= thrown;
      const searched = `${join(root, 'build', 'Release')} and ${join(root, 'prebuilds', PLATFORM)}: no binary`;
      attempts.push(
        typeof candidate === 'string' ? `${candidate}: ${(thrown as Error).message}` : searched,
      );
    }
  }
  const cure = explicit
    ? 'Point MEOWH_ADDON_PATH at a meowh binary for this platform, or unset it.'
    : 'To build it from source, run "npm rebuild meowh". With a bundler, mark meowh as external, or set MEOWH_ADDON_PATH to the binary.';
  const message = `Cannot load the meowh addon on ${PLATFORM} (Node ${process.versions.node}). Tried ${attempts.join('; ')}. ${cure}`;
  throw error('ERR_MEOWH_LOAD_FAILED', message, { cause });
}
