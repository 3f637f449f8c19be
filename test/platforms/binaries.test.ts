// What each prebuild exports and needs, read from the file. This covers those that cannot run here.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { prebuildPath, TARGETS } from '../../scripts/prebuilds/targets';
import { root } from '../support/common';
import { hasFile, onPath, succeed } from './support';

const EXPORTS = {
  linux: (path) =>
    succeed('llvm-nm', ['--dynamic', '--defined-only', '--just-symbol-name', path]).match(/^\w+/gm),
  // zig's linker always adds these two, which are only the address of the library itself.
  darwin: (path) =>
    succeed('llvm-objdump', ['--macho', '--exports-trie', path]).match(
      /(?<=^0x\w+ +_)(?!__dso_handle|_mh_dylib_header)\w+/gm,
    ),
  win32: (path) => succeed('llvm-readobj', ['--coff-exports', path]).match(/(?<=Name: )\w+/g),
};

const chosen = process.env.MEOWH_TARGETS?.split(' ');

for (const target of TARGETS.filter(({ name }) => chosen?.includes(name) ?? true)) {
  const available = hasFile(prebuildPath(target)) && onPath('llvm-nm');
  (available ? test : test.skip)(
    `${target.name} is small, stripped, and exports only N-API's entry points`,
    () => {
      const path = join(root, prebuildPath(target));
      expect(statSync(path).size).toBeLessThan(2.5e6);
      expect(EXPORTS[target.platform](path).sort()).toEqual([
        'napi_register_module_v1',
        'node_api_module_get_api_version_v1',
      ]);
      expect(succeed('llvm-nm', ['--quiet', path])).not.toContain('meowh');

      const headers = succeed('llvm-objdump', ['--private-headers', path]);
      expect(headers).not.toMatch(/node\.exe|libstdc\+\+|libssl|libcrypto/);
      const glibcVersions = (headers.match(/(?<=GLIBC_2\.)\d+/g) ?? []).map(Number);
      expect(glibcVersions.length !== 0).toBe(target.zigTarget.includes('linux-gnu'));
      expect(Math.max(0, ...glibcVersions)).toBeLessThanOrEqual(17);
    },
  );
}
