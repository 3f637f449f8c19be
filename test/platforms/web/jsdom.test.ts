// A user's test of meowh/web, under each test runner's jsdom.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { temporaryFolder } from '../../support/common';
import { pack, succeed, tool } from '../support';
import { EXPECTED_WEB_PROBE } from './expected-probe';
import { hasWasm, makeWebProject, withWasm } from './support';

const folder = temporaryFolder();
let tarball;

beforeAll(() => hasWasm && (tarball = pack(folder.path)));

const SUITE = `import { writeFileSync } from 'node:fs';
  import { ReadableStream } from 'node:stream/web';
  import { load } from 'meowh/web';
  import { probe } from './web-probe.mjs';
  test('meowh/web', async () => {
    expect(navigator.userAgent).toContain('jsdom');
    writeFileSync('result.json', JSON.stringify(await probe(await load(), ReadableStream)));
  }, 120_000);`;

const RUNNERS = {
  Jest: ['cjs', require.resolve('jest/bin/jest'), '--env', tool('jest-environment-jsdom')],
  Vitest: ['esm', tool('vitest/vitest.mjs'), 'run', '--globals', '--environment', 'jsdom'],
};

withWasm.each(Object.keys(RUNNERS))('it needs no setting in %s', (name) => {
  const [format, ...command] = RUNNERS[name];
  const project = makeWebProject(folder.at(name), tarball);
  buildSync({
    stdin: { contents: SUITE, resolveDir: project },
    outfile: join(project, 'user.test.js'),
    bundle: true,
    packages: 'external',
    format,
  });
  succeed(process.execPath, command, { cwd: project });
  expect(JSON.parse(readFileSync(join(project, 'result.json'), 'utf8'))).toEqual(
    EXPECTED_WEB_PROBE,
  );
});
