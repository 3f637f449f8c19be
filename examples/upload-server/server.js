// Stores uploads, and keeps only those whose SHA-256 is the one that their URL names:
//   node examples/upload-server/server.js FOLDER [PORT]
//   curl -T file http://127.0.0.1:8080/$(meowsum -a sha256 file | cut -c1-64)
const { randomUUID } = require('node:crypto');
const { createWriteStream } = require('node:fs');
const { rename, rm } = require('node:fs/promises');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { pipeline } = require('node:stream/promises');
const { HashVerificationFilter, sha256 } = require('meowh');

/**
 * @param {import('node:http').IncomingMessage} request
 * @param {string} folder
 * @returns {Promise<[status: number, text: string]>}
 */
async function store(request, folder) {
  const expected = /^\/([0-9a-f]{64})$/.exec(request.url ?? '')?.[1];
  if (request.method !== 'PUT' || !expected) return [400, 'Use PUT /<SHA-256 in hex>'];

  // The upload gets its real name only once it is verified, so no one can read a wrong one.
  const partial = join(folder, `${randomUUID()}.partial`);
  const file = createWriteStream(partial);
  const closed = new Promise((resolve) => file.once('close', () => resolve(undefined)));
  try {
    await pipeline(
      request,
      new HashVerificationFilter(sha256(), { expected, putMessage: true }),
      file,
    );
    await rename(partial, join(folder, expected));
    return [201, 'Stored'];
  } catch (error) {
    await closed;
    await rm(partial, { force: true });
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'ERR_MEOWH_VERIFICATION_FAILED')
      throw error;
    return [422, 'The upload does not have that SHA-256'];
  }
}

const [folder = '.', port = '8080'] = process.argv.slice(2);
const server = createServer((request, response) => {
  store(request, folder).then(
    ([status, text]) => response.writeHead(status).end(`${text}\n`),
    () => response.writeHead(500).end('The upload failed\n'),
  );
});
server.listen(Number(port), '127.0.0.1', () => {
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`http://127.0.0.1:${address.port}`);
});
