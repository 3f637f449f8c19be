// Unpacks a vector file that is gzipped.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { codeOf } from '../core/errors';
import { ignore } from '../core/promises';
import { invalidVector } from './formats/format';
import { MAX_GZIP_RATIO, MAX_JSON_SIZE, overLimit } from './limits';

const MAGIC = Buffer.of(0x1f, 0x8b);
const SUFFIX = /\.gz$/i;

export function withoutGzipSuffix(name: string): string {
  return name.replace(SUFFIX, '');
}

function damaged(cause: string): Error {
  return invalidVector(`the gzip data is damaged or cut short: ${cause}`);
}

async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [packedSize, sizeWithoutPadding, size] = [0, 0, 0];
  async function* measured(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      let end = chunk.length;
      while (chunk[end - 1] === 0) end--;
      if (end !== 0) sizeWithoutPadding = packedSize + end;
      packedSize += chunk.length;
      yield chunk;
    }
  }
  const gunzip = createGunzip({ chunkSize: 65536 });
  const fed = pipeline(measured(), gunzip);
  fed.catch(ignore);
  try {
    for await (const piece of gunzip.iterator({ destroyOnReturn: false })) {
      size += (piece as Buffer).length;
      if (size > MAX_JSON_SIZE && size > MAX_GZIP_RATIO * gunzip.bytesWritten)
        throw overLimit(
          `the gzip data unpacks to more than ${MAX_JSON_SIZE} bytes, and to more than the limit of ${MAX_GZIP_RATIO} times its size`,
        );
      yield piece as Buffer;
    }
    await fed;
  } catch (thrown) {
    if (codeOf(thrown)?.startsWith('Z_')) throw damaged((thrown as Error).message);
    if (!codeOf(thrown)?.startsWith('ERR_STREAM_')) throw thrown;
  } finally {
    gunzip.destroy();
  }
  // zlib takes a zero after a member for padding, and silently drops whatever follows it.
  if (!gunzip.writableFinished || gunzip.bytesWritten < sizeWithoutPadding)
    throw damaged('other bytes follow the end of a member');
}

/** Reads just enough to tell whether the bytes are gzipped. `all` yields them from the start. */
async function sniff(
  source: AsyncIterable<Buffer>,
): Promise<{ isGzip: boolean; all: AsyncIterable<Buffer> }> {
  const chunks = source[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < MAGIC.length) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => chunks };
    } finally {
      await chunks.return?.();
    }
  }
  return { isGzip: MAGIC.equals(start.subarray(0, MAGIC.length)), all: all() };
}

/** The content decides whether a file is unpacked, as a pipe has no name to go by. */
export async function* unpacked(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { isGzip, all } = await sniff(source);
  yield* isGzip ? gunzipped(all) : all;
}

/** Damage can make vectors look like any other file, and only the checksum at the end tells. */
export async function refuseDamagedGzip(path: string | Buffer): Promise<void> {
  const source = createReadStream(path);
  const { isGzip, all } = await sniff(source);
  if (isGzip) return finished(Readable.from(gunzipped(all)).resume());
  source.destroy();
  if (SUFFIX.test(path.toString())) throw damaged('its header is missing');
}
