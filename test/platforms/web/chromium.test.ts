// meowh/web from the packed tarball, as a plain module in headless Chromium.
import { execFileSync } from 'node:child_process';
import { cpSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { algorithms, createHash, importState } from 'meowh';
import { coded, nodeDigest, temporaryFolder } from '../../support/common';
import { noise, sparseFile } from '../../support/files';
import { partsOf } from '../../support/parts';
import { hasherOptions, vectorsOf } from '../../support/vectors';
import { makeProject, pack } from '../support';
import { hasChromium, startBrowser, withChromium } from './support';
import { everyVector, toJson } from './vectors';

const folder = temporaryFolder();
const FILE_SIZE = 5 * 2 ** 30;
/** From GNU md5sum, of that many zeros. */
const FILE_MD5 = 'ec4bcc8776ea04479b786e063a9ace45';
let project, browser, page;

beforeAll(async () => {
  if (!hasChromium) return;
  project = makeProject(folder.at('site'), pack(folder.path));
  cpSync(join(__dirname, 'in-page.mjs'), join(project, 'in-page.mjs'));
  writeFileSync(join(project, 'index.html'), '<input type="file">');
  browser = await startBrowser(project);
  page = await browser.open('index.html');
});
afterAll(() => browser?.close());

const inPage = (name, args) =>
  page.evaluate(`import('./in-page.mjs').then((all) => all.${name}(${args}))`);
const CHOSEN = "document.querySelector('input').files[0]";
const choose = async (path) => (await page.$('input')).uploadFile(path);

withChromium('every vector passes on every kernel', async () => {
  const vectors = await everyVector();
  writeFileSync(join(project, 'vectors.json'), toJson(vectors));
  expect(await inPage('runVectors', "'vectors.json'")).toEqual({
    count: vectors.length,
    failed: [],
    idle: [],
  });
});

withChromium('a state goes both ways between the addon and the page, byte for byte', async () => {
  const cases = algorithms().flatMap(({ name }) => {
    const usable = vectorsOf(name).filter(
      ({ message }) => message?.length > 1 && message.length < 2e5,
    );
    return usable
      .sort((a, b) => b.message.length - a.message.length)
      .slice(0, 2)
      .map((vector) => {
        const [options, cut] = [hasherOptions(vector), (vector.message.length * 0.7) | 0];
        const [first, rest] = [vector.message.subarray(0, cut), vector.message.subarray(cut)];
        const state = createHash(name, options).update(first).exportState();
        return { algorithm: name, options, first, rest, state, digest: vector.digest };
      });
  });
  expect(cases.length).toBeGreaterThan(120);
  const results = await inPage('exchangeStates', JSON.stringify(toJson(cases)));
  for (const [i, { algorithm, rest, state, digest }] of cases.entries()) {
    const fromPage = Buffer.from(results[i].state);
    expect([
      algorithm,
      results[i].digest,
      importState(fromPage).update(rest).digest('hex'),
      fromPage.toString('hex'),
    ]).toEqual([algorithm, digest, digest, state.toString('hex')]);
  }
});

/** The resident memory of all of the browser's processes, in MiB. */
function browserMemory() {
  const sizes = execFileSync('ps', ['-o', 'rss=', '-g', String(browser.pid)], { encoding: 'utf8' });
  return sizes
    .trim()
    .split(/\s+/)
    .reduce((sum, size) => sum + size / 1024, 0);
}

withChromium(
  'a file of 5 GiB takes little memory, reports progress and leaves turns free',
  async () => {
    await choose(sparseFile(folder, 'large', FILE_SIZE));
    const [before, samples] = [browserMemory(), []];
    const sampler = setInterval(() => samples.push(browserMemory()), 500);
    const { digest, reports, turns } = await inPage('hashBesideTimer', `'md5', ${CHOSEN}`).finally(
      () => clearInterval(sampler),
    );
    expect(digest).toBe(FILE_MD5);
    expect(Math.max(...samples) - before).toBeLessThan(400);
    expect(reports.at(-1)).toEqual({ bytes: FILE_SIZE, total: FILE_SIZE });
    expect(reports[0].bytes).toBeLessThan(FILE_SIZE);
    // Progress comes every 100 ms, so the page had several turns between two reports.
    expect(turns).toBeGreaterThan(3 * reports.length);
    expect(await inPage('abortMidway', CHOSEN)).toEqual({ name: 'AbortError', code: 'ABORT_ERR' });
  },
);

withChromium('the garbage collector does not take a read that is under way', async () => {
  await choose(sparseFile(folder, 'medium', 2 ** 28));
  expect(await inPage('hashBesideCollector', CHOSEN)).toBe(
    nodeDigest('md5', Buffer.alloc(2 ** 28)),
  );
});

withChromium('the parts of a file go side by side', async () => {
  const bytes = noise(50_000_000);
  await choose(folder.write('in-parts', bytes));
  expect(await inPage('hashInParts', CHOSEN)).toEqual(
    partsOf(bytes, 5 << 20, (part) => nodeDigest('md5', part)),
  );
});

withChromium('a worker hashes a file too', async () => {
  await choose(folder.write('small', 'abc'.repeat(1e6)));
  writeFileSync(
    join(project, 'worker.mjs'),
    "onmessage = async ({ data }) => postMessage(await (await import('./in-page.mjs')).hashBesideTimer('sha256', data));",
  );
  const { digest } = await page.evaluate(`new Promise((resolve) => {
    const worker = new Worker('worker.mjs', { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(${CHOSEN});
  })`);
  expect(digest).toBe(nodeDigest('sha256', 'abc'.repeat(1e6)));
});

withChromium("a response's body is hashed once, even by Meow, which needs its length", async () => {
  const [empty, full] = [0, 2e6].map((least) =>
    vectorsOf('meow').find(({ message, options }) => !options.seed && message.length >= least),
  );
  writeFileSync(join(project, 'body'), full.message);
  const digestsOf = ({ message, digest }) => ({ md5: nodeDigest('md5', message), meow: digest });
  expect(await inPage('hashBodies', "'body'")).toEqual([
    digestsOf(full),
    'ERR_MEOWH_STREAM_USED',
    digestsOf(empty),
  ]);
});

withChromium(
  'a picked file that has changed, or is a folder, is an error that says so',
  async () => {
    const failure = coded('FILE_CHANGED', /changed.*folder/);
    for (const before of ['abc', '', 'abc'.repeat(1e6)]) {
      await choose(folder.write('changing', before));
      // Chromium notes a file's time when its size is first asked for.
      await page.evaluate(`${CHOSEN}.size`);
      utimesSync(folder.write('changing', 'abcd'), 1, 1);
      expect(await inPage('failureOf', CHOSEN)).toEqual(failure);
    }
    await choose(project);
    expect(await inPage('failureOf', CHOSEN)).toEqual(failure);
  },
);

withChromium('a tap passes on a whole body only if it is the expected one', async () => {
  const body = 'abc'.repeat(1e6);
  writeFileSync(join(project, 'tapped'), body);
  const digest = nodeDigest('md5', body);
  expect(await inPage('tapBody', `'tapped', '${digest}'`)).toEqual([digest, body.length]);
  const [code, size] = await inPage('tapBody', `'tapped', '${'0'.repeat(32)}'`);
  expect([code, size < body.length]).toEqual(['ERR_MEOWH_VERIFICATION_FAILED', true]);
});

withChromium('a policy that forbids WebAssembly is named, with the cure', async () => {
  writeFileSync(
    join(project, 'strict.html'),
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'"><script type="module" src="in-page.mjs"></script>`,
  );
  const strict = await browser.open('strict.html');
  while (strict.errors.length === 0) await new Promise((resolve) => setTimeout(resolve, 50));
  expect(strict.errors).toEqual([
    expect.stringMatching(/Add 'wasm-unsafe-eval' to the script-src/),
  ]);
});
