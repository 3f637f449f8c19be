import { decodeText } from './input';
import { encode } from './output';

const BASE64 = /^[\w+/-]+={0,2}$/;

/** Takes base64 or base64url, with or without padding. Any other text gives nothing. */
export function fromBase64(text: string): Uint8Array | undefined {
  if (!BASE64.test(text) || text.length % 4 === 1) return undefined;
  if (text.endsWith('=') && text.length % 4 !== 0) return undefined;
  const bytes = decodeText(text, 'base64', 'The digest');
  // Decoding drops the last character's spare bits, which would let a changed digest pass.
  const plain = text.replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_');
  return encode(bytes, 'base64url') === plain ? bytes : undefined;
}
