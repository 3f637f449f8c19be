const { contextBridge, ipcRenderer } = require('electron');

contextBridge.exposeInMainWorld('hashing', {
  /** @param {string} algorithm */
  start: (algorithm) => ipcRenderer.invoke('hash', algorithm),
  cancel: () => ipcRenderer.send('cancel'),
  /** @param {(progress: { name: string, bytes: number, total?: number }) => void} listener */
  onProgress: (listener) => ipcRenderer.on('progress', (_event, progress) => listener(progress)),
});
