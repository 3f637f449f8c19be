// Computes the digest that a question asks for, on one kernel.
import type { KernelInfo } from '../core/backend';
import { hash } from '../core/hash';
import { hashMany } from '../core/hash-many';
import { hashTuple } from '../core/hash-tuple';
import { createHash } from '../core/hasher/create';
import type { Question } from './case';

const PIECE_SIZE = 4 * 2 ** 20;

function hashRepeated(
  algorithm: string,
  { message, options, repeatTo = 0, onProgress }: Question,
  kernel: string,
): Buffer {
  const piece = Buffer.alloc(message.length * Math.ceil(PIECE_SIZE / message.length), message);
  const hasher = createHash(algorithm, { ...options, kernel });
  for (let done = 0; done < repeatTo; done += piece.length) {
    hasher.update(piece.subarray(0, repeatTo - done));
    onProgress?.(done / repeatTo);
  }
  return hasher.digest();
}

/** A sponge's first bits are the low ones of a byte. */
function withOutputBits(digest: Buffer, bits: Question['outputBits']): Buffer {
  if (bits === undefined) return digest;
  const [last, unused] = [digest.length - 1, 8 * digest.length - bits.count];
  const kept = digest.readUInt8(last) & (0xff >> unused);
  digest.writeUInt8(bits.end === 'high' ? kept << unused : kept, last);
  return digest;
}

/** A lane kernel takes only whole messages of whole bytes. */
export function suitsLanes({ bitLength, items, repeatTo }: Question): boolean {
  return (bitLength ?? items ?? repeatTo) === undefined;
}

/** A lane kernel gives a digest for each of `copies` lanes, and any other kernel gives one. */
export function answer(
  algorithm: string,
  question: Question,
  { name: kernel, lanes }: KernelInfo,
  copies: number,
): Buffer[] {
  const { message, items, bitLength, outputBits, repeatTo } = question;
  const options = { ...question.options, kernel, encoding: 'buffer' } as const;
  const compute = (): Buffer[] => {
    if (lanes !== 1) return hashMany(algorithm, Array<Buffer>(copies).fill(message), options);
    if (items) return [hashTuple(algorithm, items, options)];
    if (repeatTo !== undefined) return [hashRepeated(algorithm, question, kernel)];
    return [
      hash(algorithm, message, bitLength === undefined ? options : { ...options, bitLength }),
    ];
  };
  return compute().map((digest) => withOutputBits(digest, outputBits));
}
