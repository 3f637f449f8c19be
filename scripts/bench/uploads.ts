// A real HTTP server in this process, and a second process that uploads to it.
import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { createHashStream, hashStream } from 'meowh';
import { lazy } from './fixtures';
import { KIB, MIB, scaled } from './sizes';

export interface Load {
  count: number;
  atOnce: number;
  size: number;
  /** Each upload stops halfway, for good. */
  stalls?: boolean;
}
export type Order = Load & { path: string };

export const MANY_UPLOADS: Load = { count: 32, atOnce: 32, size: scaled(8 * MIB) };
export const LONE_UPLOADS: Load = { ...MANY_UPLOADS, atOnce: 1 };
export const SMALL_BODIES: Load = { count: scaled(10_000), atOnce: 1, size: 2 * KIB };

const sink = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() });

function hashEachChunk(name: string, request: IncomingMessage): () => string {
  const hasher = createHash(name);
  request.on('data', (chunk: Buffer) => hasher.update(chunk));
  return () => hasher.digest('hex');
}

/** Ways that store the body, and then two that only hash it. */
const WAYS = {
  async tap(name: string, request: IncomingMessage): Promise<string> {
    const tap = createHashStream(name);
    await pipeline(request, tap, sink());
    return tap.digest;
  },
  async nodeTap(name: string, request: IncomingMessage): Promise<string> {
    const digest = hashEachChunk(name, request);
    await pipeline(request, sink());
    return digest();
  },
  async noHash(_name: string, request: IncomingMessage): Promise<string> {
    await pipeline(request, new PassThrough(), sink());
    return '';
  },
  alone: (name: string, request: IncomingMessage): Promise<string> => hashStream(name, request),
  async nodeAlone(name: string, request: IncomingMessage): Promise<string> {
    const digest = hashEachChunk(name, request);
    await finished(request);
    return digest();
  },
};
export type Way = keyof typeof WAYS;

/** Neither end keeps the process alive between two orders. */
const ends = lazy(async () => {
  const server = createServer((request, response) => {
    const [, way, name = ''] = (request.url ?? '').split('/');
    WAYS[way as Way](name, request).then(
      (digest) => response.end(digest),
      (failure) => response.end(String(failure)),
    );
  });
  server.on('connection', (socket) => socket.unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const uploader = fork(join(__dirname, 'uploader.mjs'), { execArgv: [] });
  uploader.unref();
  return { uploader, port: (server.address() as AddressInfo).port };
});

/** Gives the digests that the server has answered with. */
export async function upload(way: Way, name: string, load: Load): Promise<string[]> {
  const { uploader, port } = await ends();
  uploader.channel?.ref();
  uploader.send({ ...load, port, path: `/${way}/${name}` });
  const [answers] = (await once(uploader, 'message')) as [string[]];
  uploader.channel?.unref();
  return answers;
}
