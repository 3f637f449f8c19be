// NIST's Monte Carlo tests, in which each digest decides the next message. They are defined in
// SHAVS 6.4, SHA3VS 6.2.3 and 6.3.3, and in the ACVP specifications of SHA, SHA-3 and the XOFs.
import { NO_BYTES, type Question, type VectorCase } from './case';

const STEPS_PER_CHECKPOINT = 1000;
const XOF_MESSAGE_SIZE = 16;
const TUPLE_SOURCE_SIZE = 36;

/** Yields each question, and is given its digest. */
export type Steps = Generator<Question, never, Buffer>;

interface Position {
  steps: Steps;
  taken: number;
  digest: Buffer;
}

/**
 * Each kernel goes along the chain from its own digests, never from the file's. So one wrong
 * checkpoint in a file fails alone, and one without an answer does not end the chain.
 */
export class MonteCarlo {
  readonly #positions = new Map<string, Position>();

  constructor(private readonly start: () => Steps) {}

  /** Checkpoints must be asked for in order, though some may be left out. */
  checkpoint(index: number): NonNullable<VectorCase['monteCarlo']> {
    return (kernel, answer) => {
      const at = this.#positions.get(kernel) ?? { steps: this.start(), taken: 0, digest: NO_BYTES };
      this.#positions.set(kernel, at);
      for (; at.taken < (index + 1) * STEPS_PER_CHECKPOINT; at.taken++)
        at.digest = answer(at.steps.next(at.digest).value);
      return at.digest;
    };
  }
}

/** Cuts the bytes to `size`, or fills them up with zeros. */
export function fitted(bytes: Buffer, size: number): Buffer {
  return Buffer.concat([bytes], size);
}

/** How many of the latest digests make the next message: three for SHA-1 and SHA-2, one for SHA-3. */
export function widthOf(bitOrder: 'high' | 'low'): number {
  return bitOrder === 'high' ? 3 : 1;
}

/** `ask` gets the latest values. ACVP's alternate version fits them to the length of the seed. */
export function* digestSteps(
  seed: Buffer,
  width: number,
  ask: (joined: Buffer) => Question,
): Steps {
  for (let latest = [seed]; ;) {
    latest = Array<Buffer>(width).fill(latest.at(-1) ?? seed);
    for (let step = 0; step < STEPS_PER_CHECKPOINT; step++)
      latest = [...latest.slice(1), yield ask(Buffer.concat(latest))];
  }
}

/** Lengths of output, in bits. */
export interface OutputRange {
  min: number;
  max: number;
}

/** Both ends of the range are whole bytes. */
export function* shakeSteps(seed: Buffer, { min, max }: OutputRange): Steps {
  const [fewest, most] = [min / 8, max / 8];
  for (let [output, length] = [seed, most]; ;) {
    output = yield { message: fitted(output, XOF_MESSAGE_SIZE), options: { length } };
    length = fewest + (output.readUInt16BE(length - 2) % (most - fewest + 1));
  }
}

/** What the functions of SP 800-185 carry from one step to the next. */
interface Turn {
  output: Buffer;
  bits: number;
  customization: Buffer;
  /** The last 16 bits of the output, which the first step lacks. */
  ending: number;
}

/** `ask` makes a question from the turn. Its first item, or its message, feeds the customization. */
function* customizedSteps(
  seed: Buffer,
  { min, max, increment }: OutputRange & { increment: number },
  ask: (turn: Turn) => Question,
): Steps {
  for (let turn: Turn = { output: seed, bits: max, customization: NO_BYTES, ending: 0 }; ;) {
    const question = ask(turn);
    const output = yield question;
    const unusedBits = 8 * output.length - turn.bits;
    const tail = output.subarray(-3);
    const ending = (tail.readUIntBE(0, tail.length) >> unusedBits) & 0xffff;
    const source = [...(question.items?.[0] ?? question.message), ending >> 8, ending & 0xff];
    const offset = ending % (max - min + 1);
    turn = {
      output,
      bits: min + offset - (offset % increment),
      customization: Buffer.from(source.map((byte) => 65 + (byte % 26))),
      ending,
    };
  }
}

function tupleOf(output: Buffer): Buffer[] {
  const source = fitted(output, TUPLE_SOURCE_SIZE);
  const count = ((source.readUInt8(0) >> 5) % 4) + 1;
  const size = TUPLE_SOURCE_SIZE / count;
  return Array.from({ length: count }, (_, i) => source.subarray(i * size, (i + 1) * size));
}

interface CustomizedTest {
  outputs: OutputRange & { increment: number };
  /** Gives the part of a question that asks for so many bits of output. */
  sized(bits: number): Pick<Question, 'options' | 'outputBits'>;
  /** Present for ParallelHash. */
  chunkSizes?: { min: number; max: number } | undefined;
  takesItems: boolean;
}

/** The test of cSHAKE, ParallelHash or TupleHash. */
export function sp800185Steps(seed: Buffer, test: CustomizedTest): Steps {
  const { chunkSizes, takesItems } = test;
  return customizedSteps(seed, test.outputs, ({ output, bits, customization, ending }) => {
    const size = test.sized(bits);
    const chunkSize =
      chunkSizes && chunkSizes.min + ((ending & 0xff) % (chunkSizes.max - chunkSizes.min + 1));
    return {
      ...size,
      options: { ...size.options, customization, chunkSize },
      ...(takesItems
        ? { message: NO_BYTES, items: tupleOf(output) }
        : { message: fitted(output, XOF_MESSAGE_SIZE) }),
    };
  });
}
