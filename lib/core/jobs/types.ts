import type { AlgorithmName, AlgorithmOptions, AnyName } from '../algorithms/types';
import type { Input, InputEncoding } from '../input';
import type { Encoded, Encoding, NumberEncoding } from '../output';

/** What `onProgress` is told. */
export interface Progress {
  /** The bytes hashed so far. */
  bytes: number;
  /** Undefined until the size is known. */
  total: number | undefined;
}

/** One name, or several to compute in one pass. */
export type Algorithms = AnyName | readonly (AlgorithmName | (string & NonNullable<unknown>))[];

/** No value has this type. Beside a type parameter, it makes an editor complete names in a list. */
export type SuggestedNames = readonly AlgorithmName[] & { readonly suggestionsOnly: never };

type NamesIn<A extends Algorithms> = A extends readonly string[] ? A[number] : A;

/** One digest, or a digest under each name. */
export type Digests<
  A extends Algorithms,
  E extends Encoding | NumberEncoding,
> = A extends readonly string[] ? Record<A[number], Encoded<E>> : Encoded<E>;

export type JobOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = AlgorithmOptions<NamesIn<A>> & {
  /** The default is hex. */
  encoding?: E | undefined;
  signal?: AbortSignal | undefined;
  /** Called about ten times a second, and once at the end. If it throws, the work fails. */
  onProgress?: ((progress: Progress) => void) | undefined;
};

/**
 * A digest as bytes, hex, base64, base64url, `sha256-BASE64`, `sha256:HEX`, or a checksum's number.
 * For a list of algorithms, it is one or more of those by name.
 */
export type Expected<A extends Algorithms = Algorithms> = A extends readonly string[]
  ? Partial<Record<A[number], Input | number | bigint>>
  : Input | number | bigint;

/** The options of `hashStream` and `hashAsync`. */
export type StreamOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = JobOptions<A, E> & {
  inputEncoding?: InputEncoding | undefined;
  /** The most threads that work on the message. The default is all. */
  concurrency?: number | undefined;
  /** The call fails unless the digest is this one. Undefined is an error. */
  expected?: Expected<A>;
};

/** The options of `createHashStream` and `HashTransformStream`. */
export type HashStreamOptions<
  A extends Algorithms = Algorithms,
  E extends Encoding | NumberEncoding = Encoding,
> = JobOptions<A, E> & {
  /** The stream fails instead of ending unless the digest is this one. Undefined is an error. */
  expected?: Expected<A>;
};
