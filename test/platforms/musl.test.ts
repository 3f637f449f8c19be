// The musl prebuild, on a glibc system that has Debian's musl-tools. npm has no Node for musl, so
// this uses Bun.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, temporaryFolder } from '../support/common';
import {
  expectCommandToPass,
  expectProbeToPass,
  hasFile,
  makeProject,
  onPath,
  pack,
  succeed,
} from './support';

const folder = temporaryFolder();
const bun = join(root, '.cache/runtimes/bun-musl/bin/bun');
const ready =
  existsSync(bun) && onPath('musl-gcc') && hasFile('prebuilds/linux-x64/node.napi.musl.node');

/** Bun itself needs a little of libstdc++, which Debian builds only for glibc. */
function linkLibstdcxxForMusl() {
  const needed = succeed('nm', ['--dynamic', '--format=just-symbols', bun]).match(
    /^(_Z|__cxa|__dynamic|__once)\w+/gm,
  );
  const glibcOnly = folder.write(
    'glibc-only.c',
    `char __libc_single_threaded;
     unsigned arc4random(void) { __builtin_trap(); }
     int _dl_find_object(void* address, void* result) { return -1; }`,
  );
  const archive = succeed('g++', ['-print-file-name=libstdc++.a']).trim();
  const flags = ['-shared', '-fPIC', ...needed.map((symbol) => `-Wl,-u,${symbol}`)];
  succeed('musl-gcc', [...flags, glibcOnly, archive, '-o', folder.at('libstdc++.so.6')]);
}

(ready ? test : test.skip)('Bun on musl, with every vector on every kernel', () => {
  linkLibstdcxxForMusl();
  const env = { LD_LIBRARY_PATH: folder.path };
  const project = makeProject(folder.at('project'), pack(folder.path));
  expectProbeToPass(project, [bun], { env });
  expectCommandToPass(project, [bun], ['--self-test'], { env });
  expectCommandToPass(project, [bun], ['--vectors', join(root, 'test/vectors')], { env });
});
