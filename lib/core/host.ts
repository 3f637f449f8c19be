// The core takes two things from its surroundings: a host and a back end. An entry point installs
// both before any call.
import type { Backend } from './backend';
import type { InputEncoding, View } from './input-types';

/** An entry point may add `bytes` here, to say that its results are a subclass of Uint8Array. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface HostTypes {}

/** The bytes that functions return. `slice` says "over an ArrayBuffer" in any version of TypeScript. */
export type Bytes = HostTypes extends { bytes: infer Own } ? Own : ReturnType<Uint8Array['slice']>;

export type TextEncoding = 'hex' | 'base64' | 'base64url';

/** What a Node-style stream is piped into. */
export interface Destination {
  write(chunk: unknown): boolean;
  end(): unknown;
  on(event: string, listener: () => void): unknown;
  readonly _writableState?: { sync?: boolean; length?: number };
}

/** The outline of the class Engines, which is built on the host and so cannot be imported here. */
interface Planned {
  readonly handles: number[];
  readonly lacksLength: boolean;
}

/** What is known of a message before its first byte. */
export interface Outlook {
  length?: number | undefined;
  /** The whole message, if it is in memory. */
  bytes?: View | undefined;
  threads?: number | undefined;
}

/** One message on its way through a plan's algorithms. Whoever opens one must close it. */
export interface Feed {
  readonly bytesHashed: number;
  /** Whether it reads the outlook's bytes in place, and so wants no writes. */
  readonly hasAll?: boolean;
  /** Hashes or copies the bytes before it returns. A promise asks the sender to wait. */
  write(bytes: View): Promise<void> | undefined;
  /** Gives each algorithm's digest. */
  end(): Promise<Uint8Array[]>;
  /** Resolves once any temporary file is gone. */
  close(): Promise<void>;
}

export interface Host {
  readonly arch: string;

  /** Returns zeroed memory that shares its ArrayBuffer with nothing. */
  allocate(size: number): Bytes;
  bytesOver(memory: ArrayBuffer): Bytes;
  isArrayBuffer(value: unknown): value is ArrayBufferLike;

  toText(bytes: Uint8Array, encoding: TextEncoding, start: number, end: number): string;
  /** `text` is valid in its encoding. The result may share its ArrayBuffer with other data. */
  fromText(text: string, encoding: InputEncoding): Bytes;
  /** `target` has room for three bytes a character. Returns the bytes written. */
  writeUtf8(text: string, target: Bytes, offset: number): number;
  /** Up to this length, the back end encodes a string faster than `fromText` does. */
  readonly maxTextLength: number;

  randomBytes(size: number): Bytes;
  /** Runs `task` in a later turn of the event loop. */
  defer(task: () => void): void;
  /** Runs `task` every `interval` ms until the result is called. It keeps no process alive. */
  repeat(task: () => void, interval: number): () => void;
  warn(message: string, code: string): void;

  /** A stream lets the event loop turn after a step of this many bytes, once `turnMs` have passed. */
  readonly stepSize: number;
  readonly turnMs: number;
  /** `fail` hears of a failure that comes between two calls. */
  openFeed(plan: Planned, outlook: Outlook, fail: (reason: unknown) => void): Feed;
  /** A Writable that drops what it is given, and is full while it waits for a promise among that. */
  createDestination?: () => Destination;
  webStreams(): { TransformStream: typeof TransformStream; WritableStream: typeof WritableStream };
  /** Whether anyone has read from this web stream, or cancelled it. It is not locked. */
  wasRead(webStream: object): boolean;
}

export let backend: Backend;
export let host: Host;

export function install(ownBackend: Backend, ownHost: Host): void {
  backend = ownBackend;
  host = ownHost;
}
