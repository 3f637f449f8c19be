// The main process of the Electron test. It probes each kind of process, then uses the example.
const { once } = require('node:events');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { app, BrowserWindow, dialog, ipcMain, utilityProcess } = require('electron');
const meowh = require('meowh');
const probe = require('./probe');

const settings = JSON.parse(process.env.TEST_SETTINGS);
const exampleWindow = once(app, 'browser-window-created');
dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [settings.chosen] });
require('./example/main');

async function inPreload() {
  const webPreferences = { preload: join(__dirname, 'child.js'), sandbox: false };
  const window = new BrowserWindow({ show: false, webPreferences });
  const reported = once(ipcMain, 'probed');
  await window.loadURL('about:blank');
  await reported;
  // A reload tears the addon's environment down under a running job, and loads it again.
  window.reload();
  const [, result] = await once(ipcMain, 'probed');
  return result;
}

async function inArchive() {
  const inside = join(__dirname, 'sample é');
  return {
    itself: await meowh.hashFile('sha256', __dirname),
    inside: [
      await meowh.hashFile('sha256', inside),
      meowh.hashFileSync('sha256', inside),
      (await meowh.hashFiles('sha256', [inside]).next()).value.digest,
    ],
    missing: await meowh.hashFile('sha256', `${inside}.missing`).catch(({ code }) => code),
  };
}

async function useExample() {
  const [, { webContents }] = await exampleWindow;
  const inPage = (id, expression) =>
    webContents.executeJavaScript(`document.getElementById('${id}').${expression}`);
  const waitFor = async (id, property, test) => {
    for (; ; await sleep(10)) {
      const value = await inPage(id, property);
      if (test(value)) return value;
    }
  };
  const photograph = async (name) => {
    await sleep(100);
    writeFileSync(
      join(settings.screenshots, `electron-${name}.png`),
      (await webContents.capturePage()).toPNG(),
    );
  };

  if (webContents.isLoading()) await once(webContents, 'did-finish-load');
  await inPage('algorithm', "value = 'jh'");
  await inPage('choose', 'click()');
  const midway = await waitFor('progress', 'value', (value) => value > 0.1);
  await photograph('midway');
  await inPage('cancel', 'click()');
  const cancelled = await waitFor('result', 'textContent', Boolean);
  await inPage('algorithm', "value = 'sha256'");
  await inPage('choose', 'click()');
  const digest = await waitFor('result', 'textContent', (text) => text.length === 64);
  await photograph('done');
  return { midway, cancelled, digest };
}

async function run() {
  await app.whenReady();
  const [utility] = await once(utilityProcess.fork(join(__dirname, 'child.js')), 'message');
  const found = {
    utility,
    main: await probe(settings.sample),
    archive: await inArchive(),
    example: await useExample(),
    preload: await inPreload(),
  };
  writeFileSync(settings.result, JSON.stringify(found));
}

run().then(
  () => app.exit(0),
  (error) => (console.error(error), app.exit(1)),
);
