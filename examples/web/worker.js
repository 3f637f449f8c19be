// Hashes one file at a time for workers.js. With a bundler, this import is of 'meowh/web'.
import { load } from '../../dist/web.mjs';

let controller;

self.onmessage = async ({ data }) => {
  if (data === 'cancel') return controller.abort();
  controller = new AbortController();
  const options = {
    signal: controller.signal,
    onProgress: (progress) => self.postMessage({ progress }),
  };
  try {
    const { hashStream } = await load();
    self.postMessage({ digests: await hashStream(data.names, data.file, options) });
  } catch (error) {
    self.postMessage({ failure: error.message });
  }
};
