// Gives the core the addon as its back end, and Buffer as its byte type.
// The global Buffer is a getter, which would be called for every digest.
import { Buffer } from 'node:buffer';
import { Readable, Writable } from 'node:stream';
import { clearInterval, setInterval } from 'node:timers';
import { types } from 'node:util';
import { install } from '../core/host';
import { isPromise } from '../core/promises';
import { isRefusedAsBody } from '../core/streams/used';
import { addon } from './addon';
import { nextTurn } from './next-turn';
import { openFeed } from './streams/short-feed';

declare module '../core/host' {
  interface HostTypes {
    bytes: ReturnType<typeof Buffer.alloc>;
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

install(addon, {
  arch: process.arch,
  allocate: (size) => Buffer.alloc(size),
  bytesOver: (memory) => Buffer.from(memory),
  isArrayBuffer: types.isAnyArrayBuffer,
  toText: (bytes, encoding, start, end) => asBuffer(bytes).toString(encoding, start, end),
  fromText: (text, encoding) => Buffer.from(text, encoding),
  writeUtf8: (text, target, offset) => target.write(text, offset),
  // A new Buffer costs a page fault for each page, but glibc reuses the addon's blocks of up to 32 MiB.
  // Three bytes for each character stay below that. native/calls/call.cpp has the same limit.
  maxTextLength: 10 * 2 ** 20,
  randomBytes(size) {
    // Loading node:crypto takes longer than loading all of this package, so it waits until here.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return (require('node:crypto') as typeof import('node:crypto')).randomBytes(size);
  },
  defer: (task) => void nextTurn().then(task),
  repeat(task, interval) {
    const timer = setInterval(task, interval).unref();
    return () => clearInterval(timer);
  },
  warn: (message, code) => process.emitWarning(message, { code }),
  // Copying this much for the pool takes about 50 microseconds.
  stepSize: 1024 * 1024,
  turnMs: 0,
  openFeed,
  createDestination: () =>
    new Writable({
      objectMode: true,
      // With 1, Node 18 would pause the source after every chunk.
      highWaterMark: 2,
      write: (item, _encoding, done) => (isPromise(item) ? void item.then(() => done()) : done()),
    }),
  // An Electron window has streams of its own, and jsdom has none.
  webStreams: () =>
    typeof TransformStream === 'function'
      ? globalThis
      : // eslint-disable-next-line @typescript-eslint/no-require-imports
        (require('node:stream/web') as typeof globalThis),
  // isDisturbed does not know the streams of an Electron window, or those of Deno.
  wasRead: (stream) =>
    Readable.isDisturbed(stream as NodeJS.ReadableStream) ||
    (('electron' in process.versions || 'deno' in process.versions) && isRefusedAsBody(stream)),
});
export {};
