// meowh/web from the packed tarball, as a plain module in headless Firefox.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeDigest, pattern, temporaryFolder } from '../../support/common';
import { pack } from '../support';
import { EXPECTED_WEB_PROBE } from './expected-probe';
import { hasFirefox, makeWebProject, startBrowser, withFirefox } from './support';
import { everyVector, toJson } from './vectors';

const folder = temporaryFolder();
let project, browser, page;

beforeAll(async () => {
  if (!hasFirefox) return;
  project = makeWebProject(folder.at('site'), pack(folder.path));
  cpSync(join(__dirname, 'in-page.mjs'), join(project, 'in-page.mjs'));
  writeFileSync(join(project, 'index.html'), '<input type="file">');
  browser = await startBrowser(project, 'firefox');
  page = await browser.open('index.html');
});
afterAll(() => browser?.close());

const LOAD = "import('/node_modules/meowh/dist/web.mjs').then(({ load }) => load())";
const inPage = (call) => page.evaluate(`import('/in-page.mjs').then((all) => all.${call})`);

withFirefox('the probe passes', async () => {
  expect(
    await page.evaluate(`import('/web-probe.mjs').then(async ({ probe }) => probe(await ${LOAD}))`),
  ).toEqual(EXPECTED_WEB_PROBE);
});

withFirefox('every vector passes on every kernel', async () => {
  const vectors = await everyVector();
  writeFileSync(join(project, 'vectors.json'), toJson(vectors));
  expect(await inPage("runVectors('vectors.json')")).toEqual({
    count: vectors.length,
    failed: [],
    idle: [],
  });
});

withFirefox('a picked file is hashed', async () => {
  await (await page.$('input')).uploadFile(folder.write('picked', pattern(2e7)));
  const { digest } = await inPage(
    "hashBesideTimer('sha256', document.querySelector('input').files[0])",
  );
  expect(digest).toBe(nodeDigest('sha256', pattern(2e7)));
});

withFirefox('a policy that forbids WebAssembly is named, with the cure', async () => {
  writeFileSync(
    join(project, 'strict.html'),
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'"><script src="strict.js"></script>`,
  );
  writeFileSync(join(project, 'strict.js'), `failure = ${LOAD}.catch(({ message }) => message);`);
  expect(await (await browser.open('strict.html')).evaluate('failure')).toMatch(
    /Add 'wasm-unsafe-eval' to the script-src/,
  );
});
