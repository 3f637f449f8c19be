import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './support/common';

// npm leaves out an optional package that its registry lacks, and npm ci then refuses the file.
test.each(['.', 'scripts/bench/peers', 'test/platforms/tools'])(
  'the lock file in %s lists every optional dependency',
  (folder) => {
    const { packages } = JSON.parse(readFileSync(join(root, folder, 'package-lock.json'), 'utf8'));
    const listed = new Set(Object.keys(packages).map((path) => path.split('node_modules/').at(-1)));
    const optional = Object.values(packages).flatMap(({ optionalDependencies = {} }) =>
      Object.keys(optionalDependencies),
    );
    expect(optional.filter((name) => !listed.has(name))).toEqual([]);
  },
);
