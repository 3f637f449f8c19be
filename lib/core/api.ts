// What both meowh and meowh/web export.
export type { KernelInfo, Security, Sizes } from './backend';
export type { AlgorithmName, AlgorithmOptions, AnyName, OptionName } from './algorithms/types';
export { type AlgorithmInfo, algorithms, type Capabilities, capabilities } from './capabilities';
export { hashAsync, hashStream } from './streams/hash-stream';
export type { StreamSource } from './streams/sources';
export { HashTransformStream } from './hash-transform-stream';
export type { CodedError, ErrorCode } from './errors';
export type { MeowhError } from './meowh-error';
export type { VerificationError } from './expected';
export { type Checksum, combineChecksums } from './combine-checksums';
export { hash, type HashOptions } from './hash';
export { hashMany } from './hash-many';
export { hashParts, type StreamPartsOptions } from './parts/hash-parts';
export type { Parts } from './parts/types';
export { digestsFromHeaders, type HttpHeaders } from './http/headers';
export { hashRecords, type RecordsOptions } from './hash-records';
export { hashTuple, type TupleOptions } from './hash-tuple';
export type { Binary, Input, InputEncoding } from './input';
export type { Encoded, Encoding, NumberEncoding } from './output';
export { allocAligned } from './meow/aligned';
export {
  type ElementBits,
  MeowDigest,
  type MeowDigestClone,
  type MeowElement,
} from './meow/digest';
export type { ElementType } from './meow/elements';
export {
  meow5ExpandSeed,
  meowHash,
  type MeowOptions,
  type MeowSeed,
  type MeowWidth,
} from './meow/meow-hash';
export { type AnyHasher, createHash, type HasherOf, importState } from './hasher/create';
export * from './hasher/factories';
export type { Factory } from './hasher/factory';
export { hmac, kt128 } from './hasher/other-factories';
export { IVRequirement, type Keying, type KeyParameters } from './hasher/keying';
export { createHasher, type Provider } from './hasher/custom';
export type { Squeezing } from './hasher/squeezing';
export type { Hasher } from './hasher/hasher';
export type {
  Algorithms,
  Digests,
  Expected,
  HashStreamOptions,
  Progress,
  StreamOptions,
} from './jobs/types';
