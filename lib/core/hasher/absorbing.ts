// These are the members that digestpp's and node:crypto's hashers have.
import { checkBoolean, checkInteger, isIterable, refuseUnknownOptions, toOptions } from '../checks';
import { rangeError } from '../errors';
import type { Bytes } from '../host';
import {
  type Binary,
  checkInputEncoding,
  encodingFor,
  type Input,
  type InputEncoding,
  isBinary,
  toMessage,
  viewOf,
} from '../input';
import {
  type AnyEncoding,
  checkEncoding,
  type Encoded,
  type Encoding,
  type NumberEncoding,
} from '../output';
import { sourceOf, type StreamSource } from '../streams/sources';
import { claimIterator } from '../streams/used';
import { ENGINE, type Engine, engineOf, type HasEngine } from './engine';

/** The encoding of a hasher's output, which is a Buffer unless one is given. */
export function outputEncoding(options: unknown, name: string, size: number): AnyEncoding {
  if (typeof options !== 'object') return checkEncoding(options, 'buffer', name, size);
  const given = toOptions(options);
  refuseUnknownOptions('This method', given, ['encoding']);
  return checkEncoding(given['encoding'], 'buffer', name, size);
}

/**
 * Marks the current state. The returned function later keeps or undoes whatever has been absorbed
 * since.
 */
function checkpoint(hasher: HasEngine): (keep: boolean) => void {
  const engine = engineOf(hasher);
  const saved = engine.canClone ? engine.clone() : undefined;
  return (keep) => {
    if (!saved) return;
    (keep ? saved : hasher[ENGINE]).release();
    if (!keep) hasher[ENGINE] = saved;
  };
}

export class AbsorbingHasher implements HasEngine {
  declare [ENGINE]: Engine;
  declare [Symbol.dispose]: () => void;

  constructor(engine: Engine) {
    this[ENGINE] = engine;
  }

  /** Adds `data` to the message. */
  update(data: Binary, ignoredEncoding?: string): this;
  update(data: Input, inputEncoding?: InputEncoding): this;
  update(data: unknown, inputEncoding?: unknown): this {
    engineOf(this).update(toMessage(data, encodingFor(data, inputEncoding)));
    return this;
  }

  /** Adds an input, or all the chunks of an iterable. If one fails, none is added. */
  absorb(data: Input | Iterable<Input>, inputEncoding?: InputEncoding): this {
    engineOf(this);
    if (typeof data === 'string' || isBinary(data) || !isIterable(data))
      return this.update(data, inputEncoding);
    claimIterator(data);
    const settle = checkpoint(this);
    let complete = false;
    try {
      for (const chunk of data) this.update(chunk, inputEncoding);
      complete = true;
    } finally {
      settle(complete);
    }
    return this;
  }

  /** Adds all that a stream gives. If it fails, none of it is added. */
  async absorbStream(source: StreamSource, inputEncoding?: InputEncoding): Promise<this> {
    const settle = checkpoint(this);
    try {
      const chunks = sourceOf(source, checkInputEncoding(inputEncoding));
      await chunks.pour((bytes) => void this.update(bytes));
    } catch (thrown) {
      settle(false);
      throw thrown;
    }
    settle(true);
    return this;
  }

  /** Returns the digest of the message so far. More may be added afterwards. */
  digest<E extends Encoding | NumberEncoding = 'buffer'>(
    encoding?: E | { encoding?: E | undefined },
  ): Encoded<E> {
    const engine = engineOf(this);
    return engine.digest(outputEncoding(encoding, engine.name, engine.size)) as Encoded<E>;
  }

  /** Returns the digest so far in hex, and leaves the message open. */
  hexdigest(): string {
    return engineOf(this).digest('hex') as string;
  }

  /** Writes the digest at byte `offset` of `output`, and returns its size. */
  digestInto(output: Binary, offset = 0): number {
    const engine = engineOf(this);
    const view = viewOf(output, 'The output buffer');
    const room = view.length - checkInteger('offset', offset, 0, view.length);
    if (room < engine.size) {
      throw rangeError(
        'ERR_MEOWH_BUFFER_TOO_SMALL',
        `The output buffer has room for ${room} bytes; the digest needs ${engine.size}`,
      );
    }
    view.set(engine.digest('buffer') as Bytes, offset);
    return engine.size;
  }

  /** Starts a new message. With `true`, it also wipes the key, the salt and their like. */
  reset(clearParameters = false): this {
    const engine = engineOf(this);
    if (checkBoolean('clearParameters', clearParameters)) engine.clearParameters();
    else engine.restart();
    return this;
  }

  /** Returns an independent hasher in the same state. */
  copy(): this {
    const engine = engineOf(this).clone();
    return new (this.constructor as new (engine: Engine) => this)(engine);
  }

  /** Wipes and frees the state now, rather than after garbage collection. */
  dispose(): void {
    engineOf(this).release();
  }
}

// Node 18 before 18.18 lacks the symbol.
if (typeof Symbol.dispose === 'symbol') {
  Object.defineProperty(
    AbsorbingHasher.prototype,
    Symbol.dispose,
    Object.getOwnPropertyDescriptor(AbsorbingHasher.prototype, 'dispose') ?? {},
  );
}
