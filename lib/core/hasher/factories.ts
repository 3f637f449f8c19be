// Written by `npm run generate` from the registry. Do not edit.
import { factory } from './factory';

/**
 * Starts a hasher for `adler32`. Defined in: RFC 1950 (zlib).
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example adler32().update(message).digest('hex')
 */
export const adler32 = factory('adler32');

/**
 * Starts a hasher for `ascon_cxof128`. Defined in: SP 800-232.
 *
 * @example asconCxof128().update(message).digest('hex')
 */
export const asconCxof128 = factory('ascon_cxof128');

/**
 * Starts a hasher for `ascon_hash256`. Defined in: SP 800-232.
 *
 * @example asconHash256().update(message).digest('hex')
 */
export const asconHash256 = factory('ascon_hash256');

/**
 * Starts a hasher for `ascon_xof128`. Defined in: SP 800-232.
 *
 * @example asconXof128().update(message).digest('hex')
 */
export const asconXof128 = factory('ascon_xof128');

/**
 * Starts a hasher for `blake`. Defined in: SHA-3 proposal BLAKE 1.3.
 *
 * @example blake().update(message).digest('hex')
 */
export const blake = factory('blake');

/**
 * Starts a hasher for `blake2b`. Defined in: RFC 7693; salt and personalization: BLAKE2 paper (ACNS 2013).
 *
 * @example blake2b().update(message).digest('hex')
 */
export const blake2b = factory('blake2b');

/**
 * Starts a hasher for `blake2bp`. Defined in: BLAKE2 paper (ACNS 2013).
 *
 * @example blake2bp().update(message).digest('hex')
 */
export const blake2bp = factory('blake2bp');

/**
 * Starts a hasher for `blake2s`. Defined in: RFC 7693; salt and personalization: BLAKE2 paper (ACNS 2013).
 *
 * @example blake2s().update(message).digest('hex')
 */
export const blake2s = factory('blake2s');

/**
 * Starts a hasher for `blake2sp`. Defined in: BLAKE2 paper (ACNS 2013).
 *
 * @example blake2sp().update(message).digest('hex')
 */
export const blake2sp = factory('blake2sp');

/**
 * Starts a hasher for `blake2xb`. Defined in: BLAKE2X.
 *
 * @example blake2xb().update(message).digest('hex')
 */
export const blake2xb = factory('blake2xb');

/**
 * Starts a hasher for `blake2xb_xof`. Defined in: BLAKE2X.
 *
 * @example blake2xbXof().update(message).digest('hex')
 */
export const blake2xbXof = factory('blake2xb_xof');

/**
 * Starts a hasher for `blake2xs`. Defined in: BLAKE2X.
 *
 * @example blake2xs().update(message).digest('hex')
 */
export const blake2xs = factory('blake2xs');

/**
 * Starts a hasher for `blake2xs_xof`. Defined in: BLAKE2X.
 *
 * @example blake2xsXof().update(message).digest('hex')
 */
export const blake2xsXof = factory('blake2xs_xof');

/**
 * Starts a hasher for `blake3`. Defined in: BLAKE3 specification.
 *
 * @example blake3().update(message).digest('hex')
 */
export const blake3 = factory('blake3');

/**
 * Starts a hasher for `cksum`. Defined in: POSIX.1.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example cksum().update(message).digest('hex')
 */
export const cksum = factory('cksum');

/**
 * Starts a hasher for `crc32`. Defined in: RFC 1952 (gzip).
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example crc32().update(message).digest('hex')
 */
export const crc32 = factory('crc32');

/**
 * Starts a hasher for `crc32c`. Defined in: RFC 3720 (iSCSI).
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example crc32c().update(message).digest('hex')
 */
export const crc32c = factory('crc32c');

/**
 * Starts a hasher for `crc64nvme`. Defined in: NVM Command Set Specification.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example crc64nvme().update(message).digest('hex')
 */
export const crc64nvme = factory('crc64nvme');

/**
 * Starts a hasher for `crc64xz`. Defined in: The .xz File Format.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example crc64xz().update(message).digest('hex')
 */
export const crc64xz = factory('crc64xz');

/**
 * Starts a hasher for `cshake128`. Defined in: SP 800-185.
 *
 * @example cshake128().update(message).digest('hex')
 */
export const cshake128 = factory('cshake128');

/**
 * Starts a hasher for `cshake256`. Defined in: SP 800-185.
 *
 * @example cshake256().update(message).digest('hex')
 */
export const cshake256 = factory('cshake256');

/**
 * Starts a hasher for `echo`. Defined in: SHA-3 candidate, round 2; sizes below 128: digestpp.
 *
 * @example echo().update(message).digest('hex')
 */
export const echo = factory('echo');

/**
 * Starts a hasher for `esch`. Defined in: Sparkle, NIST lightweight cryptography finalist.
 *
 * @example esch().update(message).digest('hex')
 */
export const esch = factory('esch');

/**
 * Starts a hasher for `esch256_xof`. Defined in: Sparkle, NIST lightweight cryptography finalist.
 *
 * @example esch256Xof().update(message).digest('hex')
 */
export const esch256Xof = factory('esch256_xof');

/**
 * Starts a hasher for `esch384_xof`. Defined in: Sparkle, NIST lightweight cryptography finalist.
 *
 * @example esch384Xof().update(message).digest('hex')
 */
export const esch384Xof = factory('esch384_xof');

/**
 * Starts a hasher for `groestl`. Defined in: SHA-3 finalist, round 3.
 *
 * @example groestl().update(message).digest('hex')
 */
export const groestl = factory('groestl');

/**
 * Starts a hasher for `jh`. Defined in: SHA-3 finalist, round 3; sizes other than 224, 256, 384 and 512: digestpp.
 *
 * @example jh().update(message).digest('hex')
 */
export const jh = factory('jh');

/**
 * Starts a hasher for `k12`. Defined in: RFC 9861.
 *
 * @example k12().update(message).digest('hex')
 */
export const k12 = factory('k12');

/**
 * Starts a hasher for `keccak`. Defined in: Keccak SHA-3 submission, version 3.
 *
 * @example keccak().update(message).digest('hex')
 */
export const keccak = factory('keccak');

/**
 * Starts a hasher for `kmac128`. Defined in: SP 800-185.
 *
 * @example kmac128().update(message).digest('hex')
 */
export const kmac128 = factory('kmac128');

/**
 * Starts a hasher for `kmac128_xof`. Defined in: SP 800-185.
 *
 * @example kmac128Xof().update(message).digest('hex')
 */
export const kmac128Xof = factory('kmac128_xof');

/**
 * Starts a hasher for `kmac256`. Defined in: SP 800-185.
 *
 * @example kmac256().update(message).digest('hex')
 */
export const kmac256 = factory('kmac256');

/**
 * Starts a hasher for `kmac256_xof`. Defined in: SP 800-185.
 *
 * @example kmac256Xof().update(message).digest('hex')
 */
export const kmac256Xof = factory('kmac256_xof');

/**
 * Starts a hasher for `kt256`. Defined in: RFC 9861.
 *
 * @example kt256().update(message).digest('hex')
 */
export const kt256 = factory('kt256');

/**
 * Starts a hasher for `kupyna`. Defined in: DSTU 7564:2014.
 *
 * @example kupyna().update(message).digest('hex')
 */
export const kupyna = factory('kupyna');

/**
 * Starts a hasher for `lsh256`. Defined in: KS X 3262.
 *
 * @example lsh256().update(message).digest('hex')
 */
export const lsh256 = factory('lsh256');

/**
 * Starts a hasher for `lsh512`. Defined in: KS X 3262.
 *
 * @example lsh512().update(message).digest('hex')
 */
export const lsh512 = factory('lsh512');

/**
 * Starts a hasher for `m14`. Defined in: KangarooTwelve paper (ACNS 2018).
 *
 * @example m14().update(message).digest('hex')
 */
export const m14 = factory('m14');

/**
 * Starts a hasher for `md4`. Defined in: RFC 1320.
 *
 * **Broken:** inputs that collide can be made. Use it only for compatibility.
 *
 * @example md4().update(message).digest('hex')
 */
export const md4 = factory('md4');

/**
 * Starts a hasher for `md5`. Defined in: RFC 1321.
 *
 * **Broken:** inputs that collide can be made. Use it only for compatibility.
 *
 * @example md5().update(message).digest('hex')
 */
export const md5 = factory('md5');

/**
 * Starts a hasher for `meow`. Defined in: Meow hash 0.1.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example meow({ totalLength }).update(message).digest('hex')
 */
export const meow = factory('meow');

/**
 * Starts a hasher for `meow5`. Defined in: Meow hash 0.5.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example meow5().update(message).digest('hex')
 */
export const meow5 = factory('meow5');

/**
 * Starts a hasher for `murmur3`. Defined in: MurmurHash3, variants x86_32 and x64_128.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example murmur3().update(message).digest('hex')
 */
export const murmur3 = factory('murmur3');

/**
 * Starts a hasher for `panama`. Defined in: Panama (FSE 1998).
 *
 * **Broken:** inputs that collide can be made. Use it only for compatibility.
 *
 * @example panama().update(message).digest('hex')
 */
export const panama = factory('panama');

/**
 * Starts a hasher for `panama_be`. Defined in: Panama (FSE 1998).
 *
 * **Broken:** inputs that collide can be made. Use it only for compatibility.
 *
 * @example panamaBe().update(message).digest('hex')
 */
export const panamaBe = factory('panama_be');

/**
 * Starts a hasher for `parallelhash128`. Defined in: SP 800-185.
 *
 * @example parallelhash128().update(message).digest('hex')
 */
export const parallelhash128 = factory('parallelhash128');

/**
 * Starts a hasher for `parallelhash128_xof`. Defined in: SP 800-185.
 *
 * @example parallelhash128Xof().update(message).digest('hex')
 */
export const parallelhash128Xof = factory('parallelhash128_xof');

/**
 * Starts a hasher for `parallelhash256`. Defined in: SP 800-185.
 *
 * @example parallelhash256().update(message).digest('hex')
 */
export const parallelhash256 = factory('parallelhash256');

/**
 * Starts a hasher for `parallelhash256_xof`. Defined in: SP 800-185.
 *
 * @example parallelhash256Xof().update(message).digest('hex')
 */
export const parallelhash256Xof = factory('parallelhash256_xof');

/**
 * Starts a hasher for `poly1305_aes`. Defined in: Poly1305-AES (FSE 2005).
 *
 * @example poly1305Aes({ key, nonce }).update(message).digest('hex')
 */
export const poly1305Aes = factory('poly1305_aes');

/**
 * Starts a hasher for `ripemd160`. Defined in: ISO/IEC 10118-3.
 *
 * @example ripemd160().update(message).digest('hex')
 */
export const ripemd160 = factory('ripemd160');

/**
 * Starts a hasher for `sha1`. Defined in: FIPS 180-4.
 *
 * **Broken:** inputs that collide can be made. Use it only for compatibility.
 *
 * @example sha1().update(message).digest('hex')
 */
export const sha1 = factory('sha1');

/**
 * Starts a hasher for `sha224`. Defined in: FIPS 180-4.
 *
 * @example sha224().update(message).digest('hex')
 */
export const sha224 = factory('sha224');

/**
 * Starts a hasher for `sha256`. Defined in: FIPS 180-4.
 *
 * @example sha256().update(message).digest('hex')
 */
export const sha256 = factory('sha256');

/**
 * Starts a hasher for `sha3`. Defined in: FIPS 202.
 *
 * @example sha3().update(message).digest('hex')
 */
export const sha3 = factory('sha3');

/**
 * Starts a hasher for `sha384`. Defined in: FIPS 180-4.
 *
 * @example sha384().update(message).digest('hex')
 */
export const sha384 = factory('sha384');

/**
 * Starts a hasher for `sha512`. Defined in: FIPS 180-4.
 *
 * @example sha512().update(message).digest('hex')
 */
export const sha512 = factory('sha512');

/**
 * Starts a hasher for `shake128`. Defined in: FIPS 202.
 *
 * @example shake128().update(message).digest('hex')
 */
export const shake128 = factory('shake128');

/**
 * Starts a hasher for `shake256`. Defined in: FIPS 202.
 *
 * @example shake256().update(message).digest('hex')
 */
export const shake256 = factory('shake256');

/**
 * Starts a hasher for `siphash`. Defined in: SipHash (INDOCRYPT 2012); 128 bits: its reference code.
 *
 * @example siphash({ key }).update(message).digest('hex')
 */
export const siphash = factory('siphash');

/**
 * Starts a hasher for `skein1024`. Defined in: Skein 1.3.
 *
 * @example skein1024().update(message).digest('hex')
 */
export const skein1024 = factory('skein1024');

/**
 * Starts a hasher for `skein1024_xof`. Defined in: Skein 1.3.
 *
 * @example skein1024Xof().update(message).digest('hex')
 */
export const skein1024Xof = factory('skein1024_xof');

/**
 * Starts a hasher for `skein256`. Defined in: Skein 1.3.
 *
 * @example skein256().update(message).digest('hex')
 */
export const skein256 = factory('skein256');

/**
 * Starts a hasher for `skein256_xof`. Defined in: Skein 1.3.
 *
 * @example skein256Xof().update(message).digest('hex')
 */
export const skein256Xof = factory('skein256_xof');

/**
 * Starts a hasher for `skein512`. Defined in: Skein 1.3.
 *
 * @example skein512().update(message).digest('hex')
 */
export const skein512 = factory('skein512');

/**
 * Starts a hasher for `skein512_xof`. Defined in: Skein 1.3.
 *
 * @example skein512Xof().update(message).digest('hex')
 */
export const skein512Xof = factory('skein512_xof');

/**
 * Starts a hasher for `sm3`. Defined in: GB/T 32905-2016.
 *
 * @example sm3().update(message).digest('hex')
 */
export const sm3 = factory('sm3');

/**
 * Starts a hasher for `streebog`. Defined in: GOST R 34.11-2012.
 *
 * @example streebog().update(message).digest('hex')
 */
export const streebog = factory('streebog');

/**
 * Starts a hasher for `tiger`. Defined in: Tiger (FSE 1996).
 *
 * @example tiger().update(message).digest('hex')
 */
export const tiger = factory('tiger');

/**
 * Starts a hasher for `tiger2`. Defined in: Tiger (FSE 1996) with MD4's padding; no paper of its own.
 *
 * @example tiger2().update(message).digest('hex')
 */
export const tiger2 = factory('tiger2');

/**
 * Starts a hasher for `tuplehash128`. Defined in: SP 800-185.
 *
 * @example tuplehash128({ totalLength }).update(message).digest('hex')
 */
export const tuplehash128 = factory('tuplehash128');

/**
 * Starts a hasher for `tuplehash128_xof`. Defined in: SP 800-185.
 *
 * @example tuplehash128Xof({ totalLength }).update(message).digest('hex')
 */
export const tuplehash128Xof = factory('tuplehash128_xof');

/**
 * Starts a hasher for `tuplehash256`. Defined in: SP 800-185.
 *
 * @example tuplehash256({ totalLength }).update(message).digest('hex')
 */
export const tuplehash256 = factory('tuplehash256');

/**
 * Starts a hasher for `tuplehash256_xof`. Defined in: SP 800-185.
 *
 * @example tuplehash256Xof({ totalLength }).update(message).digest('hex')
 */
export const tuplehash256Xof = factory('tuplehash256_xof');

/**
 * Starts a hasher for `turboshake128`. Defined in: RFC 9861.
 *
 * @example turboshake128().update(message).digest('hex')
 */
export const turboshake128 = factory('turboshake128');

/**
 * Starts a hasher for `turboshake256`. Defined in: RFC 9861.
 *
 * @example turboshake256().update(message).digest('hex')
 */
export const turboshake256 = factory('turboshake256');

/**
 * Starts a hasher for `vmac`. Defined in: draft-krovetz-vmac-01, with AES.
 *
 * @example vmac({ key, nonce }).update(message).digest('hex')
 */
export const vmac = factory('vmac');

/**
 * Starts a hasher for `whirlpool`. Defined in: ISO/IEC 10118-3.
 *
 * @example whirlpool().update(message).digest('hex')
 */
export const whirlpool = factory('whirlpool');

/**
 * Starts a hasher for `xxh128`. Defined in: xxHash 0.8, as XXH3 with 128 bits.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example xxh128().update(message).digest('hex')
 */
export const xxh128 = factory('xxh128');

/**
 * Starts a hasher for `xxh3`. Defined in: xxHash 0.8.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example xxh3().update(message).digest('hex')
 */
export const xxh3 = factory('xxh3');

/**
 * Starts a hasher for `xxh32`. Defined in: xxHash 0.8.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example xxh32().update(message).digest('hex')
 */
export const xxh32 = factory('xxh32');

/**
 * Starts a hasher for `xxh64`. Defined in: xxHash 0.8.
 *
 * **Not cryptographic:** it finds accidents, not tampering.
 *
 * @example xxh64().update(message).digest('hex')
 */
export const xxh64 = factory('xxh64');
