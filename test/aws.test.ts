import { createHash, createHmac } from 'node:crypto';
import { checksumClass } from 'meowh/aws';
import { coded } from './support/common';

test.each([undefined, '', 'key', Buffer.from('key')])(
  'a checksum under the key %j can be read, added to and reset',
  async (key) => {
    const expected = (text) =>
      (key === undefined ? createHash('sha256') : createHmac('sha256', key)).update(text).digest();
    const checksum = new (checksumClass('sha256'))(key);
    checksum.update(Buffer.from('a'));
    expect(await checksum.digest()).toEqual(expected('a'));
    checksum.update('62', 'hex');
    expect(await checksum.digest()).toEqual(expected('ab'));
    checksum.reset();
    expect([await checksum.digest(), checksum.digestLength]).toEqual([expected(''), 32]);
  },
);

test('a misspelt name fails before any request', () => {
  expect(() => checksumClass('crc46nvme')).toThrow(coded('UNKNOWN_ALGORITHM'));
});
