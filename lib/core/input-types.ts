// The forms that a message takes. The host and the back end name them too, and input.ts uses both.

/** Bytes in memory, which are hashed in place. */
export type Binary = ArrayBufferView | ArrayBufferLike;
/** A message: bytes, or a string, which is UTF-8 unless an input encoding says otherwise. */
export type Input = Binary | string;
/**
 * Bytes as the back end takes them. A DataView is used where they are too many for a Uint8Array.
 */
export type View = Uint8Array | DataView;

export const INPUT_ENCODINGS = [
  'utf8',
  'utf-8',
  'hex',
  'base64',
  'base64url',
  'latin1',
  'binary',
  'ascii',
  'utf16le',
  'utf-16le',
  'ucs2',
  'ucs-2',
] as const;
/** How a string becomes bytes. Malformed hex or base64 is an error. */
export type InputEncoding = (typeof INPUT_ENCODINGS)[number];
