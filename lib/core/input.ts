import type { Message } from './backend';
import { checkChoice } from './checks';
import { invalidArgument, rangeError, typeError } from './errors';
import { type Bytes, host } from './host';
import {
  type Binary,
  type Input,
  INPUT_ENCODINGS,
  type InputEncoding,
  type View,
} from './input-types';

export type { Binary, Input, InputEncoding, View };

export function checkInputEncoding(encoding: unknown): InputEncoding | undefined {
  // Node's streams pass 'buffer' along with bytes.
  if (encoding === undefined || encoding === 'buffer') return undefined;
  const name = typeof encoding === 'string' ? encoding.toLowerCase() : encoding;
  return checkChoice('inputEncoding', name, INPUT_ENCODINGS, 'ERR_MEOWH_INVALID_ENCODING');
}

/** An encoding means nothing for bytes, so beside them it may be anything. */
export function encodingFor(input: unknown, encoding: unknown): InputEncoding | undefined {
  return typeof input === 'string' ? checkInputEncoding(encoding) : undefined;
}

export function isBinary(value: unknown): value is Binary {
  return ArrayBuffer.isView(value) || host.isArrayBuffer(value);
}

export function detachedBuffer(name: string): Error {
  return typeError(
    'ERR_MEOWH_DETACHED_BUFFER',
    `${name} has lost its bytes: its ArrayBuffer was transferred or shrunk`,
  );
}

/** Reads a built-in property, whatever a subclass or a tampered prototype would say or do. */
function intrinsic<Value>(prototype: object, name: PropertyKey): (view: unknown) => Value {
  const { get } = Object.getOwnPropertyDescriptor(prototype, name) as {
    get: (this: unknown) => Value;
  };
  return (view) => get.call(view);
}

function extentReader(prototype: object): (view: unknown) => [ArrayBufferLike, number, number] {
  const buffer = intrinsic<ArrayBufferLike>(prototype, 'buffer');
  const offset = intrinsic<number>(prototype, 'byteOffset');
  const length = intrinsic<number>(prototype, 'byteLength');
  return (view) => [buffer(view), offset(view), length(view)];
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;
const kindOf = intrinsic<string | undefined>(TYPED_ARRAY, Symbol.toStringTag);
const extentOfTypedArray = extentReader(TYPED_ARRAY);
const extentOfDataView = extentReader(DataView.prototype);

/** The length is also zero for a view whose buffer was transferred, or has shrunk from under it. */
export const lengthOf = intrinsic<number>(TYPED_ARRAY, 'length');

/** Whether the back end can take this as it is. */
export function isPlainBytes(value: unknown): value is Uint8Array {
  return kindOf(value) === 'Uint8Array' && lengthOf(value) !== 0;
}

export function sizeOf(view: View): number {
  return kindOf(view) === undefined ? view.byteLength : lengthOf(view);
}

function extentOf(value: Binary, name: string): [ArrayBufferLike, number, number] {
  try {
    const view = ArrayBuffer.isView(value) ? value : new DataView(value);
    if (kindOf(view) === undefined) return extentOfDataView(view);
    // A view that lies outside its buffer reports no length; only its methods tell the truth.
    if (lengthOf(view) === 0) Uint8Array.prototype.at.call(view, 0);
    return extentOfTypedArray(view);
  } catch {
    throw detachedBuffer(name);
  }
}

/** Returns the same memory as a new view of fixed length. This runs none of the caller's code. */
function anyViewOf(value: unknown, name: string, expected: string): View {
  if (!isBinary(value)) throw invalidArgument(name, value, expected);
  const [buffer, offset, size] = extentOf(value, name);
  try {
    return new Uint8Array(buffer, offset, size);
  } catch {
    // Before Node 22, a Uint8Array ends at 4 GiB, though its buffer may be larger.
    return new DataView(buffer, offset, size);
  }
}

function requireArray(view: View, name: string): Uint8Array {
  if (kindOf(view) !== undefined) return view as Uint8Array;
  throw rangeError(
    'ERR_MEOWH_LIMIT_EXCEEDED',
    `${name} has ${view.byteLength} bytes, more than a Uint8Array holds in this runtime`,
  );
}

export function viewOf(value: unknown, name: string): Uint8Array {
  const expected = 'a Buffer, typed array, DataView or ArrayBuffer';
  return requireArray(anyViewOf(value, name, expected), name);
}

/** Copies a typed array into another of its class. Any other value comes back as it is. */
export function copyOf<Chunk>(chunk: Chunk): Chunk {
  return kindOf(chunk) === undefined ? chunk : (Uint8Array.prototype.slice.call(chunk) as Chunk);
}

export function join(...parts: Uint8Array[]): Bytes {
  const joined = host.allocate(parts.reduce((size, { length }) => size + length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

/** Cuts a view's bytes into arrays of at most `size` bytes. */
export function* piecesOf(view: View, size: number): Generator<Uint8Array> {
  const { buffer, byteOffset, byteLength } = view;
  for (let at = 0; at < byteLength; at += size)
    yield new Uint8Array(buffer, byteOffset + at, Math.min(size, byteLength - at));
}

/** Returns the reason why a lenient decoder would skip or cut part of `text`, if there is one. */
export function findFlaw(text: string, encoding: InputEncoding): string | undefined {
  const isHex = encoding === 'hex';
  if (!isHex && encoding !== 'base64' && encoding !== 'base64url') return undefined;
  const padding = isHex ? 0 : text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0;
  const stray = text.search(isHex ? /[^0-9a-fA-F]/ : /[^\w+/-]/);
  if (stray >= 0 && stray < text.length - padding) return `character ${stray + 1} does not belong`;
  const whole = isHex
    ? text.length % 2 === 0
    : padding === 0
      ? text.length % 4 !== 1
      : text.length % 4 === 0;
  return whole ? undefined : `${text.length} characters make no whole number of bytes`;
}

export function decodeText(text: string, encoding: InputEncoding, name: string): Bytes {
  const flaw = findFlaw(text, encoding);
  if (flaw === undefined) return host.fromText(text, encoding);
  throw rangeError('ERR_MEOWH_MALFORMED_INPUT', `${name} is not valid ${encoding}: ${flaw}`);
}

export function toView(input: unknown, encoding?: InputEncoding, name = 'The input'): View {
  if (typeof input === 'string') return decodeText(input, encoding ?? 'utf8', name);
  return anyViewOf(input, name, 'a string, Buffer, typed array, DataView or ArrayBuffer');
}

export function toBytes(input: unknown, encoding?: InputEncoding, name = 'The input'): Uint8Array {
  return requireArray(toView(input, encoding, name), name);
}

/**
 * Pass the result to the back end at once, because any of the caller's code that ran in between
 * could shrink the buffer.
 */
export function toMessage(input: unknown, encoding?: InputEncoding): Message {
  if (isPlainBytes(input)) return input;
  const short =
    typeof input === 'string' && encoding === undefined && input.length <= host.maxTextLength;
  return short ? input : toView(input, encoding);
}
