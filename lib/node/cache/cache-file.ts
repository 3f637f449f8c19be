// The file of a digest cache. docs/cache.md has its format.
import { constants, promises as fs, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { codeOf, error, invalidArgument } from '../../core/errors';
import { createHash } from '../../core/hasher/create';
import { ignore } from '../../core/promises';
import { pathFrom, realPath } from '../../text/byte-paths';
import { fromByteText, toByteText } from '../../text/byte-text';
import type { NativeCache } from '../addon';
import { identify } from '../files/paths';
import { CREATE, MAY_FSYNC, TEMPORARY_NAME, temporaryBeside } from '../files/replacing';
import type { DigestCache } from './types';

/** No text starts with the first byte, so a short one cannot pass for a cache that was cut. */
const MAGIC = '\x93meowh cache';
const VERSION = 1;
const HEAD_SIZE = MAGIC.length + 4;
const [CHECKSUM, CHECKSUM_SIZE] = ['xxh128', 16] as const;
/** Loading this much keeps the event loop for about a millisecond. */
const PIECE_SIZE = 512 * 1024;

function head(): Buffer {
  const bytes = Buffer.alloc(HEAD_SIZE, MAGIC, 'latin1');
  bytes.writeUInt32LE(VERSION, MAGIC.length);
  return bytes;
}

async function readAt(file: fs.FileHandle, position: number, room: Buffer): Promise<Buffer> {
  return room.subarray(0, (await file.read(room, 0, room.length, position)).bytesRead);
}

/** Returns whether the entries are whole, and match the checksum. */
async function loadEntries(file: fs.FileHandle, size: number, into: NativeCache): Promise<boolean> {
  const checksum = createHash(CHECKSUM).update(head());
  const end = size - CHECKSUM_SIZE;
  const room = Buffer.allocUnsafe(PIECE_SIZE);
  let position = HEAD_SIZE;
  while (position < end) {
    const piece = await readAt(file, position, room.subarray(0, end - position));
    const loaded = into.load(piece);
    if (loaded === 0) return false;
    checksum.update(piece.subarray(0, loaded));
    position += loaded;
  }
  return (await readAt(file, position, room)).equals(checksum.digest());
}

function* piecesToSave(cache: NativeCache): Generator<Buffer> {
  const checksum = createHash(CHECKSUM);
  const room = Buffer.allocUnsafe(PIECE_SIZE);
  cache.startSaving();
  for (let piece = head(); piece.length !== 0; piece = room.subarray(0, cache.saveMore(room))) {
    checksum.update(piece);
    yield piece;
  }
  yield checksum.digest();
}

function realPathIfAny(path: string): string | undefined {
  try {
    return realPath(path);
  } catch {
    return undefined;
  }
}

/** Unlike a real path, this needs no file at the end. Opening the path has shown that it has no loop. */
async function behindLinks(path: string): Promise<string> {
  const target = await fs.readlink(fromByteText(path), 'latin1').catch(ignore);
  if (target === undefined) return path;
  return behindLinks(isAbsolute(target) ? target : `${dirname(path)}/${target}`);
}

export class CacheFile {
  /** Byte text. It is absolute, so that a change of the working folder does not move the cache. */
  readonly #path: string;

  constructor(given: unknown) {
    const isPath =
      typeof given !== 'object' || ArrayBuffer.isView(given) || 'href' in Object(given);
    const path = toByteText((isPath && identify(given).path) || '');
    if (path === '')
      throw invalidArgument(
        'The path',
        given,
        'that of a file, or undefined for a cache in memory',
      );
    this.#path = pathFrom(toByteText(process.cwd()), path);
  }

  /** Loads the entries. If it says why they must not be used, some may have been loaded. */
  read(into: NativeCache): Promise<DigestCache['discarded']> {
    return this.#withOpen(async (file, { size }, start) => {
      if (start.equals(head()))
        return (await loadEntries(file, size, into)) ? undefined : 'damaged';
      const isNewer = start.length === HEAD_SIZE && start.readUInt32LE(MAGIC.length) > VERSION;
      return isNewer ? 'newer' : 'damaged';
    });
  }

  async write(cache: NativeCache): Promise<void> {
    // Another file may have taken the cache's place since it was read.
    const mode = await this.#withOpen((_, stats) => stats.mode & 0o777);
    const path = await behindLinks(this.#path);
    if (mode === undefined) await fs.mkdir(fromByteText(dirname(path)), { recursive: true });
    const temporary = temporaryBeside(path);
    const file = await fs.open(temporary, CREATE, mode);
    try {
      try {
        if (mode !== undefined) await fs.chmod(temporary, mode);
        for (const piece of piecesToSave(cache)) await file.writeFile(piece);
        if (MAY_FSYNC) await file.sync();
      } finally {
        await file.close();
      }
      await fs.rename(temporary, fromByteText(path));
    } catch (thrown) {
      await fs.unlink(temporary).catch(ignore);
      throw thrown;
    }
  }

  /** Returns a test for a path in byte text: whether it is this file, or the rest of a save. */
  ownFileTest(): (path: string, isLink: boolean) => boolean {
    const name = basename(realPathIfAny(this.#path) ?? this.#path);
    const isSame = (path: string): boolean =>
      realPathIfAny(path) === (realPathIfAny(this.#path) ?? '');
    return (path, isLink) =>
      (path.endsWith('.tmp') && TEMPORARY_NAME.test(path)) ||
      ((isLink || path.endsWith(name)) && isSame(path));
  }

  /** Does nothing if there is no file, and throws if there is one that is no cache. */
  async #withOpen<Value>(
    use: (file: fs.FileHandle, stats: Stats, start: Buffer) => Value | Promise<Value>,
  ): Promise<Value | undefined> {
    const path = fromByteText(this.#path);
    let file;
    try {
      // A FIFO must not keep this waiting.
      file = await fs.open(path, constants.O_RDONLY | constants.O_NONBLOCK);
    } catch (thrown) {
      if (codeOf(thrown) === 'ENOENT') return undefined;
      throw thrown;
    }
    try {
      const stats = await file.stat();
      const start = stats.isFile() && (await readAt(file, 0, Buffer.alloc(HEAD_SIZE)));
      // A cache may have been cut anywhere, even before its first byte.
      if (start && MAGIC.startsWith(start.toString('latin1', 0, MAGIC.length)))
        return await use(file, stats, start);
      const message = `'${path.toString()}' is not a digest cache, so it is left as it is`;
      throw Object.assign(error('ERR_MEOWH_INVALID_CACHE', message), { path: path.toString() });
    } finally {
      await file.close();
    }
  }
}
