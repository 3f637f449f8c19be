// Hashes files in workers, which start when they are first needed and are then kept.

/** @type {Worker[]} */
const idle = [];

/**
 * Has a worker to itself until it ends, so the caller decides how many run at once.
 * @param {string[]} names
 * @param {Blob} file
 * @param {{ signal?: AbortSignal, onProgress?: (progress: import('meowh/web').Progress) => void }} options
 * @returns {Promise<Record<string, string>>}
 */
export function hashInWorker(names, file, { signal, onProgress } = {}) {
  const worker =
    idle.pop() ?? new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  const cancel = () => worker.postMessage('cancel');
  signal?.addEventListener('abort', cancel);
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => {
      worker.terminate();
      reject(new Error(message ?? 'A worker did not start.'));
    };
    worker.onmessage = ({ data: { progress, digests, failure } }) => {
      if (progress) return onProgress?.(progress);
      idle.push(worker);
      if (digests) resolve(digests);
      else reject(new Error(failure));
    };
    worker.postMessage({ names, file });
  }).finally(() => signal?.removeEventListener('abort', cancel));
}
