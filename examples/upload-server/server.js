// Stores uploads under their SHA-256, and keeps only those that have the digests they claim to:
//   node examples/upload-server/server.js FOLDER [PORT]
//   curl -T file -H "Content-MD5: $(openssl md5 -binary file | base64)" http://127.0.0.1:8080/
//   curl -T file -H "Content-Digest: sha-256=:$(openssl sha256 -binary file | base64):" http://127.0.0.1:8080/
const { randomUUID } = require('node:crypto');
const { createWriteStream } = require('node:fs');
const { rename, rm } = require('node:fs/promises');
const { createServer } = require('node:http');
const { join } = require('node:path');
const { pipeline } = require('node:stream/promises');
const { createHashStream, digestsFromHeaders } = require('meowh');

/**
 * @param {import('node:http').IncomingMessage} request
 * @param {string} folder
 * @returns {Promise<[status: number, text: string]>}
 */
async function store(request, folder) {
  if (request.method !== 'PUT') return [405, 'Use PUT'];
  // The headers are the client's, so a fault in them is an answer, and never a crash.
  let expected;
  try {
    expected = digestsFromHeaders(request.headers);
  } catch (error) {
    return [400, /** @type {Error} */ (error).message];
  }
  const names = Object.keys(expected);
  if (names.length === 0) return [400, 'Send a digest, such as Content-Digest or Content-MD5'];
  const tap = createHashStream([...new Set(['sha256', ...names])], { expected });

  // The upload gets its real name only once it is verified, so no one can read a wrong one.
  const partial = join(folder, `${randomUUID()}.partial`);
  const file = createWriteStream(partial);
  const closed = new Promise((resolve) => file.once('close', () => resolve(undefined)));
  try {
    await pipeline(request, tap, file);
    await rename(partial, join(folder, tap.digest.sha256));
    return [201, `Stored ${tap.size} bytes as ${tap.digest.sha256}`];
  } catch (error) {
    await closed;
    await rm(partial, { force: true });
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code !== 'ERR_MEOWH_VERIFICATION_FAILED') throw error;
    return [400, message];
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
