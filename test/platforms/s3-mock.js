// A small S3 on loopback. It checks each signature and checksum with node:crypto and hash-wasm.
const { createHash, createHmac } = require('node:crypto');
const { once } = require('node:events');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { buffer } = require('node:stream/consumers');

const wasm = require(join(__dirname, 'tools/node_modules/hash-wasm'));

const CREDENTIALS = { accessKeyId: 'dummy', secretAccessKey: 'also a dummy' };
const byNode = (name) => (bytes) => createHash(name).update(bytes).digest('hex');
const CHECKSUMS = {
  crc32: (bytes) => wasm.crc32(bytes),
  crc32c: (bytes) => wasm.crc32(bytes, 0x82f63b78),
  crc64nvme: (bytes) => wasm.crc64(bytes, '9a6c9329ac4bc9b5'),
  md5: byNode('md5'),
  sha1: byNode('sha1'),
  sha256: byNode('sha256'),
  sha512: byNode('sha512'),
  xxhash3: (bytes) => wasm.xxhash3(bytes),
  xxhash64: (bytes) => wasm.xxhash64(bytes),
  xxhash128: (bytes) => wasm.xxhash128(bytes),
};
const headerOf = (name) => (name === 'md5' ? 'content-md5' : `x-amz-checksum-${name}`);
const checksumOf = async (name, bytes) =>
  Buffer.from(await CHECKSUMS[name](bytes), 'hex').toString('base64');

/** Signature Version 4. The tests' paths and queries need no escapes. */
function isSigned({ method, url, headers }) {
  const [, scope, names, signature] =
    /Credential=dummy\/(.+), SignedHeaders=(.+), Signature=(\w+)/.exec(headers.authorization);
  const [path, query = ''] = url.split('?');
  const pairs = [...new URLSearchParams(query)].map((pair) => pair.join('=')).sort();
  const fields = names.split(';').map((name) => `${name}:${headers[name]}\n`);
  const canonical = [
    method,
    path,
    pairs.join('&'),
    fields.join(''),
    names,
    headers['x-amz-content-sha256'],
  ];
  const text = [
    'AWS4-HMAC-SHA256',
    headers['x-amz-date'],
    scope,
    CHECKSUMS.sha256(canonical.join('\n')),
  ];
  const sign = (key, part) => createHmac('sha256', key).update(part).digest();
  const steps = [...scope.split('/'), text.join('\n')];
  return steps.reduce(sign, `AWS4${CREDENTIALS.secretAccessKey}`).toString('hex') === signature;
}

/** Takes an aws-chunked body apart. */
function unframe(framed) {
  const chunks = [];
  for (let at = 0; ;) {
    const start = framed.indexOf('\r\n', at) + 2;
    const size = parseInt(framed.toString('latin1', at, start), 16);
    if (size === 0)
      return [Buffer.concat(chunks), framed.toString('latin1', start).trim().split(':')];
    chunks.push(framed.subarray(start, start + size));
    at = start + size + 2;
  }
}

/** Returns the body, and the name of the checksum that it has passed. */
async function receive(request) {
  const { headers } = request;
  const raw = await buffer(request);
  if (!isSigned(request)) throw new Error('SignatureDoesNotMatch');
  const isFramed = headers['content-encoding'] === 'aws-chunked';
  if (!isFramed && headers['x-amz-content-sha256'] !== CHECKSUMS.sha256(raw))
    throw new Error('XAmzContentSHA256Mismatch');
  const [body, trailer] = isFramed ? unframe(raw) : [raw];
  const fields = trailer ? Object.fromEntries([trailer]) : headers;
  const name = Object.keys(CHECKSUMS).find((one) => fields[headerOf(one)]);
  if (name && fields[headerOf(name)] !== (await checksumOf(name, body)))
    throw new Error('BadDigest');
  return { body, name };
}

/** `objects` has the `parts` of each key. A part has its `body`, and the `name` of its checksum. */
async function startS3() {
  const objects = new Map();
  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://s3');
    const [key, received] = [pathname.split('/').at(-1), await receive(request)];
    const parts = objects.get(key) ?? [];
    objects.set(key, parts);
    if (request.method === 'PUT') {
      parts[(searchParams.get('partNumber') ?? 1) - 1] = received;
      return response.setHeader('etag', `"${CHECKSUMS.md5(received.body)}"`).end();
    }
    if (request.method === 'GET') {
      const [{ body, name, rot = body }] = parts;
      return response.setHeader(headerOf(name), await checksumOf(name, body)).end(rot);
    }
    if (searchParams.has('uploads')) return response.end('<Result><UploadId>1</UploadId></Result>');
    const joined = Buffer.from(parts.map(({ body }) => CHECKSUMS.md5(body)).join(''), 'hex');
    response.end(`<Result><ETag>"${CHECKSUMS.md5(joined)}-${parts.length}"</ETag></Result>`);
  }
  const server = createServer((request, response) =>
    answer(request, response).catch(({ message }) =>
      response.writeHead(400).end(`<Error><Code>${message}</Code></Error>`),
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const settings = {
    endpoint: `http://127.0.0.1:${server.address().port}`,
    credentials: CREDENTIALS,
    region: 'us-east-1',
    forcePathStyle: true,
    defaultsMode: 'standard',
    maxAttempts: 1,
  };
  return { objects, settings, close: () => server.close().closeAllConnections() };
}

module.exports = { CHECKSUMS, startS3 };
