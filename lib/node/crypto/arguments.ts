// This module reads data, keys and encodings by Node's rules, which are looser than meowh's own.
import type { KeyObject } from 'node:crypto';
import { types } from 'node:util';
import type { Message } from '../../core/backend';
import { findFlaw, isBinary, isPlainBytes, toMessage, viewOf } from '../../core/input';
import { notSecretKey, outOfRange, unknownEncoding, wrongType, wrongValue } from './errors';

/** What `update` takes. */
export type Data = string | NodeJS.ArrayBufferView;

/** A Buffer, typed as narrowly as the installed Node types have it, like node:crypto's digests. */
export type Digest = ReturnType<typeof Buffer.alloc>;

const MAX_OUTPUT_LENGTH = 2 ** 32 - 1;
const NO_BYTES = new Uint8Array(0);

export function checkName(name: unknown): string {
  if (typeof name === 'string') return name;
  throw wrongType('The algorithm', name, "a name such as 'sha256'");
}

/** An encoding that Node does not know means UTF-8. */
export function readData(data: unknown, encoding?: unknown): Message {
  if (typeof data !== 'string') {
    if (!ArrayBuffer.isView(data))
      throw wrongType('The data', data, 'a string, Buffer, typed array or DataView');
    return toMessage(data);
  }
  if (typeof encoding !== 'string' || encoding === 'utf8' || !Buffer.isEncoding(encoding))
    return toMessage(data);
  // Node would stop at the first stray character of hex, and hash only what came before it.
  const flaw = encoding.toLowerCase() === 'hex' && findFlaw(data, 'hex');
  if (flaw) throw wrongValue(`The data is not valid hex: ${flaw}`);
  return Buffer.from(data, encoding);
}

export function readOutputLength(options: unknown): number | undefined {
  if (typeof options !== 'object' || options === null) return undefined;
  const { outputLength } = options as { outputLength?: unknown };
  if (outputLength === undefined) return undefined;
  if (typeof outputLength !== 'number') throw wrongType('outputLength', outputLength, 'a number');
  if (Number.isInteger(outputLength) && outputLength >= 0 && outputLength <= MAX_OUTPUT_LENGTH)
    return outputLength;
  throw outOfRange('outputLength', outputLength, `a whole number from 0 to ${MAX_OUTPUT_LENGTH}`);
}

function exportSecret(key: KeyObject): Buffer {
  if (key.type !== 'secret') throw notSecretKey(key.type);
  return key.export();
}

function decodeKey(key: string, encoding: unknown): Buffer | string {
  if (typeof encoding !== 'string' || encoding === '' || encoding === 'buffer') return key;
  if (!Buffer.isEncoding(encoding)) throw unknownEncoding(encoding);
  // Buffer.from would put the key in a pool that other buffers can see.
  const room = Buffer.alloc(Buffer.byteLength(key, encoding));
  return room.subarray(0, room.write(key, encoding));
}

/** Calls `use` with an HMAC's key, and wipes any copy that had to be made. */
export function withKey<Result>(
  key: unknown,
  encoding: unknown,
  use: (key: Uint8Array | string) => Result,
): Result {
  if (isPlainBytes(key)) return use(key);
  if (isBinary(key)) return use(key.byteLength === 0 ? NO_BYTES : viewOf(key, 'The key'));
  let copy: Buffer | string;
  if (typeof key === 'string') copy = decodeKey(key, encoding);
  else if (types.isKeyObject(key)) copy = exportSecret(key);
  else if (types.isCryptoKey(key)) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { KeyObject } = require('node:crypto') as typeof import('node:crypto');
    copy = exportSecret(KeyObject.from(key));
  } else throw wrongType('The key', key, 'a string, bytes, a KeyObject or a CryptoKey');
  try {
    return use(copy);
  } finally {
    if (typeof copy !== 'string') copy.fill(0);
  }
}

/** An encoding that Node does not know leaves the digest as bytes. */
export function present(digest: Buffer, encoding: unknown): Buffer | string {
  if (encoding === undefined) return digest;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- Node does the same.
  const name = String(encoding);
  return Buffer.isEncoding(name) ? digest.toString(name) : digest;
}
