import { algorithms } from 'meowh';
import { onLinux, pattern, runScript, temporaryFolder } from '../support/common';

// A sanitizer makes frames larger, and moves them off the stack.
const withPlainStack = process.env.ASAN_OPTIONS ? test.skip : onLinux;
const SEARCH = `const search = require(${JSON.stringify(require.resolve('./key-traces.js'))});`;
const folder = temporaryFolder();

withPlainStack('no keyed call leaves its key on a stack or in a register', () => {
  const paths = [64, 40_000].map((size) => folder.write(`${size}`, pattern(size)));
  const keyed = algorithms().filter(({ options }) => options.includes('key'));
  expect(runScript(`${SEARCH} return search.findTrace(meowh, ${JSON.stringify(paths)});`)).toEqual({
    searched: keyed.map(({ name }) => name),
  });
});

// A message is not wiped, so the same bytes given as one must be found.
withPlainStack.each([
  ['the main thread', `meowh.hash('blake2s', key)`],
  // The rest of a file's job overwrites shallow frames, and BLAKE3's are deep enough to remain.
  ['a pool thread', `meowh.hashFile('blake3', (fs.writeFileSync(path, key), path))`],
])('the search finds what is left on %s', (_, call) => {
  const path = JSON.stringify(folder.at('message'));
  expect(
    runScript(`${SEARCH} const path = ${path}; return search.findsKeyAfter((key) => ${call});`),
  ).toBe(true);
});

withPlainStack('key derivation wipes its input from the stack, as it would a key', () => {
  const call = `meowh.hash('blake3', key, { context: 'test' })`;
  expect(runScript(`${SEARCH} return search.findsKeyAfter((key) => ${call});`)).toBe(false);
});
