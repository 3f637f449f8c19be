// Uses each part of meowh/web that leans on the runtime. expected-probe.ts has the right results.
const LARGE = 3_000_000;

const codeOf = (promise) => promise.catch(({ code }) => code);

/** `Readable` is the class ReadableStream, which jsdom lacks. */
export async function probe(meowh, Readable = globalThis.ReadableStream) {
  const { hash, hashStream, createHash, hashMany, importState } = meowh;
  const large = new Uint8Array(LARGE).map((_, i) => i % 251);
  const streamOf = (...chunks) =>
    new Readable({ pull: (out) => (chunks.length ? out.enqueue(chunks.shift()) : out.close()) });

  const used = streamOf(large);
  const streamed = await hashStream('sha256', used);

  const tap = new meowh.HashTransformStream('sha256');
  const tapped = await hashStream('sha256', streamOf(large).pipeThrough(tap));

  // This takes seconds, unless the timer gets its turn.
  const controller = new AbortController();
  const { signal } = controller;
  setTimeout(() => controller.abort(), 30);
  const aborted = await codeOf(
    hashStream('md5', Array(2000).fill(large), { signal, onProgress() {} }),
  );

  return {
    text: [hash('sha256', 'é😀'), hash('sha256', 'é😀', 'base64'), ...hashMany('md5', ['a', 'b'])],
    hmac: hash('hmac', 'a', { hash: 'sha256', key: 'clé' }),
    resumed: importState(createHash('sha3-256').update('a').exportState())
      .update('b')
      .digest('hex'),
    large: [
      hash('sha256', large),
      hash('sha256', large.buffer),
      await meowh.hashAsync('sha256', large),
      await hashStream('sha256', new Blob([large])),
      streamed,
      tapped,
      tap.digest,
    ],
    empty: await hashStream('sha256', streamOf()),
    // Meow needs the length first, so this goes through a Blob.
    spooled: (await hashStream(['meow', 'sha256'], streamOf(large))).sha256,
    errors: [
      await codeOf(hashStream('sha256', used)),
      await codeOf(meowh.hashAsync('md5', 'a', { expected: '0'.repeat(32) })),
      await codeOf(meowh.hashAsync('blake2s', 'a', { salt: 'too long for a salt' })),
      aborted,
    ],
  };
}
