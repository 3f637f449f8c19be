// Most HMACs see a few bytes, which cost less than making a native hasher. So this digester keeps the
// key and a short message itself, and signs them in one call.
import { type Configured, toSetting } from '../../core/algorithms/spec';
import type { Message, Spec } from '../../core/backend';
import { NativeEngine } from '../../core/hasher/native-engine';
import { ShortMessage } from '../../core/hasher/short-message';
import { sizeOf } from '../../core/input';
import { shortHmac } from '../../core/short-hmac';
import { type Digester, EngineDigester } from './digester';

type Key = Uint8Array | string;

const MAX_KEY_LENGTH = 256;

// Nothing would wipe a copy of the key in an abandoned HMAC. So there is only this one place for a
// copy, and its holder moves to a native hasher when another wants it, or at the next collection.
const keyMemory = new ArrayBuffer(MAX_KEY_LENGTH);
const keyViews: Uint8Array[] = [];
let holder: DeferredHmac | undefined;
let watching = false;
const collections = new FinalizationRegistry(() => {
  watching = false;
  holder?.toNative();
});

export function startNativeHmac({ algorithm, size, spec }: Configured, key: Key): Digester {
  const keyed = spec.concat(toSetting(algorithm, 'key', key)) as Spec;
  return new EngineDigester(NativeEngine.create({ algorithm, size, spec: keyed }));
}

export class DeferredHmac implements Digester {
  readonly #short = new ShortMessage();
  #key: Key;
  /** Once this exists, it holds the key and the message. */
  #native: Digester | undefined;

  /** `keyless` has been accepted by the back end. */
  static start(keyless: Configured, key: Key): Digester {
    const length = typeof key === 'string' ? key.length : sizeOf(key);
    return length > MAX_KEY_LENGTH
      ? startNativeHmac(keyless, key)
      : new DeferredHmac(keyless, key, length);
  }

  private constructor(
    private readonly keyless: Configured,
    key: Key,
    length: number,
  ) {
    this.#key = typeof key === 'string' ? key : this.#copy(key, length);
  }

  #copy(key: Uint8Array, length: number): Uint8Array {
    holder?.toNative();
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    holder = this;
    if (!watching) collections.register({}, undefined);
    watching = true;
    const copy = (keyViews[length] ??= new Uint8Array(keyMemory, 0, length));
    // A copy by `set` would leave the key in the vector registers.
    for (let i = 0; i < length; i++) copy[i] = key[i] as number;
    return copy;
  }

  #forget(): void {
    if (typeof this.#key !== 'string') {
      this.#key.fill(0);
      holder = undefined;
    }
    this.#key = '';
    this.#short.wipe();
  }

  toNative(): Digester {
    if (this.#native) return this.#native;
    const native = startNativeHmac(this.keyless, this.#key);
    native.update(this.#short.whole);
    this.#forget();
    return (this.#native = native);
  }

  update(message: Message): void {
    if (this.#native || !this.#short.append(message)) this.toNative().update(message);
  }

  bytes(size: number): Buffer {
    return this.#native?.bytes(size) ?? (this.#sign('buffer') as Buffer);
  }

  hex(size: number): string {
    return this.#native?.hex(size) ?? (this.#sign('hex') as string);
  }

  #sign(encoding: 'buffer' | 'hex'): unknown {
    return shortHmac(this.keyless.spec, this.#short.whole, encoding, this.#key);
  }

  clone(): Digester {
    return this.toNative().clone();
  }

  release(): void {
    this.#forget();
    this.#native?.release();
  }
}
