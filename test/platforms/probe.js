// Does each kind of work once, on whichever runtime runs it. As a script, it writes to PROBE_RESULT.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, resolve } = require('node:path');
const { PassThrough } = require('node:stream');
const { pipeline } = require('node:stream/promises');
const meowh = require('meowh');
const { createHash, createHmac } = require('meowh/crypto');

async function codeOf(call) {
  try {
    return await call();
  } catch (error) {
    return error.code;
  }
}

async function probeFolder() {
  const top = fs.mkdtempSync(resolve(tmpdir(), 'meowh-probe-'));
  for (const name of ['a/b', 'a-b', 'é', '猫/😀', '猫/\uff5e']) {
    fs.mkdirSync(dirname(resolve(top, name)), { recursive: true });
    fs.writeFileSync(resolve(top, name), Buffer.alloc(name === 'é' ? 5e6 : 1));
  }
  fs.mkdirSync(resolve(top, 'empty'));
  const found = [
    (await meowh.hashDirectory('md5', top)).digest,
    await codeOf(() => meowh.hashDirectory('md5', resolve(top, 'missing'))),
    await codeOf(() => meowh.hashDirectory('md5', resolve(top, 'a-b'))),
  ];
  fs.rmSync(top, { recursive: true });
  return found;
}

async function probeCache(path) {
  // A file that has only just been made is not remembered.
  const wait = Math.min(fs.statSync(path).ctimeMs + 2100 - Date.now(), 2100);
  if (wait > 0) await new Promise((done) => setTimeout(done, wait));
  const top = fs.mkdtempSync(resolve(tmpdir(), 'meowh-probe-'));
  const found = [];
  for (let time = 0; time < 2; time++) {
    const cache = await meowh.openDigestCache(resolve(top, 'new/cache'));
    found.push(await meowh.hashFile('xxh3', path, { cache }), cache.hits);
    await cache.save();
  }
  fs.rmSync(top, { recursive: true });
  return [found[0] === found[2], found[1], found[3]];
}

async function probe(path) {
  const content = fs.readFileSync(path);
  const descriptor = fs.openSync(path);
  const both = await meowh.hashFile(['meow', 'sha256'], path);
  const listed = [];
  for await (const { digest } of meowh.hashFiles('sha256', [path])) listed.push(digest);
  const tap = meowh.createHashStream('sha256');
  const used = fs.createReadStream(path);
  await pipeline(used, tap, new PassThrough().resume());
  const webTap = new meowh.HashTransformStream('sha256');
  await meowh.hashStream('md5', new Blob([content]).stream().pipeThrough(webTap));
  const cancelled = new Blob([content]).stream();
  await cancelled.cancel();
  const gone = new Uint8Array(new ArrayBuffer(8));
  structuredClone(gone.buffer, { transfer: [gone.buffer] });
  const controller = new AbortController();
  const aborted = codeOf(() => meowh.hashFile('jh', path, { signal: controller.signal }));
  controller.abort();
  const list = [`${both.sha256}  ${path}\n`];
  const verdicts = [];
  for await (const { kind } of meowh.verifyChecksumList(list, { algorithm: 'sha256' }))
    verdicts.push(kind);
  const vectors = await meowh.runVectors([resolve(dirname(path), 'vectors.jsonl')]);
  const piped = createHash('sha3-256');
  await pipeline(fs.createReadStream(path), piped);
  return {
    likeNode: [
      piped.read().toString('hex'),
      createHmac('sm3', 'key').update(content).digest('hex'),
    ],
    folder: await probeFolder(),
    cache: await probeCache(path),
    selfTest: meowh.selfTest().ok,
    lists: [...verdicts, vectors.ok],
    meow: [
      both.meow,
      meowh.hashFileSync('meow', path),
      await meowh.hashFile('meow', descriptor),
      await meowh.hashStream('meow', fs.createReadStream(path)),
      await meowh.hashAsync('meow', content),
      meowh.meowHash(content).hex(),
    ],
    sha256: [
      both.sha256,
      ...listed,
      tap.digest,
      webTap.digest,
      await meowh.hashStream('sha256', new Blob([content])),
      await meowh.hashStream('sha256', new Response(content)),
      await meowh.hashStream('sha256', fs.createReadStream(path, 'latin1')),
      meowh.hashMany('sha256', [content], 'buffer')[0].toString('hex'),
      meowh.importState(meowh.sha256().update(content).exportState()).hexdigest(),
    ],
    empty: [
      meowh.hash('md5', Buffer.alloc(0)),
      ...meowh.hashMany('md5', [new ArrayBuffer(0)]),
      await meowh.hashAsync('md5', ''),
    ],
    pieces: meowh.sha256().update('é\ud83d').update('\ude00😀').update(Buffer.of(33)).hexdigest(),
    errors: [
      await codeOf(() => meowh.hashFile('md5', `${path}.missing`)),
      await codeOf(() => meowh.hashFile('md5', dirname(path))),
      await codeOf(() => meowh.hash('blake3', '', { key: 'short' })),
      await codeOf(() => meowh.hash('md5', gone)),
      await aborted,
      await codeOf(() => meowh.hashStream('md5', used)),
      await codeOf(() => meowh.hashStream('md5', cancelled)),
    ],
    capabilities: meowh.capabilities(),
    platform: process.platform,
    versions: process.versions,
  };
}

module.exports = probe;
if (process.env.PROBE_RESULT) {
  probe(resolve(dirname(process.env.PROBE_RESULT), 'sample é')).then((result) =>
    fs.writeFileSync(process.env.PROBE_RESULT, JSON.stringify(result)),
  );
}
