// Installs, builds and loads the peers.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findNodeHeaders, installPackages, root } from '../setup/steps.mjs';

type Library = (input: Buffer, output: Buffer, name: string) => number;

interface NativePeers {
  readLoop: (input: Buffer) => number;
  gcrypt: Library;
  cryptopp: Library;
}

installPackages('scripts/bench/peers');
export const loadPeer = createRequire(join(__dirname, 'peers/package.json'));

function buildNativePeers(): NativePeers {
  const compiler = process.env['CXX'] ?? 'c++';
  const has = (header: string): boolean =>
    spawnSync(compiler, ['-E', '-x', 'c++', '-'], {
      input: `#include <${header}>`,
      stdio: ['pipe', 'ignore', 'ignore'],
    }).status === 0;
  const output = join(root, '.cache/bench/peers.node');
  mkdirSync(join(output, '..'), { recursive: true });
  execFileSync(
    compiler,
    [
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
      join(__dirname, 'peers/native.cpp'),
      ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []),
      ...(has('gcrypt.h') ? ['-DWITH_GCRYPT', '-lgcrypt'] : []),
      ...(has('cryptopp/sha.h') ? ['-DWITH_CRYPTOPP', '-lcryptopp'] : []),
    ],
    { stdio: 'inherit' },
  );
  return loadPeer(output) as NativePeers;
}

export const nativePeers = buildNativePeers();
export const hasRhash = spawnSync('rhash', ['--version']).status === 0;
