// Crypto++'s two hash filters, as Transform streams.
import type { TransformCallback } from 'node:stream';
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  type RawOptions,
  refuseUnknownOptions,
  toOptions,
} from '../core/checks';
import { error, invalidArgument, typeError } from '../core/errors';
import { matchesAny, mismatchError, readExpected } from '../core/expected';
import { engineOf } from '../core/hasher/engine';
import { Hasher } from '../core/hasher/hasher';
import type { Input } from '../core/input';
import { checkEncoding, encode, type Encoding } from '../core/output';
import { holdingBack } from '../core/streams/tap';
import { LazyTransform, UNDO_DECODING } from './guarded-transform';

/** The options of `HashFilter`. */
export interface HashFilterOptions {
  /** Passes the message on before its digest. */
  putMessage?: boolean | undefined;
  /** Uses only this many bytes of the digest. */
  truncatedDigestSize?: number | undefined;
  /** The default is raw bytes. */
  encoding?: Encoding | undefined;
}

/** The options of `HashVerificationFilter`. */
export interface HashVerificationFilterOptions {
  /** The digest, in any spelling. Only where this key is absent is it taken from the stream. */
  expected?: Input | undefined;
  /** Where the stream carries the raw digest. The default is 'start'. */
  digestAt?: 'start' | 'end' | undefined;
  /** Passes the message on, without its digest. The last byte waits for the verdict. */
  putMessage?: boolean | undefined;
  truncatedDigestSize?: number | undefined;
}

function readCommon(
  owner: string,
  hasher: unknown,
  options: RawOptions,
  known: string[],
): { size: number; putMessage: boolean } {
  if (!(hasher instanceof Hasher))
    throw invalidArgument('The hasher', hasher, 'one from createHash, createHasher or a factory');
  refuseUnknownOptions(owner, options, ['putMessage', 'truncatedDigestSize', ...known]);
  const size = options['truncatedDigestSize'] ?? hasher.digestSize;
  return {
    size: checkInteger('truncatedDigestSize', size, 1, hasher.digestSize, 'ERR_MEOWH_INVALID_SIZE'),
    putMessage: checkBoolean('putMessage', options['putMessage']),
  };
}

/** A throw inside a stream's step would be an uncaught exception rather than the pipeline's error. */
function settle(callback: TransformCallback, step: () => unknown): void {
  let output;
  try {
    output = step();
  } catch (thrown) {
    callback(thrown as Error);
    return;
  }
  callback(null, output);
}

/** Emits the digest of what is written to it. */
export class HashFilter extends LazyTransform {
  constructor(hasher: Hasher, options?: Encoding | HashFilterOptions) {
    const given = toOptions(options);
    const { size, putMessage } = readCommon('HashFilter', hasher, given, ['encoding']);
    const encoding = checkEncoding(given['encoding'], 'buffer', engineOf(hasher).name, size);
    if (encoding === 'number' || encoding === 'bigint')
      throw typeError(
        'ERR_MEOWH_INVALID_ENCODING',
        `A stream carries text or bytes, not a ${encoding}`,
      );
    super({
      ...UNDO_DECODING,
      transform: (chunk: Buffer, _encoding, callback) =>
        settle(callback, () => {
          hasher.update(chunk);
          return putMessage ? chunk : undefined;
        }),
      flush: (callback) => settle(callback, () => hasher.truncatedFinal(size, encoding)),
    });
  }
}

/** Separates a stream into its message and the digest at one of its ends. */
class DigestSplitter {
  digest = Buffer.alloc(0);

  constructor(
    private readonly size: number,
    private readonly position: 'start' | 'end',
  ) {}

  /** Returns the bytes that are now known to be message. */
  take(chunk: Buffer): Buffer {
    if (this.position === 'start' && this.digest.length === this.size) return chunk;
    const joined = Buffer.concat([this.digest, chunk]);
    const cut = this.position === 'start' ? this.size : Math.max(joined.length - this.size, 0);
    const [front, back] = [joined.subarray(0, cut), joined.subarray(cut)];
    this.digest = this.position === 'start' ? front : back;
    return this.position === 'start' ? back : front;
  }
}

/** Fails its pipeline, with ERR_MEOWH_VERIFICATION_FAILED, unless the message has the digest. */
export class HashVerificationFilter extends LazyTransform {
  /** True once the whole message has been found to match. */
  verified = false;

  constructor(hasher: Hasher, options?: HashVerificationFilterOptions) {
    const given = toOptions(options);
    const { size, putMessage } = readCommon('HashVerificationFilter', hasher, given, [
      'expected',
      'digestAt',
    ]);
    const { expected, digestAt } = given;
    const { algorithmName: algorithm } = hasher;
    // An undefined digest, as from a missing header, must not let the sender supply one of its own.
    const allowed =
      'expected' in given
        ? readExpected(expected, 'expected', { algorithmName: algorithm, digestSize: size })
        : undefined;
    if (allowed && digestAt !== undefined) {
      throw typeError(
        'ERR_MEOWH_INVALID_OPTION',
        'expected and digestAt both say where the digest is; give only one',
      );
    }
    const splitter = new DigestSplitter(
      allowed ? 0 : size,
      checkChoice('digestAt', digestAt ?? 'start', ['start', 'end'] as const),
    );
    const release = putMessage ? holdingBack() : undefined;
    super({
      ...UNDO_DECODING,
      transform: (chunk: Buffer, _encoding, callback) =>
        settle(callback, () => {
          const message = splitter.take(chunk);
          hasher.update(message);
          return release?.(message);
        }),
      flush: (callback) =>
        settle(callback, () => {
          if (!allowed && splitter.digest.length !== size) {
            throw error(
              'ERR_MEOWH_VERIFICATION_FAILED',
              `The stream ended before its digest of ${size} bytes`,
            );
          }
          const digest = hasher.truncatedFinal(size);
          this.verified = matchesAny(allowed ?? [splitter.digest], digest);
          if (this.verified) return release?.();
          throw mismatchError({
            what: 'The stream',
            algorithm,
            expected: expected ?? encode(splitter.digest, 'hex'),
            allowed: allowed ?? [splitter.digest],
            found: engineOf(hasher).keyed ? undefined : { digest, result: encode(digest, 'hex') },
          });
        }),
    });
  }
}
