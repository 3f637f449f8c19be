import { canonicalName, resolveName } from '../algorithms/names';
import type { Algorithm } from '../algorithms/registry';
import type { Configured } from '../algorithms/spec';
import { callBackend, type Message, type NativeHasherInfo, type Settings } from '../backend';
import { error, invalidThis, localError } from '../errors';
import { backend, type Bytes } from '../host';
import { allocate, type AnyDigest, type AnyEncoding, collect } from '../output';
import { type Description, type Engine, engineOf } from './engine';
import { sweepAfterNextCollection } from './sweeper';

const RELEASED = -1;

export function releasedError(): Error {
  return error('ERR_MEOWH_RELEASED', 'The hasher was released with dispose(); create a new one');
}

function adopt(create: () => number): number {
  const handle = callBackend(create);
  sweepAfterNextCollection();
  return handle;
}

function infoOf(handle: number): NativeHasherInfo {
  return JSON.parse(backend.describeHasher(handle)) as NativeHasherInfo;
}

/** Owns one native hasher, which the back end wipes and frees once this object is unreachable. */
export class NativeEngine implements Engine {
  readonly canClone = true;
  #handle: number;

  private constructor(
    readonly algorithm: Algorithm,
    readonly size: number,
    /**
     * The back end frees the native hasher once this object is unreachable. It cannot watch the
     * engine itself, which is created after the native hasher.
     */
    private readonly owner: object,
    handle: number,
  ) {
    this.#handle = handle;
  }

  static create({ algorithm, size, spec }: Configured): NativeEngine {
    const owner = {};
    return new NativeEngine(
      algorithm,
      size,
      owner,
      adopt(() => backend.createHasher(owner, ...spec)),
    );
  }

  static restore(state: Uint8Array): NativeEngine {
    const owner = {};
    const handle = adopt(() => backend.importState(owner, state));
    const { algorithm, size } = infoOf(handle);
    return new NativeEngine(resolveName(algorithm).algorithm, size, owner, handle);
  }

  /** Returns an engine that refuses all work. */
  static released(algorithm: Algorithm, size: number): NativeEngine {
    return new NativeEngine(algorithm, size, {}, RELEASED);
  }

  get name(): string {
    return this.algorithm.name;
  }

  /** How many such messages its lane kernel hashes at once. Without one, that is 1. */
  get lanes(): number {
    return infoOf(this.handle).lanes;
  }

  get keyed(): boolean {
    return infoOf(this.handle).keyed;
  }

  /**
   * The handle is valid only while this object is reachable, so pass it straight to the back end.
   */
  get handle(): number {
    if (this.#handle === RELEASED) throw releasedError();
    return this.#handle;
  }

  toNative(): this {
    return this;
  }

  describe(): Description {
    const { algorithm, size } = this;
    const { base: baseName, blockSize, kernel } = infoOf(this.handle);
    const base = resolveName(baseName).algorithm;
    return {
      name: canonicalName(algorithm, size, algorithm.wrapsHash ? base : undefined),
      blockSize,
      byteOrder: base.bigEndian ? 'big' : 'little',
      alignment: algorithm.alignment,
      kernel,
    };
  }

  update(message: Message): void {
    try {
      backend.update(this.handle, message);
    } catch (thrown) {
      throw localError(thrown);
    }
  }

  digest(encoding: AnyEncoding): AnyDigest {
    return collect(this.size, encoding, (target) => backend.digest(this.handle, target));
  }

  finish(last?: Message): Bytes {
    // Only a wrong total length can fail between the two steps, so only then is a copy needed.
    const trial = this.algorithm.needsLength ? this.clone() : this;
    if (last !== undefined) trial.update(last);
    const digest = trial.digest('buffer') as Bytes;
    this.restart();
    return digest;
  }

  squeeze(size: number, encoding: AnyEncoding): AnyDigest {
    return collect(size, encoding, (target) => backend.squeeze(this.handle, target, size));
  }

  squeezeInto(output: Uint8Array): void {
    callBackend(() => backend.squeeze(this.handle, output, output.length));
  }

  restart(): void {
    backend.restart(this.handle);
  }

  configure(settings: Settings): void {
    callBackend(() => backend.configure(this.handle, ...settings));
  }

  clearParameters(): void {
    callBackend(() => backend.clearParameters(this.handle));
  }

  /** Returns the saved state, with zeroed room before and after it. */
  save(before: number, after: number): Bytes {
    const size = callBackend(() => backend.exportState(this.handle, new Uint8Array(0)));
    const framed = allocate(before + size + after);
    callBackend(() => backend.exportState(this.handle, framed.subarray(before)));
    return framed;
  }

  clone(): NativeEngine {
    const owner = {};
    const handle = adopt(() => backend.cloneHasher(owner, this.handle));
    return new NativeEngine(this.algorithm, this.size, owner, handle);
  }

  release(): void {
    if (this.#handle !== RELEASED) backend.releaseHasher(this.#handle);
    this.#handle = RELEASED;
  }
}

export function nativeEngineOf(hasher: unknown): NativeEngine {
  const engine = engineOf(hasher).toNative();
  if (!(engine instanceof NativeEngine)) throw invalidThis('a hasher of a built-in algorithm');
  return engine;
}
