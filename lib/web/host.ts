// A page, a worker or any other runtime with the web's APIs, as the core's host.
import type { Host } from '../core/host';
import { isRefusedAsBody } from '../core/streams/used';
import { openFeed } from './feed';
import { findGlobal, isDisturbed, needGlobal } from './globals';
import { fromText, toText, writeUtf8 } from './text';

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

/** Unlike instanceof, these getters know a buffer of another realm, such as a frame's. */
function isArrayBuffer(value: unknown): value is ArrayBufferLike {
  const kinds = [ArrayBuffer, globalThis.SharedArrayBuffer as typeof SharedArrayBuffer | undefined];
  return (
    typeof value === 'object' &&
    value !== null &&
    'byteLength' in value &&
    kinds.some((kind) => kind && succeeds(() => Reflect.get(kind.prototype, 'byteLength', value)))
  );
}

/** Next's MessageChannel only throws, and workerd's messages leave no turn to timers or requests. */
function isEdge(): boolean {
  if ('EdgeRuntime' in globalThis) return true;
  return 'navigator' in globalThis && navigator.userAgent === 'Cloudflare-Workers';
}

/** A timer would wait 4 ms, and a second or more in a background tab. A message does not. */
function defer(task: () => void): void {
  const Channel = findGlobal('MessageChannel');
  if (!Channel || isEdge()) return void setTimeout(task, 0);
  const { port1, port2 } = new Channel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(undefined);
}

export const webHost: Host = {
  arch: 'wasm32',
  allocate: (size) => new Uint8Array(size),
  bytesOver: (memory) => new Uint8Array(memory),
  isArrayBuffer,
  toText: (bytes, encoding, start, end) => toText(bytes.subarray(start, end), encoding),
  fromText,
  writeUtf8,
  // Longer text is copied only once as bytes, and the module's memory never shrinks.
  maxTextLength: 16384,
  randomBytes: (size) => crypto.getRandomValues(new Uint8Array(size)),
  defer,
  repeat(task, interval) {
    const timer = setInterval(task, interval);
    return () => clearInterval(timer);
  },
  warn: (message) => console.warn(message),
  // The slowest algorithms take a few milliseconds over a step, and a turn is half a frame at 60 Hz.
  stepSize: 32 * 1024,
  turnMs: 8,
  openFeed,
  webStreams: () => ({
    TransformStream: needGlobal('TransformStream'),
    WritableStream: needGlobal('WritableStream'),
  }),
  wasRead: (stream) => ('Response' in globalThis ? isRefusedAsBody(stream) : isDisturbed(stream)),
};
