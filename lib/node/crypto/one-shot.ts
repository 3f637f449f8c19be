import type { AnyName } from '../../core/algorithms/types';
import { show } from '../../core/errors';
import { hash as hashInOneCall } from '../../core/hash';
import {
  checkName,
  type Data,
  type Digest,
  present,
  readData,
  readOutputLength,
} from './arguments';
import { wrongType, wrongValue } from './errors';
import { findMethod, outputSize, startHash } from './methods';

/** The options of `hash`. `outputLength` is the size of an XOF's output in bytes. */
export interface OneShotOptions<Encoding> {
  outputEncoding?: Encoding | null | undefined;
  outputLength?: number | undefined;
}

function readEncoding(options: unknown): BufferEncoding | 'buffer' {
  const isObject = typeof options === 'object' && options !== null;
  const encoding = isObject
    ? ((options as OneShotOptions<unknown>).outputEncoding ?? undefined)
    : options;
  if (encoding === undefined) return 'hex';
  if (typeof encoding !== 'string') throw wrongType('outputEncoding', encoding, 'a string');
  if (encoding === '') return 'utf8';
  if (Buffer.isEncoding(encoding)) return encoding;
  if (encoding.toLowerCase() === 'buffer') return 'buffer';
  throw wrongValue(`outputEncoding is ${show(encoding)}; it must be 'buffer' or an encoding`);
}

/**
 * Returns the digest of `data`, in hex unless another encoding or 'buffer' is asked for.
 * @example
 * hash('blake3', 'abc');
 */
export function hash(
  algorithm: AnyName,
  data: Data,
  outputEncoding?: BufferEncoding | OneShotOptions<BufferEncoding>,
): string;
export function hash(
  algorithm: AnyName,
  data: Data,
  outputEncoding: 'buffer' | OneShotOptions<'buffer'>,
): Digest;
export function hash(algorithm: unknown, data: unknown, options?: unknown): Buffer | string {
  const name = checkName(algorithm);
  const message = readData(data);
  const outputLength = readOutputLength(options);
  const encoding = readEncoding(options);
  const method = findMethod(name);
  const size = outputSize(method, outputLength);
  if (size === method.named?.size) {
    if (encoding === 'hex') return hashInOneCall(name, message);
    if (encoding === 'base64') return hashInOneCall(name, message, encoding);
    return present(hashInOneCall(name, message, 'buffer'), encoding);
  }
  const digester = startHash(method, size, undefined);
  digester.update(message);
  return encoding === 'hex' ? digester.hex(size) : present(digester.bytes(size), encoding);
}
