import { nodeDigest, onLinux, OWN_PEAK_RSS, runScript, sampled } from '../support/common';

// A sanitizer holds on to freed memory, and reserves terabytes more.
const withPlainHeap = process.env.ASAN_OPTIONS ? test.skip : onLinux;

// Only the longer message needs a native hasher.
withPlainHeap.each(sampled([600], [64, 600]))(
  'two million hashers of %i bytes in a loop stay under 250 MB',
  (size) => {
    const peak = runScript(
      `
    const data = Buffer.alloc(${size});
    for (let i = 0; i < 2e6; i++) meowh.createHash('sha256').update(data).digest();
    return process.resourceUsage().maxRSS * 1024;`,
      { prefix: OWN_PEAK_RSS },
    );
    expect(peak).toBeLessThan(250e6);
  },
);

test('hashers that are still reachable survive the freeing of others', () => {
  const wrong = runScript(
    `const kept = [];
     for (let i = 0; i < 2e5; i++) {
       const hasher = meowh.createHash('md5', { kernel: 'portable' }).update(String(i));
       if (i % 100 === 0) kept.push([i, hasher.clone()]);
       if (i % 5e4 === 0) { gc(); await new Promise((resolve) => setTimeout(resolve, 5)); }
     }
     const md5 = (text) => require('node:crypto').createHash('md5').update(text).digest('hex');
     return kept.filter(([i, hasher]) => hasher.hexdigest() !== md5(String(i))).length;`,
    { flags: ['--expose-gc'] },
  );
  expect(wrong).toBe(0);
});

// The key is held inverted, so that only the addon's copies can match.
const SCAN = `
  const inverted = require('node:crypto').randomBytes(32);
  function withKey(use) {
    const key = Buffer.from(new ArrayBuffer(32));
    for (let i = 0; i < 32; i++) key[i] = ~inverted[i];
    try { return use(key); } finally { key.fill(0); }
  }
  function copiesInMemory() {
    const memory = fs.openSync('/proc/self/mem', 'r');
    const page = Buffer.from(new ArrayBuffer(1 << 20));
    let copies = 0;
    for (const [, from, to] of fs.readFileSync('/proc/self/maps', 'utf8').matchAll(/^(\\w+)-(\\w+) rw-p/gm)) {
      for (let at = parseInt(from, 16), end = parseInt(to, 16); at < end; at += page.length) {
        let size = 0;
        try { size = fs.readSync(memory, page.fill(0), 0, Math.min(page.length, end - at), at); } catch {}
        // The second half of the key, as free() overwrites the start of a block.
        for (let i = page.indexOf(~inverted[16] & 255); i >= 0 && i < size; i = page.indexOf(~inverted[16] & 255, i + 1)) {
          let n = 1;
          while (n < 16 && (page[i + n] ^ inverted[16 + n]) === 255) n++;
          if (n === 16) copies++;
        }
      }
    }
    fs.closeSync(memory);
    return copies;
  }`;

withPlainHeap.each([
  ['reset(true)', 'hashers.forEach((hasher) => hasher.reset(true))'],
  ['dispose()', 'hashers.forEach((hasher) => hasher.dispose())'],
  [
    'garbage collection',
    'hashers.length = 0; for (let i = 0; i < 3; i++) { gc(); await new Promise((resolve) => setTimeout(resolve, 20)); }',
  ],
])('no key is left in the process after %s', (_, release) => {
  const [before, after] = runScript(
    `${SCAN}
     const hashers = ['blake2b', 'blake2xs', 'blake3', 'kmac256', 'skein512', 'hmac-sha256'].map((name) => withKey((key) => {
       meowh.hash(name, 'one shot', { key });
       meowh.hashMany(name, Array(20).fill('many'), { key });
       const hasher = meowh.createHash(name, { key }).update('message');
       hasher.digest();
       return hasher;
     }));
     const before = copiesInMemory();
     ${release};
     return [before, copiesInMemory(), hashers.length];`,
    { flags: ['--expose-gc'] },
  );
  expect(before).toBeGreaterThanOrEqual(6);
  expect(after).toBe(0);
});

withPlainHeap.each([
  ['its digest', 'signer.digest()'],
  [
    'garbage collection',
    'signer = undefined; for (let i = 0; i < 4; i++) { gc(); await new Promise((resolve) => setTimeout(resolve, 20)); }',
  ],
])("meowh/crypto's HMAC leaves no key in the process after %s", (_, release) => {
  const [before, after] = runScript(
    `${SCAN}
     const { createHmac } = require(${JSON.stringify(require.resolve('meowh/crypto'))});
     let signer = withKey((key) => createHmac('sha256', key).update('message'));
     const before = copiesInMemory();
     ${release};
     return [before, copiesInMemory()];`,
    { flags: ['--expose-gc'] },
  );
  expect([before > 0, after]).toEqual([true, 0]);
});

withPlainHeap('a stream that outruns the pool and cannot be paused takes bounded memory', () => {
  const [digest, grown] = runScript(
    `const chunk = Buffer.alloc(65536);
     const source = require('node:stream').Readable.from(Array(4096).fill(chunk));
     const before = process.resourceUsage().maxRSS;
     const hashing = meowh.hashStream('md5', source);
     for await (const _ of source);
     return [await hashing, process.resourceUsage().maxRSS - before];`,
    { prefix: OWN_PEAK_RSS },
  );
  expect(digest).toBe(nodeDigest('md5', Buffer.alloc(2 ** 28)));
  expect(grown).toBeLessThan(50_000);
});

withPlainHeap('a paused stream gives its memory back', () => {
  const perStream = runScript(
    `const { setTimeout: sleep } = require('node:timers/promises');
     const [chunk, taps] = [Buffer.alloc(300_001, 1), []];
     async function pauseMore() {
       for (let i = 0; i < 500; i++) {
         const tap = meowh.createHashStream('md5').resume();
         taps.push(tap);
         await new Promise((resolve) => tap.write(chunk, resolve));
       }
       for (let i = 0; i < 4; i++) await sleep(100).then(gc);
       return process.memoryUsage.rss();
     }
     const before = await pauseMore();
     return ((await pauseMore()) - before) / 500;`,
    { flags: ['--expose-gc'] },
  );
  expect(perStream).toBeLessThan(100_000);
});
