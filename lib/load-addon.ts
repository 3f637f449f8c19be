// Finds the addon and loads it. This file is one folder below the package's root, here and in dist/.
/* eslint-disable @typescript-eslint/no-require-imports -- Some of these must be allowed to fail. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve, sep, toNamespacedPath } from 'node:path';
import { codeOf, error } from './core/errors';

const PLATFORM = `${process.platform}-${process.arch}`;
const HAS_PERMISSION_MODEL = (process.permission as unknown) !== undefined;
/** What Turbopack, the bundler of Next.js, writes in place of the project's folder. */
const TURBOPACK_ROOT = '/ROOT/';

/** Under Node's permission model, even asking can be refused. */
function exists(path: string): boolean {
  try {
    return existsSync(path);
  } catch {
    return false;
  }
}

/** Tracers cannot follow this, and so do not copy the whole folder into a deployment. */
function under(folder: string, ...names: string[]): string {
  return [folder].concat(names).join(sep);
}

/** The package's folder, unless a bundler has taken this code out of it. */
function findPackage(): string | undefined {
  // A bundle in ES module form has no __dirname.
  if (typeof __dirname !== 'string') return undefined;
  const root = dirname(__dirname);
  return exists(under(root, 'dist', 'load-addon.js')) ? root : undefined;
}

/** This is slow, but reads no file. */
function reportsGlibc(): boolean {
  const report = process.report as typeof process.report & { excludeNetwork: unknown };
  const { excludeNetwork } = report;
  // Otherwise the report looks up the name of each open socket's peer.
  report.excludeNetwork = true;
  const { header } = report.getReport() as { header: object };
  report.excludeNetwork = excludeNetwork ?? false;
  return 'glibcVersionRuntime' in header;
}

function usesMusl(): boolean {
  if (process.platform !== 'linux') return false;
  if (HAS_PERMISSION_MODEL) return !reportsGlibc();
  if (!exists(`/lib/ld-musl-${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}.so.1`)) return false;
  // A glibc system may have musl installed too. Only glibc is mapped under a name to rely on.
  return (
    !exists('/proc/self/maps') ||
    !/\/libc(\.so\.6|-2\.[\d.]+so)/.test(readFileSync('/proc/self/maps', 'latin1'))
  );
}

/** node-gyp-build knows musl only by this file of Alpine's, which a permission model hides. */
function suitsNodeGypBuild(): boolean {
  return !HAS_PERMISSION_MODEL && (!usesMusl() || exists('/etc/alpine-release'));
}

/** Turbopack's output lies somewhere in the project, and what it traces keeps its place there. */
function undoTurbopack(path: string): string {
  if (!path.startsWith(TURBOPACK_ROOT) || exists(path)) return path;
  // Only a stack frame still tells which file this code runs from.
  const { prepareStackTrace, stackTraceLimit } = Error as unknown as Record<string, unknown>;
  const readFirstFrame = (_: Error, frames: NodeJS.CallSite[]): unknown => frames[0]?.getFileName();
  Object.assign(Error, { prepareStackTrace: readFirstFrame, stackTraceLimit: 1 });
  let folder = String(new Error().stack);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  while (folder !== dirname(folder)) {
    folder = dirname(folder);
    const candidate = under(folder, path.slice(TURBOPACK_ROOT.length));
    if (exists(candidate)) return candidate;
  }
  return path;
}

// Next.js, @vercel/nft and ncc read the paths in the next two functions to learn what a deployment
// needs, and they understand only this plain form. ncc rewrites a path that exists. In an ES module
// it leaves the other to throw, so each is a search of its own.

function localBuild(): string[] {
  const path = require('path') as typeof import('node:path');
  return [undoTurbopack(path.join(__dirname, '../build/Release/meowh.node'))].filter(exists);
}

function prebuilds(): string[] {
  const os = require('os') as typeof import('node:os');
  const path = require('path') as typeof import('node:path');
  const folder = undoTurbopack(
    path.join(__dirname, '../prebuilds', os.platform() + '-' + os.arch()),
  );
  const tags = `${process.arch === 'arm64' ? '.armv8' : ''}${usesMusl() ? '.musl' : ''}`;
  return [under(folder, `node.napi${tags}.node`), under(folder, 'local.napi.node')].filter(exists);
}

/** The ways to find binaries, in order. A later one also stands in for a binary that is broken. */
function searches(explicit: string | undefined, root: string | undefined): (() => string[])[] {
  if (explicit) return [() => [resolve(/* turbopackIgnore: true */ explicit)]];
  if (root === undefined || !suitsNodeGypBuild()) return [localBuild, prebuilds];
  const askNodeGypBuild = (): string[] => [
    (require('node-gyp-build') as { path(root: string): string }).path(root),
  ];
  return [askNodeGypBuild, localBuild, prebuilds];
}

/** Unlike require, this is left alone by bundlers. Electron extends it to asar archives. */
function open(path: string): object {
  const addon = { exports: {} };
  process.dlopen(addon, toNamespacedPath(path));
  if (!('algorithmNames' in addon.exports)) throw new Error('it is not the meowh addon');
  if (!('Cache' in addon.exports)) throw new Error('it belongs to an older version of meowh');
  return addon.exports;
}

function advise(explicit: string | undefined, root: string | undefined): string {
  if (explicit) return 'Point MEOWH_ADDON_PATH at a meowh binary for this platform, or unset it.';
  const script = root && under(root, 'scripts', 'compile.mjs');
  if (script && exists(script))
    return `Set MEOWH_ADDON_PATH to a binary, or build one with Python, make and a C++17 compiler: node "${script}"`;
  // Next.js writes this variable's value into its bundles.
  if (process.env['NEXT_RUNTIME'])
    return "Next.js has bundled meowh without its binary. Add serverExternalPackages: ['meowh'] to next.config.js.";
  return `meowh was bundled or copied without a binary that loads here. Copy it from node_modules/meowh/prebuilds/${PLATFORM}, and set MEOWH_ADDON_PATH to its path. Or mark meowh as external, and ship the whole package.`;
}

function load(): object {
  const explicit = process.env['MEOWH_ADDON_PATH'];
  const root = findPackage();
  const failures = new Map<string, string>();
  let cause: unknown;
  for (const search of searches(explicit, root)) {
    let paths: string[] = [];
    try {
      paths = search();
    } catch (thrown) {
      cause ??= thrown;
    }
    for (const path of paths.filter((found) => !failures.has(found))) {
      try {
        return open(path);
      } catch (thrown) {
        if (failures.size === 0) cause = thrown;
        failures.set(path, `Tried ${path}: ${(thrown as Error).message}.`);
      }
    }
  }
  if (failures.size === 0 && root !== undefined) {
    const places = `${under(root, 'build', 'Release')} or ${under(root, 'prebuilds', PLATFORM)}`;
    failures.set(root, `There is no binary in ${places}.`);
  }
  const explanation =
    codeOf(cause) === 'ERR_DLOPEN_DISABLED'
      ? 'Node forbids addons here. Start it with --allow-addons, and without --no-addons.'
      : [...failures.values(), advise(explicit, root)].join(' ');
  const message = `Cannot load the meowh addon on ${PLATFORM} (Node ${process.versions.node}). ${explanation}`;
  throw error('ERR_MEOWH_LOAD_FAILED', message, { cause });
}

export const loadedAddon: unknown = load();
