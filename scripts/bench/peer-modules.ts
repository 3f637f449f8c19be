// Installs, builds and loads the peers.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findNodeHeaders, installPackages, root } from '../setup/steps.mjs';
import { lazy } from './fixtures';

export type Library = (input: Buffer, output: Buffer, name: string) => number;

interface NativePeers {
  readLoop: (input: Buffer) => number;
  gcrypt: Library;
  cryptopp: Library;
}

installPackages('scripts/bench/peers');
export const loadPeer = createRequire(join(__dirname, 'peers/package.json'));

function buildNativePeers(): NativePeers {
  // CXX may be several words, such as "ccache g++".
  const [compiler = 'c++', ...words] = process.env['CXX']?.match(/\S+/g) ?? [];
  const has = (header: string): boolean =>
    spawnSync(compiler, [...words, '-E', '-x', 'c++', '-'], {
      input: `#include <${header}>`,
      stdio: ['pipe', 'ignore', 'ignore'],
    }).status === 0;
  const libraries = [
    ...(has('gcrypt.h') ? ['-DWITH_GCRYPT', '-lgcrypt'] : []),
    ...(has('cryptopp/config_ver.h') ? ['-DWITH_CRYPTOPP', '-lcryptopp'] : []),
  ];
  const source = join(__dirname, 'peers/native.cpp');
  // The name holds the libraries, so that installing one leads to a new build.
  const output = join(root, `.cache/bench/peers${libraries.join('')}.node`);
  const builtAt = statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (builtAt > statSync(source).mtimeMs) return loadPeer(output) as NativePeers;
  mkdirSync(join(output, '..'), { recursive: true });
  execFileSync(
    compiler,
    [
      ...words,
      ...[
        '-std=c++17',
        '-O3',
        '-march=native',
        '-Wall',
        '-Wextra',
        '-shared',
        '-fPIC',
        '-o',
        output,
      ],
      `-I${findNodeHeaders() ?? '/usr'}/include/node`,
      source,
      ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []),
      ...libraries,
    ],
    { stdio: 'inherit' },
  );
  return loadPeer(output) as NativePeers;
}

export const loadNativePeers = lazy(buildNativePeers);

type XxhashAddon = Record<`XXHash${32 | 64 | 128}`, { hash: (input: Buffer) => Buffer }>;
type NodeRsCrc = Record<'crc32' | 'crc32c', (input: Buffer) => number>;

export const xxhashAddon = (): XxhashAddon => loadPeer('xxhash-addon') as XxhashAddon;
export const nodeRsCrc = (): NodeRsCrc => loadPeer('@node-rs/crc32') as NodeRsCrc;
