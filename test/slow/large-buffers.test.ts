// Before Node 22, an ArrayBuffer may be larger than any Uint8Array.
import * as fs from 'node:fs';
import { freemem } from 'node:os';
import { runScript, temporaryFolder } from '../support/common';
import { sparseFile } from '../support/files';

const folder = temporaryFolder();
const SIZE = 2 ** 32 + 8;
// Its pages are only read, so they take no memory; but the system must be willing to promise them.
const possible = freemem() > SIZE && !process.env.ASAN_OPTIONS ? test : test.skip;

possible('an ArrayBuffer over 4 GiB is hashed whole', () => {
  const [expected, ...digests] = runScript(`
    const memory = new ArrayBuffer(${SIZE});
    new DataView(memory).setUint8(${SIZE - 1}, 1);
    const peer = require('node:crypto').createHash('sha1');
    for (let at = 0; at < ${SIZE}; at += 2 ** 30) peer.update(new Uint8Array(memory, at, Math.min(2 ** 30, ${SIZE} - at)));
    const later = meowh.hashAsync('sha1', memory);
    return [peer.digest('hex'), meowh.hash('sha1', memory), meowh.sha1().update(new Float64Array(memory)).hexdigest(), await later];`);
  expect(digests).toEqual([expected, expected, expected]);
});

(fs.openAsBlob ? test : test.skip)(
  'fs.openAsBlob of a file over 4 GiB, whose size may wrap',
  () => {
    const path = sparseFile(folder, 'large', SIZE);
    const [peer, alone, withMeow, meowOfFile] = runScript(`
    const path = ${JSON.stringify(path)};
    const peer = require('node:crypto').createHash('sha1');
    for await (const chunk of fs.createReadStream(path, { highWaterMark: 2 ** 22 })) peer.update(chunk);
    const blob = await fs.openAsBlob(path);
    return [peer.digest('hex'), await meowh.hashStream('sha1', blob), await meowh.hashStream(['sha1', 'meow'], blob), await meowh.hashFile('meow', path)];`);
    expect([alone, withMeow]).toEqual([peer, { sha1: peer, meow: meowOfFile }]);
  },
);
