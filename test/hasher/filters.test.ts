import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createHash, HashFilter, HashVerificationFilter, sha256 } from 'meowh';
import { coded, collect, nodeDigest, pattern } from '../support/common';

const message = pattern(100);
const digest = Buffer.from(nodeDigest('sha256', message), 'hex');

async function through(filter, bytes, chunkSize = 7) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkSize) }, (_, i) =>
    bytes.subarray(i * chunkSize, (i + 1) * chunkSize),
  );
  return Buffer.concat(await pipeline(Readable.from(chunks), filter, collect));
}

describe('HashFilter', () => {
  test.each([
    [undefined, digest],
    ['hex', Buffer.from(digest.toString('hex'))],
    [{ putMessage: true }, Buffer.concat([message, digest])],
    [{ truncatedDigestSize: 4 }, digest.subarray(0, 4)],
  ])('with %j', async (options, expected) => {
    expect(await through(new HashFilter(sha256(), options), message)).toEqual(expected);
  });

  test("a hasher's error fails the pipeline", async () => {
    await expect(
      through(new HashFilter(createHash('meow', { totalLength: 101 })), message),
    ).rejects.toEqual(coded('LENGTH_MISMATCH'));
  });
});

describe('HashVerificationFilter', () => {
  const forms = [
    [{ expected: digest.toString('hex') }, message],
    [{ digestAt: 'start' }, Buffer.concat([digest, message])],
    [{ digestAt: 'end' }, Buffer.concat([message, digest])],
    [{ digestAt: 'end', truncatedDigestSize: 8 }, Buffer.concat([message, digest.subarray(0, 8)])],
  ];

  test.each(forms)('passes with %j', async (options, bytes) => {
    for (const chunkSize of [1, 7, 32, 1000]) {
      const filter = new HashVerificationFilter(sha256(), { ...options, putMessage: true });
      expect([await through(filter, bytes, chunkSize), filter.verified]).toEqual([message, true]);
    }
    expect(await through(new HashVerificationFilter(sha256(), options), bytes)).toHaveLength(0);
  });

  test.each(forms)('fails on a changed or cut stream with %j', async (options, bytes) => {
    const changed = bytes.map((byte, i) => (i === 50 ? byte ^ 1 : byte));
    for (const wrong of [changed, bytes.subarray(0, 5), bytes.subarray(0, 0)]) {
      await expect(through(new HashVerificationFilter(sha256(), options), wrong)).rejects.toEqual(
        coded('VERIFICATION_FAILED'),
      );
    }
  });

  test('passes on the last byte only after a match', () => {
    const filter = new HashVerificationFilter(sha256(), { expected: digest, putMessage: true });
    filter.write(message);
    expect(filter.read()).toEqual(message.subarray(0, -1));
  });

  test('refuses a shortened digest, and wrong arguments', () => {
    expect(() => new HashVerificationFilter(sha256(), { expected: digest.subarray(0, 4) })).toThrow(
      coded('INVALID_LENGTH'),
    );
    expect(() => new HashVerificationFilter(sha256(), { digest })).toThrow(
      coded('UNSUPPORTED_OPTION', /expected/),
    );
    expect(() => new HashVerificationFilter('sha256')).toThrow(coded('INVALID_ARGUMENT'));
  });
});
