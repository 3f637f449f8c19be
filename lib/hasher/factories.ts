// One factory for each algorithm, in digestpp's manner: blake2b(256).setKey(key).
import type {
  AlgorithmName,
  AlgorithmOptions,
  AnyName,
  BitsOf,
  OptionNamesByAlgorithm,
} from '../algorithms/types';
import type { Input } from '../input';
import { createHash, type HasherOf } from './create';

type Size<Name extends AlgorithmName> = 'bits' extends OptionNamesByAlgorithm[Name]
  ? BitsOf<Name>
  : never;

/** Takes the algorithm's options, or just its size in bits where it has a choice. */
export type Factory<Name extends AlgorithmName> = (
  bitsOrOptions?: Size<Name> | AlgorithmOptions<Name>,
) => HasherOf<Name>;

function factory<Name extends AlgorithmName>(name: Name): Factory<Name> {
  return (given) =>
    createHash(
      name,
      (typeof given === 'number' ? { bits: given } : given) as AlgorithmOptions<Name>,
    );
}

export const blake = factory('blake');
export const blake2b = factory('blake2b');
export const blake2s = factory('blake2s');
export const blake2xb = factory('blake2xb');
export const blake2xbXof = factory('blake2xb_xof');
export const blake2xs = factory('blake2xs');
export const blake2xsXof = factory('blake2xs_xof');
export const blake3 = factory('blake3');
export const cshake128 = factory('cshake128');
export const cshake256 = factory('cshake256');
export const groestl = factory('groestl');
export const jh = factory('jh');
export const k12 = factory('k12');
export const kt128 = k12;
export const keccak = factory('keccak');
export const kmac128 = factory('kmac128');
export const kmac128Xof = factory('kmac128_xof');
export const kmac256 = factory('kmac256');
export const kmac256Xof = factory('kmac256_xof');
export const kt256 = factory('kt256');
export const kupyna = factory('kupyna');
export const m14 = factory('m14');
export const md5 = factory('md5');
export const meow = factory('meow');
export const meow5 = factory('meow5');
export const panama = factory('panama');
export const panamaBe = factory('panama_be');
export const poly1305Aes = factory('poly1305_aes');
export const ripemd160 = factory('ripemd160');
export const sha1 = factory('sha1');
export const sha224 = factory('sha224');
export const sha256 = factory('sha256');
export const sha3 = factory('sha3');
export const sha384 = factory('sha384');
export const sha512 = factory('sha512');
export const shake128 = factory('shake128');
export const shake256 = factory('shake256');
export const siphash = factory('siphash');
export const skein1024 = factory('skein1024');
export const skein1024Xof = factory('skein1024_xof');
export const skein256 = factory('skein256');
export const skein256Xof = factory('skein256_xof');
export const skein512 = factory('skein512');
export const skein512Xof = factory('skein512_xof');
export const sm3 = factory('sm3');
export const streebog = factory('streebog');
export const tiger = factory('tiger');
export const tiger2 = factory('tiger2');
export const whirlpool = factory('whirlpool');

/** `hmac('sha256', key)`, or `hmac({ hash, key })`. The key may also follow through `setKey`. */
export function hmac(hash: AnyName | AlgorithmOptions<'hmac'>, key?: Input): HasherOf<'hmac'> {
  const hasher = createHash('hmac', typeof hash === 'string' ? { hash } : hash);
  return key === undefined ? hasher : hasher.setKey(key);
}
