// In every layout and with awkward names, an intact set passes and a set with a changed file fails.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { verifyChecksumList } from 'meowh';
import { meowsumIn, run } from '../support/cli';
import { collect, everyNth, nodeDigest, sampled, SEED, temporaryFolder } from '../support/common';
import { LAYOUTS } from './writers';

const folder = temporaryFolder();
const HEX = ['deadbeef', '20240131', '12345678', nodeDigest('md5', ''), nodeDigest('sha256', '')];
const STARTS = ['#', '# ', ';', '; ', '*', ' ', '1', '12 ', '%25', '(', 'é', 'x'];
const WORDS = ['Hash', 'Path', 'Source', 'Format', 'SHA256', 'CertUtil', 'a.txt', '1 track', '='];
const awkwardName = fc.oneof(
  fc.constantFrom(...HEX, ...WORDS),
  fc
    .tuple(fc.constantFrom(...STARTS, ...HEX.map((hex) => `${hex} `)), fc.constantFrom(...WORDS))
    .map((parts) => parts.join('')),
  fc
    .tuple(fc.constantFrom(...STARTS), fc.constantFrom(...HEX))
    .map(([start, hex]) => `${start}x ${hex}`),
);
const ORDINARY = 'ordinary.bin';
const SAMPLE = [
  '#1 track',
  '; x deadbeef',
  ';1',
  '*a',
  ' lead',
  '12 a',
  HEX[3],
  'Source',
  ORDINARY,
];

/** The list of a real tool, and the flags that the check needs. */
const tool = (command, algorithm = undefined) => {
  const [name, ...args] = command.split(' ');
  return {
    isThere: run('sh', ['-c', `command -v ${name}`]).status === 0,
    algorithm,
    write: (names, cwd) =>
      Buffer.from(run(name, [...args, '--', ...names], { cwd }).stdout, 'latin1'),
  };
};
const byHand = (write, listName = 'list') => ({ isThere: true, listName, write });
const inLines = (line) => (names) => names.map((name) => `${line(name)}\n`).join('');

const WRITERS = {
  ...Object.fromEntries(
    [
      'md5sum',
      'sha256sum -b',
      'sha1sum --tag',
      'b2sum',
      'cksum',
      'shasum -a 256',
      'openssl dgst -sha256',
      'openssl dgst -md5 -r',
      'xxhsum -H0',
      'xxhsum -H1 --tag',
      'rhash --sfv',
      'rhash --simple --crc32',
      'rhash --md5 --sha1',
      'rhash --crc32 --tth --sha256 --sha3-256',
      'rhash --bsd --md5 --tth',
      'cksfv',
      'hashdeep -l',
      `gpg --no-keyring --homedir ${folder.path} --print-md sha512`,
      `gpg --no-keyring --homedir ${folder.path} --print-mds`,
    ].map((command) => [command.replace(/ --no-keyring \S+ \S+/, ''), tool(command)]),
  ),
  'cksum, with -a': tool('cksum', 'cksum'),
  'b2sum -l 264, with -a': tool('b2sum -l 264', 'blake2b'),
  'one space': byHand(inLines((name) => `${nodeDigest('md5', name)} ${name}`)),
  BagIt: byHand(
    inLines((name) => `${nodeDigest('md5', name)}  ${name.replaceAll('%', '%25')}`),
    'manifest-md5.txt',
  ),
  ...Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, lines]) => [
      `${name}, by hand`,
      {
        ...byHand((names) => `${lines('sha256', names).join('\n')}\n`),
        // Its paths are absolute, and its table could not show a space before one.
        refuses: name.includes('table') ? /^ / : undefined,
      },
    ]),
  ),
};

/** Makes the files, each with its name for its content, and their list beside their folder. */
function makeSet({ write, listName = 'list' }, names) {
  const files = mkdtempSync(folder.at('set-'));
  for (const name of names) writeFileSync(join(files, name), name);
  return { files, list: folder.write(listName, write(names, files)) };
}

/** The same size keeps a layout that lists sizes from finding the change by that alone. */
const change = (files, name) =>
  writeFileSync(join(files, name), '?'.repeat(Buffer.byteLength(name)));

const THROUGH_THE_COMMAND = everyNth(7, Object.values(WRITERS));

describe.each(Object.entries(WRITERS))('%s', (_, writer) => {
  const withIt = writer.isThere ? test : test.skip;
  const { algorithm, refuses } = writer;
  const canHold = (name) => !refuses?.test(name);

  withIt('any names', async () => {
    const sets = fc.uniqueArray(awkwardName.filter(canHold), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(sets, fc.boolean(), fc.nat(), async (some, alone, index) => {
      const names = alone ? some : [...some, ORDINARY];
      const { files, list } = makeSet(writer, names);
      const failures = async (strict = false) => {
        const resolve = (name) => `${files}/${name}`;
        const results = await collect(verifyChecksumList(list, { algorithm, resolve }));
        const failed = results.filter(
          ({ kind, mayBeEntry }) =>
            mayBeEntry || (kind !== 'ok' && (strict || kind !== 'malformed')),
        );
        return results.some(({ kind }) => kind === 'ok') ? failed : [...failed, 'nothing passed'];
      };
      // With no ordinary name, a list may fit two layouts equally well, and is then free to fail.
      if (!alone) expect(await failures()).toEqual([]);
      const name = names[index % names.length];
      change(files, name);
      expect(await failures()).not.toEqual([]);
      // Without its file, a line that starts as comments do gets a warning at the least.
      rmSync(join(files, name));
      expect(await failures(/^[#;] /.test(name))).not.toEqual([]);
      rmSync(files, { recursive: true });
    });
    await fc.assert(property, {
      seed: SEED,
      numRuns: sampled(4, 30) * (1 + Number(process.env.FUZZ_SECONDS ?? 0)),
    });
  });

  if (!THROUGH_THE_COMMAND.includes(writer)) return;
  withIt('the status', () => {
    const { files, list } = makeSet(writer, SAMPLE.filter(canHold));
    const check = () =>
      meowsumIn(files)(['-c', '--quiet', ...(algorithm ? ['-a', algorithm] : []), list]);
    expect(check()).toMatchObject({ status: 0, stdout: '' });
    change(files, SAMPLE[0]);
    expect(check()).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('#1 track: FAILED'),
    });
  });
});
