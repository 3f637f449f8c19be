// An HMAC of a short message costs less than setting one up, so the back end keeps one for each hash.
import { type Configured, KEY_FIELD } from './algorithms/spec';
import type { Message, Spec } from './backend';
import { backend } from './host';
import { sizeOf } from './input';
import { type AnyDigest, type AnyEncoding, collect } from './output';

const MAX_MESSAGE_LENGTH = 16384;
const [HASH_AT, KEY_AT] = [3, 5];

export function isShortHmac({ algorithm, spec }: Configured, message: Message): boolean {
  if (!algorithm.wrapsHash) return false;
  const length = typeof message === 'string' ? message.length : sizeOf(message);
  const hasOnlyKey = spec.length === KEY_AT + 1 && spec[KEY_AT - 1] === KEY_FIELD;
  return hasOnlyKey && length <= MAX_MESSAGE_LENGTH;
}

/** `spec` has the hash, and then the key unless that is given. */
export function shortHmac(
  spec: Spec,
  message: Message,
  encoding: AnyEncoding,
  key = spec[KEY_AT] as Uint8Array | string,
): AnyDigest {
  const [algorithm, size] = spec;
  return collect(size, encoding, (target) =>
    backend.hashUnderKey(message, target, key, algorithm, size, spec[HASH_AT] as number),
  );
}
