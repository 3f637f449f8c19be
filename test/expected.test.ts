import { createHash, createHmac } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import * as meowh from 'meowh';
import { coded, collect, temporaryFolder } from './support/common';

const path = temporaryFolder().write('message', 'abc');
const digestOf = (name, text = 'abc') => createHash(name).update(text).digest();
const sri = (name, text) => `${name}-${digestOf(name, text).toString('base64')}`;
const hex = digestOf('sha512').toString('hex');

const spellingsOf = (text, digest = digestOf('sha512', text)) => [
  digest,
  new Uint8Array(digest).buffer,
  digest.toString('hex'),
  ` ${digest.toString('hex').toUpperCase()}\n`,
  digest.toString('base64'),
  digest.toString('base64url'),
  sri('sha512', text),
  `${sri('sha256', 'abc')} ${sri('sha512', 'other')} future-abcd ${sri('sha512', text)}?option`,
  `sha512:${digest.toString('hex')}`,
];

const through = async (stream) => (await pipeline(Readable.from(['abc']), stream, buffer), stream);
const CALLS = [
  ['hashFile', (name, options) => meowh.hashFile(name, path, options)],
  ['hashFileSync', async (name, options) => meowh.hashFileSync(name, path, options)],
  ['hashStream', (name, options) => meowh.hashStream(name, ['abc'], options)],
  ['hashAsync', (name, options) => meowh.hashAsync(name, 'abc', options)],
  ['createHashStream', async (...args) => (await through(meowh.createHashStream(...args))).digest],
];
async function filter(name, { key, ...options }) {
  const { verified } = await through(
    new meowh.HashVerificationFilter(meowh.createHash(name, { key }), options),
  );
  return verified && hex;
}

describe.each([...CALLS, ['HashVerificationFilter', filter]])('%s', (_, run) => {
  test('takes every spelling, and tells a mismatch in each', async () => {
    for (const expected of spellingsOf('abc')) expect(await run('sha512', { expected })).toBe(hex);
    for (const expected of spellingsOf('abd')) {
      await expect(run('sha512', { expected })).rejects.toMatchObject({
        code: 'ERR_MEOWH_VERIFICATION_FAILED',
        expected,
        actual: hex,
      });
    }
  });

  test.each([
    [undefined, 'INVALID_ARGUMENT', /expected is undefined/],
    [null, 'INVALID_ARGUMENT', /expected is null/],
    ['', 'INVALID_LENGTH', /empty/],
    [hex.slice(0, 64), 'INVALID_LENGTH', /32 bytes/],
    [digestOf('md5').toString('base64'), 'INVALID_LENGTH', /16 bytes/],
    [`${hex.slice(1)}g`, 'MALFORMED_INPUT', /hex or base64/],
    [sri('sha512').replace(/w==$/, 'x=='), 'MALFORMED_INPUT', /base64/],
    [sri('sha256'), 'INVALID_OPTION', /of sha256, but the algorithm is sha512/],
    [`sha3-512:${hex}`, 'INVALID_OPTION', /sha3-512/],
  ])('refuses %p', async (expected, code, message) => {
    await expect(run('sha512', { expected })).rejects.toEqual(coded(code, message));
  });

  test.each(['hmac-sha512', 'blake2b'])('keyed %s never reveals its digest', async (name) => {
    const failure = await run(name, { key: 'key', expected: hex }).catch((thrown) => thrown);
    expect(failure).toEqual(coded('VERIFICATION_FAILED', /digest$/));
    expect(failure).not.toHaveProperty('actual');
  });
});

describe.each(CALLS)('%s with a list', (_, run) => {
  const names = ['md5', 'SHA-512'];
  const actual = { md5: digestOf('md5').toString('hex'), 'SHA-512': hex };

  test('checks each digest that is given by name', async () => {
    for (const expected of [actual, { sha512: sri('sha512') }])
      expect(await run(names, { expected })).toEqual(actual);
    const expected = { md5: actual.md5, 'SHA-512': sri('sha512', 'abd') };
    await expect(run(names, { expected })).rejects.toMatchObject({
      algorithm: 'SHA-512',
      expected,
      actual,
    });
  });

  test.each([
    [{}, 'INVALID_ARGUMENT'],
    [hex, 'INVALID_ARGUMENT'],
    [{ md5: undefined, 'SHA-512': hex }, 'INVALID_ARGUMENT'],
    [{ sha1: digestOf('sha1') }, 'INVALID_OPTION'],
  ])('refuses %j', async (expected, code) => {
    await expect(run(names, { expected })).rejects.toEqual(coded(code));
  });
});

test.each([undefined, hex])(
  'functions without the option refuse expected: %p',
  async (expected) => {
    const refusal = coded('UNSUPPORTED_OPTION', /expected/);
    expect(() => meowh.hash('sha512', 'abc', { expected })).toThrow(refusal);
    await expect(collect(meowh.hashFiles('sha512', [path], { expected }))).rejects.toEqual(refusal);
  },
);

test('verify takes the same spellings', () => {
  const verdicts = (text) =>
    spellingsOf(text).map((digest) => meowh.sha512().verifyDigest(digest, 'abc'));
  expect([...new Set(verdicts('abc')), ...new Set(verdicts('abd'))]).toEqual([true, false]);
  const tag = createHmac('md5', 'key').update('abc').digest('base64');
  expect(meowh.hmac('md5', 'key').update('abc').verify(tag)).toBe(true);
});

test("the encoding 'sri' serves SHA-256, -384 and -512 alone", async () => {
  for (const name of ['sha256', 'sha384', 'sha512']) {
    expect([
      meowh.hash(name, 'abc', 'sri'),
      ...meowh.hashMany(name, ['abc'], 'sri'),
      meowh.createHash(name).update('abc').digest('sri'),
      meowh.createHash(name).calculateDigest('abc', 'sri'),
      await meowh.hashFile(name, path, 'sri'),
    ]).toEqual(Array(5).fill(sri(name)));
  }
  for (const call of [
    ...['sha224', 'sha512-256', 'sha3-256', 'md5'].map((name) => () => meowh.hash(name, '', 'sri')),
    () => meowh.hmac('sha256', 'key').digest('sri'),
    () => meowh.sha512().truncatedFinal(32, 'sri'),
    () => meowh.shake128().squeeze(32, 'sri'),
    () => meowh.meowHash('', 'sri'),
  ])
    expect(call).toThrow(coded('INVALID_ENCODING', /sri/));
});
