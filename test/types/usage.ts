// Compiled by types.test.ts against the published declarations, and never run.
import type { Hash as NodeHash, Hmac as NodeHmac } from 'node:crypto';
import {
  type AnyHasher,
  blake2b,
  createHash,
  cshake256,
  hash,
  hashFile,
  hashFiles,
  hashMany,
  type HashOptions,
  hashStream,
  HashTransformStream,
  hashTuple,
  md5,
  type MeowDigest,
  type MeowhError,
  meowHash,
  poly1305Aes,
  sha256,
  sha3,
  shake128,
  vmac,
} from 'meowh';
import * as likeNode from 'meowh/crypto';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typed(value).is<Type>(true)` compiles only if the value has exactly that type. */
declare function typed<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };
declare const data: Buffer;
declare const anyName: string;

typed(meowHash(data)).is<MeowDigest<128>>(true);
typed(meowHash(data, 42n)).is<MeowDigest<128>>(true);
typed(meowHash(data, { seed: 1, aligned: true })).is<MeowDigest<128>>(true);
typed(meowHash(data, { width: 512 })).is<MeowDigest<512>>(true);
typed(meowHash<256>(data, { width: 256 })).is<MeowDigest<256>>(true);
typed(meowHash(data, { elementBits: 64 })).is<MeowDigest<64>>(true);
typed(meowHash(data, { width: 256, elementBits: 32 })).is<MeowDigest<32>>(true);
typed(meowHash<128, 32>(data, { width: 128, elementBits: 32 })[0]).is<number>(true);
typed(meowHash([1], { elementType: 'int32' })[0]).is<bigint>(true);
typed(meowHash(new Set([1]), { elementType: 'int8', width: 256 })).is<MeowDigest<256>>(true);
typed(meowHash(data).as(32, 0)).is<number>(true);
typed([...meowHash(data).to(256)]).is<bigint[]>(true);
typed(meowHash(data, 'hex')).is<string>(true);
// @ts-expect-error N disagrees with width
meowHash<256, 32>(data, { width: 128, elementBits: 32 });
// @ts-expect-error R disagrees with elementBits
meowHash<128, 64>(data, { width: 128, elementBits: 32 });
// @ts-expect-error nothing carries R
meowHash<128, 32>(data);
// @ts-expect-error nothing carries R
meowHash<256, 32>(data, { width: 256 });
// @ts-expect-error nothing carries N
meowHash<512>(data);
// @ts-expect-error no such width
meowHash(data, { width: 64 });
// @ts-expect-error an array needs an element type
meowHash([1, 2]);
// @ts-expect-error an array needs an element type
meowHash([1, 2], { width: 128 });
// @ts-expect-error elements are read-only
meowHash(data)[0] = 1n;

typed(hash('sha256', data)).is<string>(true);
typed(hash('crc32', data, 'number')).is<number>(true);
typed(hash('xxh64', data, { seed: 1n, encoding: 'bigint' })).is<bigint>(true);
typed(hash('SHA3-256', data, 'buffer')).is<Buffer<ArrayBuffer>>(true);
typed(hash('BLAKE2b-256', data, { key: data, encoding: 'buffer' })).is<Buffer<ArrayBuffer>>(true);
typed(hash(anyName, data, { key: data, bits: 8 })).is<string>(true);
typed(hashMany('hmac', [data], { hash: 'md5', key: 'k' })).is<string[]>(true);
const keyed = { key: data };
// @ts-expect-error MD5 has no key, even through a variable
hash('md5', data, keyed);
// @ts-expect-error nor under another spelling
hash('SHA-256', data, keyed);
// @ts-expect-error nor with a size in the name
hash('sha3-384', data, keyed);
// @ts-expect-error SHA-3 has four sizes
hash('sha3', data, { bits: 128 });
// @ts-expect-error Meow's seed is an integer
hash('meow', data, { seed: data });

typed(sha256().update('a').digest()).is<Buffer<ArrayBuffer>>(true);
typed(sha256().digest('hex')).is<string>(true);
typed(blake2b(256).setKey(data).absorb([data]).setSalt(data).clone().minKeyLength).is<number>(true);
typed(cshake256().setCustomization('App').absorb(data).hexsqueeze(64)).is<string>(true);
typed(createHash('KT128').absorb(data).squeeze(8)).is<Buffer<ArrayBuffer>>(true);
typed(md5() satisfies Disposable).is<ReturnType<typeof md5>>(true);
poly1305Aes().setKeyWithIV(data, data).resynchronize(data);
vmac(64).setKeyWithIV(data, data).resynchronize(data);
// @ts-expect-error VMAC has two sizes
vmac(96);
createHash(anyName).squeeze?.(8);
// @ts-expect-error SHA-256 is no XOF
sha256().squeeze(8);
// @ts-expect-error nor under another spelling
createHash('SHA-256').squeeze(8);
// @ts-expect-error MD5 has no key
md5().setKey(data);
// @ts-expect-error SHAKE has no customization
shake128().setCustomization('App');
// @ts-expect-error SHA-256 has one size
sha256(224);
// @ts-expect-error SHA-3 has four sizes
sha3(100);

typed(hashTuple('tuplehash128', ['a', data], { bits: 64, customization: 'App' })).is<string>(true);
typed(hashTuple('TupleHash256-XOF', [], { length: 8, encoding: 'buffer' })).is<Buffer<ArrayBuffer>>(
  true,
);
typed(hash('tuplehash128', data, { customization: 'App' })).is<string>(true);
typed(createHash('tuplehash128_xof', { totalLength: 0 }).squeeze(8)).is<Buffer<ArrayBuffer>>(true);
typed(hash('blake3', data, { context: 'App' })).is<string>(true);
typed(createHash('TurboSHAKE128', { domain: 7 }).squeeze(8)).is<Buffer<ArrayBuffer>>(true);
typed(hash('parallelhash128', data, { chunkSize: 8 })).is<string>(true);
// @ts-expect-error a TupleHash of a fixed size takes bits
hashTuple('tuplehash128', [], { length: 8 });
// @ts-expect-error each item has its own length
hashTuple('tuplehash128', [], { totalLength: 8 });
// @ts-expect-error SHAKE has no domain
hash('shake128', data, { domain: 7 });
// @ts-expect-error a chunk's size is a number
hash('parallelhash128', data, { chunkSize: '8' });
// @ts-expect-error BLAKE2bp has no salt
createHash('blake2bp').setSalt(data);

export async function files(): Promise<void> {
  typed(await hashFile('meow', 'path', { start: 1 })).is<string>(true);
  typed(await hashFile(['md5', 'sha256'], 'path', 'buffer')).is<
    Record<'md5' | 'sha256', Buffer<ArrayBuffer>>
  >(true);
  // @ts-expect-error MD5 has no key
  await hashFile('md5', 'path', keyed);
  for await (const result of hashFiles('md5', [anyName])) {
    typed(result.path).is<string>(true);
    if (!result.error) typed(result.digest).is<string>(true);
  }
}

const anyHashers: AnyHasher[] = [
  createHash('blake3'),
  createHash('skein512'),
  md5(),
  poly1305Aes(),
];
typed(anyHashers[0].setKey?.(data)).is<AnyHasher | undefined>(true);

const nodeHash: NodeHash = likeNode.createHash('sha3-256', { outputLength: 32 });
const nodeHmac: NodeHmac = likeNode.createHmac('sha256', data);
typed(likeNode.hash('blake3', data)).is<string>(true);
typed(likeNode.hash('blake3', data, 'buffer')).is<Buffer<ArrayBuffer>>(true);
typed(likeNode.createHash('md5').update('a', 'utf8').digest('base64')).is<string>(true);
typed([nodeHash, nodeHmac].length).is<number>(true);

hash('sha3-256', 'a', { bitLength: 7 });
// @ts-expect-error MD5 hashes whole bytes only.
hash('md5', 'a', { bitLength: 7 });

export async function webStreams(response: Response): Promise<void> {
  const tap = new HashTransformStream(['md5', 'sha256'], { encoding: 'buffer' });
  await response.body?.pipeThrough(tap).pipeTo(new WritableStream<Uint8Array>());
  typed(tap.digest).is<Record<'md5' | 'sha256', Buffer<ArrayBuffer>>>(true);
  typed(new HashTransformStream('md5').digest).is<string>(true);
  typed(await hashStream('md5', response)).is<string>(true);
  // @ts-expect-error MD5 has no key
  new HashTransformStream('md5', { key: 'key' });
}

export function explain(error: MeowhError): string {
  // @ts-expect-error only a failed verification has an algorithm
  void error.algorithm;
  // @ts-expect-error no such code
  if (error.code === 'ERR_MEOWH_VERIFICATON_FAILED') return '';
  return error.code === 'ERR_MEOWH_VERIFICATION_FAILED' ? error.algorithm : error.message;
}

export const anyHash = <Name extends string>(
  name: Name,
  options: HashOptions<Name, 'hex'>,
): string => hash(name, data, options);
hash.bind(null, 'md5')(data, 'hex');
typed(likeNode.hash('md5', data, { outputEncoding: null })).is<string>(true);
