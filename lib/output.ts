import { addon, native, type Target } from './addon';
import { checkChoice } from './checks';
import { rangeError } from './errors';
import { checkInputEncoding, toBytes } from './input';

const ENCODINGS = ['hex', 'base64', 'base64url', 'buffer'] as const;
export type Encoding = (typeof ENCODINGS)[number];
export type Encoded<E extends Encoding> = E extends 'buffer' ? Buffer : string;

/** The longest digest that the addon returns as hex. */
export const MAX_HEX_SIZE = 128;

// V8 keeps buffers up to this size on its heap, where they are cheap until an addon asks for their
// address. So short digests are written here first, and then copied.
const SCRATCH_SIZE = 64;
const scratch = Buffer.from(new ArrayBuffer(SCRATCH_SIZE));

export function checkEncoding(encoding: unknown, fallback: Encoding): Encoding {
  if (encoding === undefined) return fallback;
  return checkChoice('encoding', encoding, ENCODINGS, 'ERR_MEOWH_INVALID_ENCODING');
}

/** Zeroed memory that shares its ArrayBuffer with nothing. */
export function allocate(size: number): Buffer {
  try {
    return Buffer.alloc(size);
  } catch {
    throw rangeError('ERR_MEOWH_OUT_OF_MEMORY', `Cannot allocate a buffer of ${size} bytes`);
  }
}

/** Encodes or copies part of `bytes`; the result never aliases it. */
export function encode(
  bytes: Buffer,
  encoding: Encoding,
  start = 0,
  size = bytes.length,
): string | Buffer {
  if (encoding !== 'buffer') return bytes.toString(encoding, start, start + size);
  const copy = allocate(size);
  if (size > SCRATCH_SIZE) bytes.copy(copy, 0, start, start + size);
  else for (let i = 0; i < size; i++) copy[i] = bytes[start + i] as number;
  return copy;
}

/** Runs an addon function that writes `size` bytes, by the cheapest way to `encoding`. */
export function collect(
  size: number,
  encoding: Encoding,
  write: (target: Target) => string | undefined,
): string | Buffer {
  if (encoding === 'hex' && size <= MAX_HEX_SIZE) return native(() => write(undefined)) as string;
  const target = size <= SCRATCH_SIZE ? scratch : allocate(size);
  native(() => write(target));
  if (target !== scratch) return encoding === 'buffer' ? target : target.toString(encoding);
  const result = encode(scratch, encoding, 0, size);
  // The output of a MAC or an XOF is often a key itself.
  for (let i = 0; i < size; i++) scratch[i] = 0;
  return result;
}

/** A digest to compare with: bytes, or text in hex unless `encoding` says otherwise. */
export function toDigest(digest: unknown, encoding?: unknown): Uint8Array {
  return toBytes(digest, checkInputEncoding(encoding) ?? 'hex', 'The digest');
}

export function equalInConstantTime(a: Uint8Array, b: Uint8Array): boolean {
  return native(() => addon.equalBytes(a, b));
}
