// The tags of `openssl dgst` that need more than a look-up: HMAC-SHA2-256(NAME)= and SHAKE-128(NAME)=.
import { findName } from '../../core/algorithms/names';
import { splitTagged } from './gnu';
import type { Layout } from './layout';

export const openssl: Layout = () => (line) => {
  const text = line.trimStart();
  const parts = /^(HMAC-[\w/-]+|SHAKE-?(128|256))\(/i.test(text) ? splitTagged(text) : undefined;
  if (parts?.tag === undefined) return undefined;
  const [, strength] = /^SHAKE-?(\d+)$/i.exec(parts.tag) ?? [];
  if (strength === undefined) {
    const hash = parts.tag.slice('HMAC-'.length).replace(/^RSA-/i, '');
    const tag = `hmac-${hash.replace(/^SHA2-/i, 'sha')}`;
    return findName(tag) ? [{ ...parts, tag }] : undefined;
  }
  // OpenSSL's default has as many bits as the strength. A shorter digest may have been cut.
  const bits = 4 * parts.digest.length;
  const isWhole = /^[\da-f]+$/i.test(parts.digest) && bits % 8 === 0 && bits >= Number(strength);
  return isWhole ? [{ ...parts, tag: `shake${strength}-${bits}` }] : undefined;
};
