import { createReadStream, existsSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { hasFile, loadTool, needing, onPath } from '../support';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
export const hasWasm = hasFile('prebuilds/wasm/meowh.wasm');
export const withWasm = needing(hasWasm);
export const hasChromium = hasWasm && onPath(CHROMIUM);
export const withChromium = needing(hasChromium);

const TYPES = { '.html': 'text/html', '.css': 'text/css' };

/** Starts headless Chromium, and a server for the files of `folder`. */
export async function startBrowser(folder) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, new URL(url, 'http://localhost').pathname);
    if (!existsSync(path) || !statSync(path).isFile()) return void response.writeHead(404).end();
    response.setHeader('content-type', TYPES[extname(path)] ?? 'text/javascript');
    createReadStream(path).pipe(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const browser = await loadTool('puppeteer-core').launch({
    executablePath: CHROMIUM,
    pipe: true,
    protocolTimeout: 600_000,
    // Chromium's sandbox does not start as root.
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--disable-component-update',
      '--js-flags=--expose-gc',
    ],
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
