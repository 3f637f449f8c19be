import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { nodeDigest, pattern, root, temporaryFolder } from '../support/common';
import { until } from '../support/files';

const folder = temporaryFolder();
const content = pattern(3_000_000);
const digest = nodeDigest('sha256', content);
let server, origin;

beforeAll(async () => {
  server = spawn(process.execPath, [
    join(root, 'examples/upload-server/server.js'),
    folder.path,
    '0',
  ]);
  origin = String(await once(server.stdout, 'data')).trim();
});
afterAll(() => server.kill());

const put = async (name, body, headers = {}) =>
  (await fetch(`${origin}/${name}`, { method: 'PUT', body, headers })).status;
const md5Of = (bytes) => ({
  'Content-MD5': Buffer.from(nodeDigest('md5', bytes), 'hex').toString('base64'),
});

const claim = { 'Content-Digest': `sha-256=:${Buffer.from(digest, 'hex').toString('base64')}:` };

test.each([
  ['missing', {}],
  ['malformed', { 'Content-MD5': '?' }],
  ['wrong', md5Of('other')],
  ['partly wrong', { ...claim, ...md5Of('other') }],
])('a %s digest gets status 400, and nothing is kept', async (_, headers) => {
  expect(await put('a', content.subarray(0, 9), headers)).toBe(400);
  expect(readdirSync(folder.path)).toEqual([]);
});

test('a broken upload leaves nothing behind', async () => {
  const upload = request(`${origin}/${digest}`, { method: 'PUT', headers: claim }).on(
    'error',
    () => {},
  );
  upload.write(content.subarray(0, 1000));
  await until(() => readdirSync(folder.path).length === 1);
  upload.destroy();
  await until(() => readdirSync(folder.path).length === 0);
  expect(server.exitCode).toBeNull();
});

test('the right digest is stored', async () => {
  expect([await put('a', content, claim), await put('a', content, md5Of(content))]).toEqual([
    201, 201,
  ]);
  expect(readFileSync(folder.at(digest)).equals(content)).toBe(true);
});
