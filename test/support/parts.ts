// The tests of hashParts that hold for the addon and for meowh/web alike.
import { coded, nodeDigest } from './common';
import { noise } from './files';

export function partsOf(bytes, partSize, digest) {
  const parts = [];
  for (let at = 0; at < bytes.length; at += partSize)
    parts.push(digest(bytes.subarray(at, at + partSize)));
  return { parts, combined: digest(Buffer.from(parts.join(''), 'hex')), size: bytes.length };
}

function* inChunks(bytes, size) {
  // One buffer is filled again and again, as a careless source might do.
  const room = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield room.subarray(0, bytes.copy(room, 0, at));
}

/** `api` gives the functions, once the tests run. */
export function testParts(api, test) {
  const content = noise(3_000_001);

  test.each([
    [0, 10],
    [1000, 1],
    [100_000, 32_768],
    [1_000_000, 32_769],
    [400_000, 100_000],
    [3_000_001, 1_000_000],
    [3_000_001, 130_001],
    [100_000, 2 ** 40],
  ])('hashParts of %i bytes in parts of %i', async (size, partSize) => {
    const { hash, hashParts } = api();
    const bytes = content.subarray(0, size);
    // Meow has no peer in Node. The vectors check its digest of bytes in memory.
    const digestBy = (name) => (part) =>
      name === 'meow' ? hash(name, part) : nodeDigest(name, part);
    const sources = [
      () => new Blob([bytes.subarray(0, 777), bytes.subarray(777)]),
      () => new Response(bytes),
      () => inChunks(bytes, 50_000),
    ];
    for (const source of sources) {
      expect(await hashParts('md5', source(), { partSize })).toEqual(
        partsOf(bytes, partSize, digestBy('md5')),
      );
      const names = ['meow', 'sha256'];
      const { parts, combined } = await hashParts(names, source(), { partSize });
      for (const name of names) {
        const own = { parts: parts.map((part) => part[name]), combined: combined[name], size };
        expect(own).toEqual(partsOf(bytes, partSize, digestBy(name)));
      }
    }
  });

  test('hashParts reports its progress, and ends with its source or its signal', async () => {
    const { hashParts } = api();
    const [blob, partSize, reports] = [new Blob([content]), 100_000, []];
    await hashParts('md5', blob, { partSize, onProgress: (report) => reports.push(report) });
    expect(reports.at(-1)).toEqual({ bytes: content.length, total: content.length });
    const controller = new AbortController();
    const aborted = hashParts('md5', blob, { partSize, signal: controller.signal });
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ code: 'ABORT_ERR' });
    function* failing() {
      yield content;
      throw new Error('cut off');
    }
    await expect(hashParts('md5', failing(), { partSize })).rejects.toThrow('cut off');
  });

  test.each([
    ['md5', {}, 'MISSING_OPTION'],
    ['hmac-md5', { partSize: 5 }, 'MISSING_OPTION'],
    ['md5', { partSize: 5, start: 1 }, 'UNSUPPORTED_OPTION'],
    ['meow', { partSize: 5, totalLength: 5 }, 'UNSUPPORTED_OPTION'],
    ['poly1305_aes', { partSize: 5, key: noise(32), nonce: noise(16) }, 'NONCE_REUSED'],
    ['k12', { partSize: 1, length: 1000 }, 'LIMIT_EXCEEDED'],
  ])('hashParts refuses case %#', async (name, options, code) => {
    await expect(api().hashParts(name, new Blob([content]), options)).rejects.toEqual(coded(code));
  });
}
