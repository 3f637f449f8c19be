// Every kind of source, made by its real library from a list of chunks.
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import * as node from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { Minipass } from 'minipass';
import version2 from 'readable-stream-2';
import version3 from 'readable-stream-3';
import version4 from 'readable-stream-4';
import streamx from 'streamx';
import olderStreamx from 'streamx-2.12';

/** Writes the chunks as a careful writer does, starting in a later turn. */
function fedLater(stream, chunks) {
  let next = 0;
  const pump = () => {
    while (!stream.destroyed && !stream.destroying && next < chunks.length)
      if (stream.write(chunks[next++]) === false) return void stream.once('drain', pump);
    if (!stream.destroyed) stream.end();
  };
  setImmediate().then(pump);
  return stream;
}

function fedFirst(stream, chunks) {
  for (const chunk of chunks) stream.write(chunk);
  stream.end();
  return stream;
}

const ofNodeFamily = (name, { Readable, PassThrough }) => ({
  [`${name} Readable`]: (chunks, options) =>
    new Readable({
      ...options,
      read() {
        this.push(chunks.shift() ?? null);
      },
    }),
  [`${name} PassThrough, fed later`]: (chunks, options) =>
    fedLater(new PassThrough(options), chunks),
  [`${name} PassThrough, fed first`]: (chunks, options) =>
    fedFirst(new PassThrough(options), chunks),
});

async function httpResponse(chunks, options) {
  const server = createServer((_, response) => fedLater(response, chunks)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const request = get({ host: '127.0.0.1', port, agent: false }).on('error', () => {});
  const [response] = await once(request, 'response');
  server.close();
  return options.encoding ? response.setEncoding(options.encoding) : response;
}

/** Each takes chunks that are not empty, and options that may name an encoding. */
export const PUSHING = {
  ...ofNodeFamily('Node', node),
  ...ofNodeFamily('readable-stream 2', version2),
  ...ofNodeFamily('readable-stream 3', version3),
  ...ofNodeFamily('readable-stream 4', version4),
  'Node Readable.from': (chunks, options) => node.Readable.from(chunks, options),
  HTTP: httpResponse,
  'streamx Readable': (chunks, options) => streamx.Readable.from(chunks, options),
  'streamx 2.12': (chunks) => olderStreamx.Readable.from(chunks),
  'streamx PassThrough, fed later': (chunks, options) =>
    fedLater(new streamx.PassThrough(options), chunks),
  'minipass, fed later': (chunks, options) => fedLater(new Minipass(options), chunks),
  'minipass, fed first': (chunks, options) => fedFirst(new Minipass(options), chunks),
  'minipass, async': (chunks, options) =>
    fedLater(new Minipass({ ...options, async: true }), chunks),
};

export const webStream = (chunks) =>
  new ReadableStream({
    pull: (output) => (chunks.length ? output.enqueue(chunks.shift()) : output.close()),
  });

export const PULLED = {
  'web stream': webStream,
  'stream of a Blob': (chunks) => new Blob(chunks).stream(),
  Response: (chunks) => new Response(webStream(chunks)),
  Request: (chunks) =>
    new Request('http://127.0.0.1/', { method: 'PUT', body: Buffer.concat(chunks) }),
  Blob: (chunks) => new Blob(chunks),
  generator: (chunks) => chunks.values(),
  async *'async generator'(chunks) {
    yield* chunks;
  },
};
