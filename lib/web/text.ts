// The encodings of Node's Buffer, from what a browser has.
import type { Bytes, TextEncoding } from '../core/host';
import type { InputEncoding } from '../core/input';
import { needGlobal } from './globals';

/** A call takes only so many arguments. */
const RUN_SIZE = 3 * 4096;

// These are made at their first use, so that a runtime without them fails in `load()`.
let textEncoder: TextEncoder | undefined;
let textDecoder: TextDecoder | undefined;
export const encoder = (): TextEncoder => (textEncoder ??= new (needGlobal('TextEncoder'))());
export const decoder = (): TextDecoder => (textDecoder ??= new (needGlobal('TextDecoder'))());

/** This uses no table and no branch, as the digest may be a secret. */
function hexDigit(nibble: number): number {
  return nibble + 48 + (((9 - nibble) >> 31) & 39);
}

function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = hexDigit((bytes[i] as number) >> 4);
    digits[2 * i + 1] = hexDigit((bytes[i] as number) & 15);
  }
  return decoder().decode(digits);
}

export function toText(bytes: Uint8Array, encoding: TextEncoding): string {
  if (encoding === 'hex') return toHex(bytes);
  let text = '';
  for (let at = 0; at < bytes.length; at += RUN_SIZE)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + RUN_SIZE)));
  if (encoding === 'base64') return text;
  return text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function unitsOf<Units extends Uint8Array | Uint16Array>(text: string, units: Units): Units {
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
  return units;
}

function fromLatin1(text: string): Bytes {
  return unitsOf(text, new Uint8Array(text.length));
}

function fromHex(text: string): Bytes {
  const nibbleAt = (i: number): number => (text.charCodeAt(i) & 15) + 9 * (text.charCodeAt(i) >> 6);
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * nibbleAt(2 * i) + nibbleAt(2 * i + 1);
  return bytes;
}

/** `text` is valid in its encoding. */
export function fromText(text: string, encoding: InputEncoding): Bytes {
  switch (encoding) {
    case 'utf8':
    case 'utf-8':
      return encoder().encode(text);
    case 'hex':
      return fromHex(text);
    case 'base64':
    case 'base64url':
      return fromLatin1(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
    case 'latin1':
    case 'binary':
    case 'ascii':
      return fromLatin1(text);
    case 'utf16le':
    case 'utf-16le':
    case 'ucs2':
    case 'ucs-2':
      return new Uint8Array(unitsOf(text, new Uint16Array(text.length)).buffer);
  }
}

export function writeUtf8(text: string, target: Uint8Array, offset: number): number {
  return encoder().encodeInto(text, target.subarray(offset)).written;
}
