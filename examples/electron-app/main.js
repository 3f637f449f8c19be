// The main process does the hashing, so the page stays sandboxed and never names a path itself.
const { basename, join } = require('node:path');
const { app, BrowserWindow, dialog, ipcMain } = require('electron');
const { hashFile } = require('meowh');

let controller = new AbortController();

/**
 * @param {{ sender: { send(channel: string, value: unknown): void } }} event
 * @param {string} algorithm
 * @returns {Promise<string>} The digest, or what became of the attempt.
 */
async function chooseAndHash({ sender }, algorithm) {
  const { filePaths } = await dialog.showOpenDialog({ properties: ['openFile'] });
  const [path] = filePaths;
  if (path === undefined) return '';
  controller = new AbortController();
  const { signal } = controller;
  try {
    return await hashFile(algorithm, path, {
      signal,
      onProgress: (progress) => sender.send('progress', { name: basename(path), ...progress }),
    });
  } catch (error) {
    return signal.aborted ? 'Cancelled' : String(error);
  }
}

ipcMain.handle('hash', chooseAndHash);
ipcMain.on('cancel', () => controller.abort());

app.whenReady().then(() => {
  const window = new BrowserWindow({
    width: 640,
    height: 320,
    autoHideMenuBar: true,
    webPreferences: { preload: join(__dirname, 'preload.js') },
  });
  window.loadFile(join(__dirname, 'index.html'));
});
