// Which options each algorithm has, for the compiler. A test holds this to the native registry.
import type { Input } from '../input';

type Blake2Options = 'key' | 'salt' | 'personalization';
type SkeinOptions = 'key' | 'personalization' | 'nonce';

export interface OptionNamesByAlgorithm {
  blake: 'bits' | 'salt';
  blake2b: 'bits' | Blake2Options;
  blake2s: 'bits' | Blake2Options;
  blake2xb: 'bits' | Blake2Options;
  blake2xb_xof: 'length' | Blake2Options;
  blake2xs: 'bits' | Blake2Options;
  blake2xs_xof: 'length' | Blake2Options;
  blake3: 'length' | 'key';
  cshake128: 'length' | 'functionName' | 'customization';
  cshake256: 'length' | 'functionName' | 'customization';
  groestl: 'bits';
  hmac: 'hash' | 'key';
  jh: 'bits';
  k12: 'length' | 'customization';
  keccak: 'bits';
  kmac128: 'bits' | 'key' | 'customization';
  kmac128_xof: 'length' | 'key' | 'customization';
  kmac256: 'bits' | 'key' | 'customization';
  kmac256_xof: 'length' | 'key' | 'customization';
  kt256: 'length' | 'customization';
  kupyna: 'bits';
  m14: 'length' | 'customization';
  md5: never;
  meow: 'seed' | 'totalLength';
  meow5: 'seed';
  panama: never;
  panama_be: never;
  poly1305_aes: 'key' | 'nonce';
  ripemd160: never;
  sha1: never;
  sha224: never;
  sha256: never;
  sha3: 'bits';
  sha384: never;
  sha512: 'bits';
  shake128: 'length';
  shake256: 'length';
  siphash: 'bits' | 'key' | 'rounds';
  skein1024: 'bits' | SkeinOptions;
  skein1024_xof: 'length' | SkeinOptions;
  skein256: 'bits' | SkeinOptions;
  skein256_xof: 'length' | SkeinOptions;
  skein512: 'bits' | SkeinOptions;
  skein512_xof: 'length' | SkeinOptions;
  sm3: never;
  streebog: 'bits';
  tiger: never;
  tiger2: never;
  whirlpool: never;
}

export type AlgorithmName = keyof OptionNamesByAlgorithm;
export type OptionName = OptionNamesByAlgorithm[AlgorithmName];

/** Any spelling. The union keeps an editor's completions. */
export type AnyName = AlgorithmName | (string & NonNullable<unknown>);

type Squash<Text extends string> = Text extends `${infer A}_${infer B}`
  ? Squash<`${A}${B}`>
  : Text extends `${infer A}-${infer B}`
    ? Squash<`${A}${B}`>
    : Text extends `${infer A}/${infer B}`
      ? Squash<`${A}${B}`>
      : Text;

type BySquashedName = { [Name in AlgorithmName as Squash<Name>]: Name } & {
  kt128: 'k12';
  rmd160: 'ripemd160';
  gost12: 'streebog';
};

type WithSize<Text> = {
  [Stem in keyof BySquashedName]: Text extends `${Stem}${bigint}`
    ? Text extends `blake${224 | 256 | 384 | 512}`
      ? 'blake'
      : Stem extends 'blake'
        ? never
        : BySquashedName[Stem]
    : never;
}[keyof BySquashedName];

type Lookup<Text> = Text extends keyof BySquashedName
  ? BySquashedName[Text]
  : Text extends `hmac${string}`
    ? 'hmac'
    : [WithSize<Text>] extends [never]
      ? AlgorithmName
      : WithSize<Text>;

/** The algorithm that a spelling means; every algorithm, where only run time can tell. */
export type AlgorithmOf<Name extends string> = Extract<
  string extends Name ? AlgorithmName : Lookup<Squash<Lowercase<Name>>>,
  AlgorithmName
>;

export type OptionNamesOf<Name extends string> = OptionNamesByAlgorithm[AlgorithmOf<Name>];

export type BitsOf<Algorithm extends AlgorithmName> = Algorithm extends 'sha3' | 'keccak' | 'blake'
  ? 224 | 256 | 384 | 512
  : Algorithm extends 'kupyna' | 'streebog'
    ? 256 | 512
    : Algorithm extends 'siphash'
      ? 64 | 128
      : number;

export interface OptionValues<Algorithm extends AlgorithmName = AlgorithmName> {
  /** The digest size. */
  bits: BitsOf<Algorithm>;
  /** The bytes of output that an XOF gives as its digest. */
  length: number;
  key: Input;
  salt: Input;
  personalization: Input;
  nonce: Input;
  customization: Input;
  functionName: Input;
  /** For `meow`, an integer of 64 bits; for `meow5`, 128 bytes. */
  seed: Algorithm extends 'meow' ? bigint | number : Input;
  /** The hash inside `hmac`. */
  hash: AnyName;
  /** 2 for SipHash-2-4, 4 for SipHash-4-8. */
  rounds: 2 | 4;
  /** The message's length in bytes, which a `meow` hasher needs first. */
  totalLength: number;
}

/** The options of an algorithm. Those that it lacks are `never`, so that they cannot slip through. */
export type AlgorithmOptions<Name extends string = string> = {
  [Option in OptionName]?: Option extends OptionNamesOf<Name>
    ? OptionValues<AlgorithmOf<Name>>[Option] | undefined
    : never;
} & {
  /** Runs this kernel instead of the best one. `algorithms()` lists them. */
  kernel?: string | undefined;
};
