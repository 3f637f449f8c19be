import { createHash, hash } from 'meowh';
import { run } from '../support/cli';
import { infoOf, pattern, temporaryFolder } from '../support/common';

// XXH3 has six formulas for messages of up to 240 bytes. Our buffer holds 256, and a block 1,024.
const LENGTHS = [
  ...Array(600).keys(),
  ...[1024, 2048].flatMap((edge) => [-64, -1, 0, 1, 63, 64, 65, 256, 257].map((by) => edge + by)),
];
const messages = LENGTHS.map((length) => pattern(2 * length).subarray(length));
const folder = temporaryFolder();
const withXxhsum = run('xxhsum', ['--version']).status === 0 ? test : test.skip;

withXxhsum.each([
  ['xxh32', '-H0'],
  ['xxh64', '-H1'],
  ['xxh128', '-H2'],
  ['xxh3', '-H3'],
])('%s agrees with xxhsum at every length, whole and in two pieces', (name, flag) => {
  for (const message of messages) folder.write(`${message.length}`, message);
  const { stdout } = run('xxhsum', [flag, '--tag', ...LENGTHS.map(String)], { cwd: folder.path });
  const expected = stdout.match(/\w+$/gm);
  for (const { name: kernel } of infoOf(name).kernels.filter(({ usable }) => usable)) {
    const inPieces = (message) =>
      createHash(name, { kernel })
        .absorb([message.subarray(0, 7), message.subarray(7)])
        .hexdigest();
    expect(messages.map((message) => hash(name, message, { kernel }))).toEqual(expected);
    expect(messages.map(inPieces)).toEqual(expected);
  }
});
