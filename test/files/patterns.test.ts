// Patterns against git's own verdicts. All text here is byte text.
import { mkdirSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { matcherOf } from '../../lib/node/folders/patterns';
import { run, withTool } from '../support/cli';
import { SEED, temporaryFolder } from '../support/common';

const folder = temporaryFolder();
const bytes = (text) => Buffer.from(text, 'latin1');
// Other systems refuse some of these names.
const withGit = process.platform === 'linux' ? withTool('git') : test.skip;

const BOM = '\xef\xbb\xbf';
const CLASSES = 'alnum alpha blank cntrl digit graph lower print punct space upper xdigit no'
  .split(' ')
  .map((name) => `[:${name}:]`);
const ODD = [...'Az1 \t\r\v\f#!^-:[]\\*?.+($|{\x7f\x85\xa0\xe9\xff', '\xc3\xa9', BOM];
const oneOf = (...weighted) =>
  fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const joined = (part, maxLength, between = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(between));

const letter = oneOf([2, fc.constantFrom('a', 'b')], [1, fc.constantFrom(...ODD)]);
const member = oneOf(
  [3, letter],
  [2, fc.constantFrom(...'-]!\\/[', '[:')],
  [1, fc.constantFrom(...CLASSES)],
);
const piece = oneOf(
  [6, letter],
  [6, fc.constantFrom('*', '*', '?', '/', '**', '**/', '/**', '/**/', '\\')],
  [2, joined(member, 4).map((members) => `[${members}]`)],
);
/** Before 2.52, git let these stars cross folders, against its own manual. */
const GLUED_STARS = /^[^*?[\\]*[^*?[\\/]\*{2,}(\\?\/|[ \r]*$)/;
const line = fc
  .tuple(
    fc.constantFrom('', '', '', '!', '/'),
    joined(piece, 4),
    fc.constantFrom('', '', '', '', '/', ' ', '\\ ', '\\  ', '\r', '\r\r', ' \r'),
  )
  .map((parts) => parts.join(''))
  .filter((one) => !GLUED_STARS.test(one));
const name = joined(oneOf([20, letter], [1, fc.constant('\n')]), 2).filter(
  (one) => !/^\.\.?$/.test(one),
);

/** Git takes each part of a path for a folder but the last, and looks for that one on disk. */
function ignoredByGit(top, cases) {
  run('git', ['init', '-q', top]);
  const asked = cases.flatMap(([text, paths], i) => {
    mkdirSync(`${top}/${i}`);
    writeFileSync(`${top}/${i}/.gitignore`, bytes(text));
    return paths.map((path) => `${i}/${path}\0`);
  });
  const settings = ['-c', 'core.ignoreCase=false', '-c', 'core.excludesFile=/dev/null'];
  const { stdout, stderr } = run(
    'git',
    [...settings, 'check-ignore', '--no-index', '--stdin', '-z'],
    {
      cwd: top,
      input: bytes(asked.join('')),
    },
  );
  expect(stderr).toBe('');
  return new Set(stdout.split('\0').slice(0, -1));
}

function expectSameAsGit(top, cases) {
  const ignored = ignoredByGit(folder.at(top), cases);
  const differences = cases.flatMap(([text, paths], i) => {
    const excludes = matcherOf([text]);
    const path = paths.find((one) => excludes(one) !== ignored.has(`${i}/${one}`));
    return path === undefined ? [] : [JSON.stringify({ text, path, ours: excludes(path) })];
  });
  expect(differences.sort((a, b) => a.length - b.length).slice(0, 20)).toEqual([]);
  expect(ignored.size).toBeGreaterThan(cases.length);
}

withGit('random patterns exclude what git check-ignore does', () => {
  const paths = fc.sample(joined(name, 3, '/'), { seed: SEED, numRuns: 2000 });
  const texts = fc.sample(joined(line, 3, '\n'), { seed: SEED, numRuns: 3000 });
  const cases = texts.map((text, i) => {
    // Random paths seldom match a long pattern, so some are made from the pattern itself.
    const near = ['', 'a', 'a/b'].flatMap((filling) =>
      text
        .replace(/\*+/g, filling)
        .replace(/\?|\[.+?\]/g, 'b')
        .split('\n')
        .flatMap((one) => [one, one.replace(/^[!/]|\\|\r$/g, ''), `${one.trimEnd()}/a`]),
    );
    const valid = near.filter((path) => !/(^|\/)\.{0,2}(\/|$)/.test(path));
    return [text, [...new Set(valid), ...paths.slice(20 * (i % 100)).slice(0, 20)]];
  });
  expectSameAsGit('random', cases);
});

withGit("each POSIX class holds the bytes that git's does", () => {
  const names = Array.from({ length: 255 }, (_, i) => `x${String.fromCharCode(i + 1)}x`);
  expectSameAsGit(
    'classes',
    CLASSES.map((one) => [`x[${one}]x`, names]),
  );
});

withGit('an escaped slash beside ** acts as it does in git', () => {
  const texts = [
    'a\\/**',
    'a\\/**/b',
    '**\\/b',
    'a/**\\/b',
    '**\\/**/b',
    '\\/**',
    '**\\/',
    'a\\\\/**',
  ];
  const paths = ['b', 'a/b', 'a/a/b', 'a/a/a/b', 'a\\/b'];
  expectSameAsGit(
    'escaped',
    texts.map((text) => [text, paths]),
  );
});

test('stars that follow a name cross no folder, as in git 2.52', () => {
  expect(['a/b', 'ax/b', 'ab', 'a/x/b'].map(matcherOf(['a**/b']))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
