// The WebAssembly module as the core's back end.
import { configure, forOneMessage } from '../core/algorithms/spec';
import type { Backend, Message, Spec, Target } from '../core/backend';
import { piecesOf, sizeOf, type View } from '../core/input';
import {
  GROUP_SIZE,
  hashInGroups,
  hashInPieces,
  type RawBackend,
  updateInPieces,
} from './in-pieces';
import { type Machine, PIECE_SIZE, type Roles } from './machine';

const ROLES: Record<keyof RawBackend, Roles> = {
  algorithmNames: {},
  allowsBits: {},
  checkMessageCount: {},
  clearParameters: {},
  cloneHasher: {},
  combineChecksums: { output: 4 },
  configure: {},
  createHasher: {},
  describeAlgorithm: {},
  describeCpu: {},
  describeHasher: {},
  describeLimits: {},
  digest: { output: 1 },
  equalBytes: {},
  exportState: { output: 1 },
  hash: { message: 0, output: 1 },
  hashBits: { message: 0, output: 1 },
  hashJoined: { output: 0, message: 2 },
  hashMany: { output: 0 },
  hashOnCores: { output: 0, message: 2 },
  hashPlain: { message: 0, output: 1 },
  hashRecords: { output: 0, message: 2 },
  hashToHex: { message: 0 },
  hashToNumber: { message: 0 },
  hashTuple: { output: 1 },
  hashUnderKey: { message: 0, output: 1 },
  importState: {},
  meow: { message: 0 },
  meow5ExpandSeed: { output: 1 },
  meowKernel: {},
  meowWith: { message: 0 },
  pageOffset: {},
  refuseBits: {},
  releaseHasher: {},
  replaceHasher: {},
  restart: {},
  squeeze: { output: 1 },
  sweepHashers: {},
  update: { message: 1 },
  updateInLanes: {},
  wipeKeyTraces: {},
};

const AS_HEX = 0;
const PAGE_SIZE = 4096;

function isLarge(message: Message): message is View {
  return typeof message !== 'string' && sizeOf(message) > PIECE_SIZE;
}

export function backendOn(machine: Machine): Backend {
  const raw = machine.functions(ROLES) as unknown as RawBackend;
  const hashLarge = (message: View, target: Target, spec: Spec): string | undefined =>
    hashInPieces(raw, message, target, forOneMessage(spec, sizeOf(message), false));
  const meowLarge = (message: View, seed: bigint): string =>
    hashLarge(message, AS_HEX, configure('meow', { seed }).spec) as string;
  const hash: Backend['hash'] = (message, target, ...spec) =>
    isLarge(message) ? hashLarge(message, target, spec) : raw.hash(message, target, ...spec);

  return {
    ...raw,
    hash,
    hashOnCores: (output, _threads, message, ...spec) => void hash(message, output, ...spec),
    hashPlain: (message, target, algorithm, size) =>
      isLarge(message)
        ? hashLarge(message, target, [algorithm, size])
        : raw.hashPlain(message, target, algorithm, size),
    hashToHex: (message, algorithm, size) =>
      isLarge(message)
        ? (hashLarge(message, AS_HEX, [algorithm, size]) as string)
        : raw.hashToHex(message, algorithm, size),
    hashToNumber: (message, algorithm, size) =>
      isLarge(message)
        ? Number(`0x0${hashLarge(message, AS_HEX, [algorithm, size]) as string}`)
        : raw.hashToNumber(message, algorithm, size),
    meow: (message) => (isLarge(message) ? meowLarge(message, 0n) : raw.meow(message)),
    meowWith: (message, width, seed) =>
      isLarge(message) ? meowLarge(message, seed) : raw.meowWith(message, width, seed),
    update: (handle, message) =>
      isLarge(message) ? updateInPieces(raw, handle, message) : raw.update(handle, message),
    hashMany(output, _threads, messages, ...spec) {
      if (messages.length === 0) raw.hashMany(output, 1, messages, ...spec);
      else hashInGroups(raw, output, messages, spec);
    },
    hashRecords(output, _threads, records, recordSize, ...spec) {
      const total = sizeOf(records);
      if (total <= GROUP_SIZE) return raw.hashRecords(output, 1, records, recordSize, ...spec);
      const count = Math.floor(GROUP_SIZE / recordSize);
      if (count === 0) return hashInGroups(raw, output, piecesOf(records, recordSize), spec);
      let at = 0;
      for (const group of piecesOf(records, count * recordSize))
        raw.hashRecords(
          output.subarray(at, (at += count * spec[1])),
          1,
          group,
          recordSize,
          ...spec,
        );
    },
    // The module hashes a copy, so only the place within the caller's own buffer can matter.
    pageOffset: (bytes) => bytes.byteOffset % PAGE_SIZE,
  };
}
