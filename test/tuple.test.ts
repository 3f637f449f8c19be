import * as noble from '@noble/hashes/sha3-addons';
import * as meowh from 'meowh';
import { meowsumIn } from './support/cli';
import { coded, infoOf, temporaryFolder, transfer, onCpu } from './support/common';
import { vectorsOf } from './support/vectors';

const { hashTuple } = meowh;
const folder = temporaryFolder();
const NAMES = ['tuplehash128', 'tuplehash256', 'tuplehash128_xof', 'tuplehash256_xof'];
const { digest: AB_C } = vectorsOf('tuplehash128').find(({ items }) => items?.join() === 'ab,c');

function oneItem(name, text) {
  const dkLen = name.includes('128') ? 32 : 64;
  return Buffer.from(noble[name.replace('_', '')]([Buffer.from(text)], { dkLen })).toString('hex');
}

describe.each(NAMES)('%s', (name) => {
  for (const { name: kernel, usable } of infoOf(name).kernels) {
    onCpu(usable)(`gives its vectors on ${kernel}`, () => {
      const cases = vectorsOf(name);
      expect(cases).not.toEqual([]);
      for (const { place, message, items = [message], options, digest } of cases)
        expect([place, hashTuple(name, items, { ...options, kernel })]).toEqual([place, digest]);
    });
  }

  test('has a hasher of one item, which needs the length first', () => {
    const digest = oneItem(name, 'abc');
    expect(() => meowh.createHash(name)).toThrow(coded('MISSING_OPTION', /totalLength/));
    const hasher = meowh.createHash(name, { totalLength: 3 }).update('ab');
    for (const call of [() => hasher.digest(), () => hasher.update('cd')])
      expect(call).toThrow(coded('LENGTH_MISMATCH'));
    expect(meowh.importState(hasher.exportState()).update('c').hexdigest()).toBe(digest);
    expect([hasher.update('c').final('hex'), hasher.update('abc').hexdigest()]).toEqual([
      digest,
      digest,
    ]);
  });

  test('has no HMAC', () => {
    expect(() => meowh.hmac(name, 'key')).toThrow(coded('UNSUPPORTED_OPERATION', /hashTuple/));
  });

  test('meowsum takes a file or its standard input as one item', () => {
    folder.write('abc', 'abc');
    const digest = oneItem(name, 'abc');
    expect(meowsumIn(folder.path)(['-a', name, 'abc', '-'], { input: 'abc' })).toEqual({
      status: 0,
      stdout: `${digest}  abc\n${digest}  -\n`,
      stderr: '',
    });
  });
});

test('a program may hash with each unkeyed entry of algorithms(), in one call or in pieces', () => {
  for (const { name, options } of meowh.algorithms()) {
    if (options.includes('key')) continue;
    const given = options.includes('totalLength') ? { totalLength: 3 } : {};
    const hasher = meowh.createHash(name, given).update('a').update('bc');
    expect([name, hasher.hexdigest()]).toEqual([name, meowh.hash(name, 'abc')]);
  }
});

test('items may be any inputs of any iterable, even one that reuses its buffer', () => {
  function* reusing() {
    const buffer = Buffer.from('ab');
    yield buffer;
    yield buffer.fill('c').subarray(1);
  }
  const lists = [['ab', 'c'], [Uint16Array.of(0x6261), Uint8Array.of(0x63).buffer], reusing()];
  for (const items of lists) expect(hashTuple('TupleHash128', items)).toBe(AB_C);
  expect(hashTuple('tuplehash128', ['6162', '63'], { inputEncoding: 'hex' })).toBe(AB_C);
  expect(hashTuple('tuplehash128', ['ab', 'c'], 'buffer')).toEqual(Buffer.from(AB_C, 'hex'));
});

test.each([
  ['sha256', ['a'], undefined, 'UNSUPPORTED_OPERATION', /sha256.*tuplehash128/],
  ['tuplehash128', 'abc', undefined, 'INVALID_ARGUMENT', /items.*array/],
  ['tuplehash128', Buffer.from('abc'), undefined, 'INVALID_ARGUMENT', /items.*array/],
  ['tuplehash128', ['a', 7], undefined, 'INVALID_ARGUMENT', /items\[1\]/],
  ['tuplehash128', [], { bits: 7 }, 'INVALID_SIZE', /multiple of 8/],
  ['tuplehash128', [], { key: 'key' }, 'UNSUPPORTED_OPTION', /key/],
  ['tuplehash128', ['a'], { totalLength: 1 }, 'UNSUPPORTED_OPTION', /totalLength/],
])('hashTuple refuses bad arguments (%#)', (name, items, options, code, message) => {
  expect(() => hashTuple(name, items, options)).toThrow(coded(code, message));
});

test('an item that a getter takes away is not hashed as empty', () => {
  const item = new Uint8Array(8);
  const options = {
    get customization() {
      if (item.length !== 0) transfer(item.buffer);
      return 'a';
    },
  };
  expect(() => hashTuple('tuplehash128', [item], options)).toThrow(coded('DETACHED_BUFFER'));
});

test('runVectors fails a wrong tuple, and its items joined into a message', async () => {
  const run = (record) =>
    meowh.runVectors([
      folder.write(
        'a.jsonl',
        JSON.stringify({ algorithm: 'tuplehash128', digest: AB_C, ...record }),
      ),
    ]);
  expect(await run({ items: ['6162', '63'] })).toMatchObject({ ok: true, passed: 1 });
  for (const record of [{ items: ['61', '6263'] }, { items: '616263' }, { input: '616263' }])
    expect(await run(record)).toMatchObject({ ok: false, failed: 1 });
});
