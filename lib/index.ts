/// <reference types="node" preserve="true" />
import './node/host';

export * from './core/api';

export {
  HashFilter,
  type HashFilterOptions,
  HashVerificationFilter,
  type HashVerificationFilterOptions,
} from './node/filters';

export { createHashStream, type HashStream } from './node/streams/create-hash-stream';
export { hashFile, hashFileSync } from './node/files/hash-file';
export { hashFiles } from './node/files/hash-files';
export { hashDirectory } from './node/folders/hash-directory';
export type { DirectoryDigest, DirectoryEntry, DirectoryOptions } from './node/folders/types';
export { openDigestCache } from './node/cache/digest-cache';
export type { DigestCache, DigestCacheOptions } from './node/cache/types';
export { hashParts } from './node/files/hash-parts';
export type {
  FileOptions,
  FileResult,
  FilesOptions,
  FileSource,
  PartsOptions,
} from './node/jobs/types';

export type { LineStyle } from './text/checksum-line';
export type { ChecksumEntry, ListItem, ListRemark } from './lists/items';
export type { ListOptions, TextSource } from './lists/parse';
export type { CheckResult, VerifyOptions } from './lists/verify';
export { formatChecksumLine } from './lists/format';
export { parseChecksumList } from './lists/parse';
export { verifyChecksumList } from './lists/verify';
export { toJUnit } from './vectors/junit';
export { runVectors, selfTest } from './vectors/run';
export type { FileReport, VectorFailure, VectorReport } from './vectors/report';
export type { VectorOptions } from './vectors/run';
