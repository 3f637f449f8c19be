// Every function that hashes, in one shape, so that a test can cross them all with its cases.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { collect, rowOf } from './common';

/** Messages in memory, and as the only files of a new folder under `parent`. */
export function place(parent, messages) {
  const folder = mkdtempSync(join(parent, 'messages-'));
  const paths = messages.map((_, index) => join(folder, String(index)));
  messages.forEach((message, index) => writeFileSync(paths[index], message));
  return { folder, paths, messages, path: paths[0], message: messages[0] };
}

const halves = (bytes) => [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)];

/** An encoding may stand in place of the options. */
const spelledOut = (options) => (typeof options === 'string' ? { encoding: options } : options);

function startHasher(api, name, { message }, options) {
  const { encoding = 'hex', ...own } = spelledOut(options);
  const length = rowOf(name).needsLength && { totalLength: message.length };
  return { hasher: api.createHash(name, { ...length, ...own }), encoding };
}

function inSharedMemory(bytes) {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

function records(api, name, bytes, recordSize, options) {
  const { encoding, ...own } = options;
  expect(encoding).toBe('buffer');
  return api.hashRecords(name, bytes, { ...own, recordSize });
}

/**
 * Each gives the digest of one message. The first word of its title is the export that it needs.
 * `lacks` lists the options that it does not take, and `suits` picks the cases that it can express.
 */
export const ONE_MESSAGE = {
  hash: { run: (api, name, { message }, options) => api.hash(name, message, options) },
  'hash of text': {
    run: (api, name, { message }, options) =>
      api.hash(name, message.toString('latin1'), {
        ...spelledOut(options),
        inputEncoding: 'latin1',
      }),
  },
  'hashMany of an array': {
    run: (api, name, { messages }, options) => api.hashMany(name, messages, options)[0],
  },
  'hashMany of an iterator': {
    run: (api, name, { messages }, options) => api.hashMany(name, messages.values(), options)[0],
  },
  hashRecords: {
    suits: (message, encoding) => message.length !== 0 && encoding === 'buffer',
    run: (api, name, { message }, options) =>
      records(api, name, message, message.length, spelledOut(options)),
  },
  createHash: {
    lacks: ['concurrency'],
    run(api, name, input, options) {
      const { hasher, encoding } = startHasher(api, name, input, options);
      for (const half of halves(input.message)) hasher.update(half);
      return hasher.digest(encoding);
    },
  },
  importState: {
    lacks: ['concurrency'],
    run(api, name, input, options) {
      const { hasher, encoding } = startHasher(api, name, input, options);
      const [first, second] = halves(input.message);
      return api.importState(hasher.update(first).exportState()).update(second).final(encoding);
    },
  },
  hashAsync: { run: (api, name, { message }, options) => api.hashAsync(name, message, options) },
  'hashAsync of shared memory': {
    run: (api, name, { message }, options) => api.hashAsync(name, inSharedMemory(message), options),
  },
  'hashStream of unknown length': {
    run: (api, name, { message }, options) => api.hashStream(name, halves(message), options),
  },
  'hashStream of a Blob': {
    run: (api, name, { message }, options) => api.hashStream(name, new Blob([message]), options),
  },
  HashTransformStream: {
    lacks: ['concurrency'],
    async run(api, name, { message }, options) {
      const tap = new api.HashTransformStream(name, options);
      const source = Readable.toWeb(Readable.from(halves(message)));
      await source.pipeThrough(tap).pipeTo(new WritableStream());
      return tap.digest;
    },
  },
  createHashStream: {
    lacks: ['concurrency'],
    async run(api, name, { message }, options) {
      const tap = api.createHashStream(name, options);
      await finished(tap.end(message).resume());
      return tap.digest;
    },
  },
  hashFile: { run: (api, name, { path }, options) => api.hashFile(name, path, options) },
  'hashFile of a list of algorithms': {
    run: async (api, name, { path }, options) => (await api.hashFile([name], path, options))[name],
  },
  hashFileSync: { run: (api, name, { path }, options) => api.hashFileSync(name, path, options) },
  hashFiles: {
    run: async (api, name, { paths }, options) =>
      (await collect(api.hashFiles(name, paths, options)))[0].digest,
  },
  hashParts: {
    lacks: ['totalLength'],
    suits: (message, _, name) => message.length !== 0 && !rowOf(name).oneTimeNonce,
    async run(api, name, { path, message }, options) {
      const sized = { ...spelledOut(options), partSize: message.length };
      return (await api.hashParts(name, api.hashFile ? path : new Blob([message]), sized)).parts[0];
    },
  },
};

async function* digestsOfFiles(api, name, paths, options) {
  for await (const { digest } of api.hashFiles(name, paths, options)) yield digest;
}

async function* asynchronously(items) {
  yield* items;
}

/** Each gives an iterable of digests. For records and parts, only the last message may be short. */
export const SEVERAL_MESSAGES = {
  'hashMany of an array': {
    run: (api, name, { messages }, options) => api.hashMany(name, messages, options),
  },
  'hashMany of an iterator': {
    run: (api, name, { messages }, options) => api.hashMany(name, messages.values(), options),
  },
  hashRecords: {
    suits: (_, encoding) => encoding === 'buffer',
    run(api, name, { messages, message }, options) {
      const all = records(api, name, Buffer.concat(messages), message.length, options);
      const size = all.length / messages.length;
      return messages.map((_, index) => all.subarray(size * index, size * (index + 1)));
    },
  },
  'hashFiles of an array': {
    run: (api, name, { paths }, options) => digestsOfFiles(api, name, paths, options),
  },
  'hashFiles of an async iterator': {
    run: (api, name, { paths }, options) =>
      digestsOfFiles(api, name, asynchronously(paths), options),
  },
  hashParts: {
    async *run(api, name, { folder, messages, message }, options) {
      const path = `${folder}.joined`;
      writeFileSync(path, Buffer.concat(messages));
      // meowh/web has no files.
      const source = api.hashFile ? path : new Blob(messages);
      yield* (await api.hashParts(name, source, { ...options, partSize: message.length })).parts;
    },
  },
};
