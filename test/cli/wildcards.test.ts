// The command does this only on Windows, which test/platforms/runtimes.test.ts runs.
import { mkdirSync } from 'node:fs';
import { expandWildcards } from '../../lib/cli/commands/wildcards';
import { toByteText } from '../../lib/text/byte-text';
import { onLinux, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
mkdirSync(folder.at('sub'));
for (const name of ['-', 'B.ISO', 'a.iso', '[a].iso', 'a.iso.txt', 'sub/é.iso'])
  folder.write(name, '');
const expand = (pattern, mode = 'sum') =>
  expandWildcards({ mode, flags: { directory: folder.path }, operands: [toByteText(pattern)] })
    .operands;

test.each([
  ['*.iso', ['B.ISO', '[a].iso', 'a.iso']],
  ['[a].*', ['[a].iso']],
  ['s*.*', ['sub']],
  ['*/?.iso', ['sub/é.iso']],
  ['*/é.iso', ['sub/é.iso']],
  ['*/', ['sub/']],
  ['?', ['./-']],
  ['-', ['-']],
  ['*.zip', ['*.zip']],
  ['absent/*', ['absent/*']],
  [folder.at('a.is?'), [folder.at('a.iso')]],
])('%s gives %j', (pattern, names) => {
  expect(expand(pattern)).toEqual(names.map(toByteText));
});

test('lists are not looked for in the folder of -C', () => {
  expect(expand('*.iso', 'check')).toEqual(['*.iso']);
});

onLinux('a file with the literal name wins', () => {
  for (const name of ['sub/x*', 'sub/xy']) folder.write(name, '');
  expect(expand('sub/x*')).toEqual(['sub/x*']);
});
