import { cpSync, createReadStream, existsSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { hasFile, loadTool, makeProject, needing, onPath } from '../support';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
const FIREFOX = process.env.FIREFOX ?? '/usr/bin/firefox-esr';
export const hasWasm = hasFile('prebuilds/wasm/meowh.wasm');
export const withWasm = needing(hasWasm);
export const hasChromium = hasWasm && onPath(CHROMIUM);
export const withChromium = needing(hasChromium);
export const hasFirefox = hasWasm && onPath(FIREFOX);
export const withFirefox = needing(hasFirefox);

/** A project with meowh, and with probe.mjs as web-probe.mjs. */
export function makeWebProject(path, tarball) {
  cpSync(join(__dirname, 'probe.mjs'), join(makeProject(path, tarball), 'web-probe.mjs'));
  return path;
}

const LAUNCH_OPTIONS = {
  chromium: () => ({
    executablePath: CHROMIUM,
    pipe: true,
    // Chromium's sandbox does not start as root.
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--disable-component-update',
      '--js-flags=--expose-gc',
    ],
  }),
  firefox: (port) => ({
    browser: 'firefox',
    executablePath: FIREFOX,
    timeout: 120_000,
    // Puppeteer turns off updates and telemetry. Anything else ends at the test's own server.
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
    },
  }),
};

const TYPES = { '.html': 'text/html', '.css': 'text/css' };

/** Starts a headless browser, and a server for the files of `folder`. */
export async function startBrowser(folder, name = 'chromium') {
  const server = createServer(({ url }, response) => {
    const path = join(folder, new URL(url, 'http://localhost').pathname);
    if (!existsSync(path) || !statSync(path).isFile()) return void response.writeHead(404).end();
    response.setHeader('content-type', TYPES[extname(path)] ?? 'text/javascript');
    createReadStream(path).pipe(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const browser = await loadTool('puppeteer-core').launch({
    protocolTimeout: 600_000,
    ...LAUNCH_OPTIONS[name](server.address().port),
  });
  return {
    pid: browser.process().pid,
    /** Opens a page. Its `errors` gathers what it throws. */
    async open(path) {
      const page = Object.assign(await browser.newPage(), { errors: [] });
      page.on('pageerror', ({ message }) => page.errors.push(message));
      await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
