// The example page, in Chromium and in a sandboxed Electron window.
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { usualAlgorithms } from '../../../lib/lists/candidates';
import { nodeDigest, root, temporaryFolder } from '../../support/common';
import { sparseFile } from '../../support/files';
import { runElectronApp } from '../electron';
import { needing } from '../support';
import { hasChromium, hasWasm, startBrowser, withChromium } from './support';

const folder = temporaryFolder();
const HOSTILE_NAME = '<img src=x onerror="document.title=1">&amp;.txt';
let browser;

beforeAll(async () => hasChromium && (browser = await startBrowser(root)));
afterAll(() => browser?.close());

const PAGE = 'examples/web/index.html';
const base64Of = (name, text) => Buffer.from(nodeDigest(name, text), 'hex').toString('base64');

/** Opens the page, after `prepare` has set up the tab. */
async function openPage(prepare?) {
  const page = await browser.open(PAGE);
  if (prepare) {
    await page.waitForSelector('#files:enabled');
    await prepare(page);
    await page.reload();
  }
  await page.waitForSelector('#loading', { hidden: true });
  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent));
  return Object.assign(page, {
    texts,
    paste: (text) =>
      page.$eval(
        '#expected',
        (input, value) => {
          input.value = value;
          input.dispatchEvent(new Event('input'));
        },
        text,
      ),
    async verdicts() {
      await page.waitForFunction(
        "document.querySelector('.verdict') && !document.querySelector('.verdict:empty')",
      );
      return texts('.verdict');
    },
    /** Drops paths as the desktop does, since a script cannot make an event with a folder. */
    async dropPaths(...files) {
      const session = await page.createCDPSession();
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 50, y: 50, data });
    },
    async photograph(name) {
      mkdirSync(join(root, '.cache'), { recursive: true });
      for (const width of [1100, 340]) {
        await page.setViewport({ width, height: 900 });
        await page.screenshot({ path: join(root, `.cache/web-example-${name}-${width}.png`) });
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      }
    },
  });
}

withChromium('files are hashed in workers, one on each core, and can be cancelled', async () => {
  const page = await openPage((tab) =>
    tab.evaluateOnNewDocument(
      "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })",
    ),
  );
  await page.click('input[name=md5]');
  await page.select('#more', 'sha3-256');
  await page.paste(`sha256-${base64Of('sha256', 'abc')}`);
  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['abc'], ${JSON.stringify(HOSTILE_NAME)}));
    dataTransfer.items.add(new File([], 'empty'));
    document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }`);
  expect(await page.verdicts()).toEqual([
    '✓ Matches sha256',
    'No match: the digest is that of another file',
  ]);
  expect(await page.texts('dd')).toEqual(
    ['abc', ''].flatMap((text) =>
      ['sha256', 'md5', 'sha3-256'].map((name) => nodeDigest(name, text)),
    ),
  );

  const videos = ['a.mp4', 'b.mp4', 'c.mp4'];
  const started = (row) =>
    page.waitForFunction(`document.querySelector('li:nth-child(${row}) progress')?.value > 0`);
  const cancel = (row) => page.click(`li:nth-child(${row}) .cancel`);
  await (
    await page.$('#files')
  ).uploadFile(...videos.map((name) => sparseFile(folder, name, 4e10)));
  await started(3);
  await started(4);
  await page.photograph('busy');
  const working = expect.stringMatching(/^[\d.]+ [kMG]B of 40 GB, [\d.]+ [kMG]?B\/s$/);
  expect((await page.texts('.status')).slice(2)).toEqual([working, working, 'Waiting']);
  await cancel(3);
  await started(5);
  await cancel(4);
  await cancel(5);
  expect(page.workers()).toHaveLength(2);

  // A file that was not read to its end is never said to differ.
  await page.paste(`sha256:${nodeDigest('sha256', 'other')}`);
  expect(await page.verdicts()).toEqual([
    ...Array(2).fill('✗ Does not match sha256'),
    ...Array(3).fill('Not compared'),
  ]);
  expect((await page.texts('.status')).slice(2)).toEqual(Array(3).fill('Cancelled'));
  expect(await page.texts('.name')).toEqual([HOSTILE_NAME, 'empty', ...videos]);
  expect([await page.$('img'), page.errors]).toEqual([null, []]);
});

withChromium('the algorithm is worked out from the pasted digest', async () => {
  const page = await openPage();
  await page.dropPaths(folder.write('abc.txt', 'abc'));
  await page.waitForSelector('dd');
  const hex = (name) => nodeDigest(name, 'abc');
  for (const [text, name] of [
    [hex('md5').toUpperCase(), 'md5'],
    [`"${hex('md5')}"`, 'md5'],
    [`${hex('sha1')}  abc.txt`, 'sha1'],
    [hex('sha1').match(/../g).join(':'), 'sha1'],
    [hex('sha256').match(/.{8}/g).join(' '), 'sha256'],
    [hex('sha3-256'), 'sha3-256'],
    [base64Of('sha512', 'abc'), 'sha512'],
    [Buffer.from(hex('sha224'), 'hex').toString('base64url'), 'sha224'],
    ['abc.txt 352441C2', 'crc32'],
    [`SM3 (abc.txt) = ${hex('sm3')}`, 'sm3'],
    [`SHA512-224: ${hex('sha512-224')}`, 'sha512-224'],
    [`sha512-256:${hex('sha512-256')}`, 'sha512-256'],
    [`sha256-${base64Of('sha256', 'other')} sha384-${base64Of('sha384', 'abc')}`, 'sha384'],
  ]) {
    await page.paste(text);
    expect([text, await page.verdicts()]).toEqual([text, [`✓ Matches ${name}`]]);
  }

  for (const [text, note] of [
    ['what nonsense', /^This is not hex/],
    [hex('sha256').slice(1), /^This is not hex/],
    [base64Of('md5', 'abc').replace('g==', 'h=='), /^This is not hex/],
    [`sha256:${hex('md5')}`, /^This is no whole sha256/],
    [`${hex('md5')}-2`, /ETag of parts/],
    [`${nodeDigest('md5', '')}  empty ${hex('md5')}  abc.txt`, /one digest at a time/],
  ]) {
    await page.paste(text);
    expect([text, ...(await page.texts('#understood, .verdict'))]).toEqual([
      text,
      expect.stringMatching(note),
      '',
    ]);
  }

  // A label rules out the other algorithms.
  await page.paste(`sha256:${hex('sha3-256')}`);
  expect(await page.verdicts()).toEqual(['✗ Does not match sha256']);
  await page.paste(hex('sm3'));
  expect(await page.verdicts()).toEqual([expect.stringMatching(/^✗ .*blake3.*another algorithm/)]);
  await page.select('#more', 'sm3');
  expect([await page.verdicts(), page.errors]).toEqual([['✓ Matches sm3'], []]);
});

withChromium('the page tries the same algorithms as meowsum', async () => {
  const page = await openPage();
  const usual = await page.evaluate("import('./pasted-digest.js').then(({ USUAL }) => USUAL)");
  const sizes = Array.from({ length: 129 }, (_, size) => size);
  expect(sizes.map((size) => usual[size] ?? [])).toEqual(sizes.map(usualAlgorithms));
});

withChromium('a dropped folder gives all of its files', async () => {
  const page = await openPage();
  mkdirSync(folder.at('tree/inner/hollow'), { recursive: true });
  await page.dropPaths(folder.at('tree/inner/hollow'));
  await page.waitForSelector('#empty', { visible: true });
  // Chromium lists a hundred entries at a time.
  const paths = [...Array.from({ length: 120 }, (_, n) => `tree/${100 + n}`), 'tree/inner/last'];
  for (const path of paths) folder.write(path, path);
  await page.paste(nodeDigest('sha1', 'tree/inner/last'));
  await page.dropPaths(folder.at('tree'));
  await page.verdicts();
  await page.photograph('folder');
  expect(await page.texts('.name')).toEqual(paths);
  expect(await page.texts('dd:first-of-type')).toEqual(
    paths.map((path) => nodeDigest('sha256', path)),
  );
  expect(await page.texts('.matches .name, .differs .name')).toEqual(['tree/inner/last']);
});

withChromium('a notice says why the module or a worker cannot load', async () => {
  const withholding = (name) => async (tab) => {
    await tab.setRequestInterception(true);
    tab.on('request', (request) =>
      request.url().endsWith(name) ? request.respond({ status: 404 }) : request.continue(),
    );
  };
  for (const [prepare, notice] of [
    [withholding('/worker.js'), /^Nothing can be hashed\. A worker did not start/],
    [withholding('/web.mjs'), /^Nothing can be hashed\. .*web\.mjs/],
    [(tab) => tab.evaluateOnNewDocument('delete window.WebAssembly'), /cannot start.*WebAssembly/],
  ]) {
    const page = await openPage(prepare);
    await page.photograph('notice');
    expect(await page.texts('#notice')).toEqual([expect.stringMatching(notice)]);
    expect(await page.$('#files:enabled')).toBeNull();
  }
});

needing(hasWasm && process.env.ELECTRON)('it runs in a sandboxed Electron window', async () => {
  const app = folder.at('app');
  for (const path of ['examples/web', 'dist/web.mjs'])
    cpSync(join(root, path), join(app, path), { recursive: true });
  cpSync(join(__dirname, 'electron-main.js'), join(app, 'main.js'));
  await runElectronApp(folder, app, { result: folder.at('result.json') });
  expect(JSON.parse(readFileSync(folder.at('result.json'), 'utf8'))).toEqual({
    hasNode: false,
    digest: nodeDigest('sha256', 'abc'),
  });
});
