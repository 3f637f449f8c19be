// Work on files that several sections measure, and node:crypto's ways of doing it.
import * as crypto from 'node:crypto';
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { hashFiles, hashParts } from 'meowh';
import { largeFile } from './fixtures';
import { KIB, MIB, scaled } from './sizes';

export const PART_SIZE = scaled(8 * MIB);

const piece = Buffer.alloc(Math.min(256 * KIB, PART_SIZE));

export function readPieces(path: string, use: (piece: Buffer) => void): void {
  const descriptor = openSync(path, 'r');
  for (let size; (size = readSync(descriptor, piece)) !== 0;) use(piece.subarray(0, size));
  closeSync(descriptor);
}

export function readIntoNode(name: string, path: string): string {
  const hasher = crypto.createHash(name);
  readPieces(path, (bytes) => hasher.update(bytes));
  return hasher.digest('hex');
}

/** The file must be a whole number of parts. */
export function readPartsIntoNode(name: string, path: string): string[] {
  const digests: string[] = [];
  let [hasher, filled] = [crypto.createHash(name), 0];
  readPieces(path, (bytes) => {
    hasher.update(bytes);
    if ((filled += bytes.length) < PART_SIZE) return;
    digests.push(hasher.digest('hex'));
    [hasher, filled] = [crypto.createHash(name), 0];
  });
  return digests;
}

export async function pipeIntoNode(name: string, path: string): Promise<string> {
  const hasher = crypto.createHash(name);
  await pipeline(createReadStream(path), hasher);
  return hasher.digest('hex');
}

export async function hashEveryFile(
  name: string,
  paths: string[],
  keep = true,
): Promise<unknown[]> {
  const digests = [];
  for await (const { digest, error } of hashFiles(name, paths)) {
    if (error) throw error;
    if (keep) digests.push(digest);
  }
  return digests;
}

export async function hashLargeFileInParts(name: string): Promise<unknown[]> {
  return (await hashParts(name, largeFile(), { partSize: PART_SIZE })).parts;
}
