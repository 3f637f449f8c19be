// Most hashers see a few bytes and one digest, which cost less than making a native hasher. So this
// engine keeps a short message itself, and hashes it in one call.
import type { Algorithm } from '../algorithms/registry';
import type { Configured } from '../algorithms/spec';
import type { Message } from '../backend';
import { hashPlain } from '../hash-plain';
import type { Bytes } from '../host';
import { type AnyDigest, type AnyEncoding, MAX_HEX_SIZE } from '../output';
import type { Description, Engine } from './engine';
import { NativeEngine } from './native-engine';
import { ShortMessage } from './short-message';

export class DeferredEngine implements Engine {
  readonly canClone = true;
  readonly #short = new ShortMessage();
  /** Once a native engine exists, it holds the message and does all the work. */
  #native: NativeEngine | undefined;

  constructor(private readonly configured: Configured) {}

  /** Options would have to be copied and checked now, which only a native hasher does. */
  static suits({ algorithm, size, spec }: Configured): boolean {
    const { mac, needsLength } = algorithm;
    return spec.length === 2 && !mac && !needsLength && size <= MAX_HEX_SIZE;
  }

  get algorithm(): Algorithm {
    return this.configured.algorithm;
  }

  get name(): string {
    return this.algorithm.name;
  }

  get size(): number {
    return this.configured.size;
  }

  get keyed(): boolean {
    return this.#native?.keyed === true;
  }

  toNative(): NativeEngine {
    if (this.#native) return this.#native;
    const native = NativeEngine.create(this.configured);
    const { whole } = this.#short;
    if (whole !== '') native.update(whole);
    this.#short.wipe();
    return (this.#native = native);
  }

  describe(): Description {
    return this.toNative().describe();
  }

  update(message: Message): void {
    if (this.#native || !this.#short.append(message)) this.toNative().update(message);
  }

  digest(encoding: AnyEncoding): AnyDigest {
    if (this.#native) return this.#native.digest(encoding);
    const { algorithm, size } = this.configured;
    return hashPlain(this.#short.whole, algorithm.index, size, encoding);
  }

  finish(last?: Message): Bytes {
    if (last !== undefined) this.update(last);
    const digest = this.digest('buffer') as Bytes;
    this.restart();
    return digest;
  }

  restart(): void {
    this.#short.wipe();
    this.#native?.restart();
  }

  clearParameters(): void {
    this.#short.wipe();
    this.#native?.clearParameters();
  }

  clone(): Engine {
    return this.toNative().clone();
  }

  release(): void {
    this.#short.wipe();
    (this.#native ??= NativeEngine.released(this.algorithm, this.size)).release();
  }
}
