// meowh/aws: checksums in the form that the AWS SDK for JavaScript takes. It imports nothing of the SDK.
import '../host';
import { resolveName } from '../../core/algorithms/names';
import type { AnyName } from '../../core/algorithms/types';
import { type AnyHasher, createHash } from '../../core/hasher/create';
import type { Input, InputEncoding } from '../../core/input';

/** The SDK's interface of this name. */
export interface Checksum {
  readonly digestLength: number;
  update(chunk: Input, encoding?: InputEncoding): void;
  /** Gives the digest so far, and leaves the message open. */
  digest(): Promise<Uint8Array>;
  reset(): void;
}

/** With a key, as when the SDK signs a request, it computes the HMAC. */
export type ChecksumClass = new (key?: Input) => Checksum;

/**
 * Makes a class that the SDK takes for a checksum or a hash.
 *
 * @example new S3Client({ sha256: checksumClass('sha256') })
 */
export function checksumClass(algorithm: AnyName): ChecksumClass {
  const { size } = resolveName(algorithm);
  return class implements Checksum {
    readonly digestLength = size;
    readonly #hasher: AnyHasher;

    constructor(key?: Input) {
      this.#hasher =
        key === undefined ? createHash(algorithm) : createHash('hmac', { hash: algorithm, key });
    }

    update(chunk: Input, encoding?: InputEncoding): void {
      this.#hasher.update(chunk, encoding);
    }

    digest(): Promise<Uint8Array> {
      return new Promise((resolve) => resolve(this.#hasher.digest()));
    }

    reset(): void {
      this.#hasher.restart();
    }
  };
}

const [md5, sha1, sha256] = [checksumClass('md5'), checksumClass('sha1'), checksumClass('sha256')];

/**
 * A client's configuration that uses meowh for signing, and for every checksum that S3 has.
 *
 * @example new S3Client({ ...checksums, region })
 */
export const checksums = {
  md5,
  sha1,
  sha256,
  checksumAlgorithms: {
    CRC32: checksumClass('crc32'),
    CRC32C: checksumClass('crc32c'),
    CRC64NVME: checksumClass('crc64nvme'),
    MD5: md5,
    SHA1: sha1,
    SHA256: sha256,
    SHA512: checksumClass('sha512'),
    XXHASH3: checksumClass('xxh3'),
    XXHASH64: checksumClass('xxh64'),
    XXHASH128: checksumClass('xxh128'),
  },
};
