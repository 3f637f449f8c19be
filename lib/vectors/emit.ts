// Writes JSONL vectors at an algorithm's block edges, where implementations tend to go wrong.
import type { ByteOption } from '../core/algorithms/generated';
import { type Named, resolveName } from '../core/algorithms/names';
import type { RawOptions } from '../core/checks';
import { hash } from '../core/hash';
import { hashTuple } from '../core/hash-tuple';
import { createHash } from '../core/hasher/create';
import { PATTERN_PERIOD } from './case';

/** Padding takes one byte, and a length of 8, 16 or 32 more, so each of those has an edge of its own. */
const OFFSETS = [-33, -32, -17, -16, -9, -8, -2, -1, 0, 1];
/** BLAKE3 and the tree hashes over Keccak start a new chunk at these lengths. */
const CHUNK_EDGES = [1024, 8192];

function lengthsAround(blockSize: number): number[] {
  const lengths = [
    ...[0, 1, 2, 3],
    ...[1, 2].flatMap((blocks) => OFFSETS.map((offset) => blocks * blockSize + offset)),
    ...[3, 4, 8, 16]
      .map((blocks) => blocks * blockSize)
      .concat(CHUNK_EDGES)
      .flatMap((edge) => [edge - 1, edge, edge + 1]),
  ];
  return [...new Set(lengths)].filter((length) => length >= 0).sort((a, b) => a - b);
}

/** A key or a nonce that the algorithm needs, and that was not given, is the bytes 0, 1, 2 and so on. */
function withRequired({ algorithm }: Named, given: RawOptions): RawOptions {
  const options = { ...given };
  for (const name of Object.keys(algorithm.lengths) as ByteOption[]) {
    const { required = false, usual = 0 } = algorithm.lengths[name] ?? {};
    const isWanted = required || (name === 'key' && algorithm.mac);
    if (isWanted) options[name] ??= Buffer.alloc(usual || 32, PATTERN_PERIOD);
  }
  return options;
}

function toField(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return Buffer.isBuffer(value) ? value.toString('hex') : value;
}

/** Yields lines without their endings. */
export function* emitVectors(algorithm: string, given: RawOptions): Generator<string> {
  const named = resolveName(algorithm);
  const { takesItems, fixedBlockSize } = named.algorithm;
  const options = withRequired(named, given);
  const fields = Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, toField(value)]),
  );
  const blockSize = fixedBlockSize || createHash(algorithm, options).blockSize;
  for (const length of lengthsAround(blockSize)) {
    const message = Buffer.alloc(length, PATTERN_PERIOD);
    const input = message.toString('hex');
    const answered = takesItems
      ? { items: [input], digest: hashTuple(algorithm, [message], options) }
      : { input, digest: hash(algorithm, message, options) };
    yield JSON.stringify({ algorithm, ...fields, ...answered });
  }
}
