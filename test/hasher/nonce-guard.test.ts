// Both columns of the table in docs/security.md.
import { hash, hashMany, importState, poly1305Aes } from 'meowh';
import { coded, pattern } from '../support/common';

const options = { key: pattern(32), nonce: pattern(16) };
const fresh = () => poly1305Aes(options).update('first');

function tagged() {
  const hasher = fresh();
  hasher.digest();
  return hasher;
}

test.each([
  ['more input', () => tagged()],
  ['a reset', () => tagged().reset()],
  ['the same key again', () => tagged().setKey(options.key)],
  ['a later copy', () => tagged().copy()],
  ['a later saved state', () => importState(tagged().exportState())],
])('after a tag, the guard catches %s', (_, prepare) => {
  expect(() => prepare().update('second')).toThrow(coded('NONCE_REUSED'));
});

test('the guard catches two messages in one call', () => {
  expect(() => hashMany('poly1305_aes', ['a', 'b'], options)).toThrow(coded('NONCE_REUSED'));
});

test.each([
  ['the same nonce again', () => tagged().resynchronize(options.nonce)],
  ['a return to the old key', () => tagged().setKey(Buffer.alloc(32)).setKey(options.key)],
  [
    'an earlier copy',
    () => {
      const hasher = poly1305Aes(options);
      const copy = hasher.copy();
      hasher.digest();
      return copy;
    },
  ],
])('the guard lets %s pass, as released programs may rely on', (_, prepare) => {
  expect(prepare().update('second').hexdigest()).toBe(hash('poly1305_aes', 'second', options));
});
