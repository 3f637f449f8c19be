import { toSetting } from '../algorithms/spec';
import type { NativeEngine } from '../hasher/native-engine';

/** The hashers of one message, one for each algorithm. Whoever makes them releases them. */
export class Engines {
  /** The bytes of one message's digests together. */
  readonly digestSize: number;

  /** `lacksLength` says that an algorithm needs the message's length first, and has not been told it. */
  constructor(
    readonly engines: readonly NativeEngine[],
    readonly lacksLength: boolean,
  ) {
    this.digestSize = engines.reduce((sum, { size }) => sum + size, 0);
  }

  get handles(): number[] {
    return this.engines.map((engine) => engine.handle);
  }

  /** The most messages that one thread hashes at once. */
  get lanes(): number {
    return Math.max(...this.engines.map((engine) => engine.lanes));
  }

  /** Throws if an option such as the key is missing, so that no stream is read in vain. */
  checkComplete(): void {
    for (const engine of this.engines) if (!engine.algorithm.needsLength) engine.update('');
  }

  /** For a message that goes through these very engines. */
  expectLength(length: number): void {
    for (const engine of this.lacksLength ? this.engines : []) {
      if (engine.algorithm.needsLength)
        engine.configure(toSetting(engine.algorithm, 'totalLength', length));
    }
  }

  /** The same hashers for another message. */
  copy(): Engines {
    return new Engines(
      this.engines.map((engine) => engine.clone()),
      this.lacksLength,
    );
  }

  /** Hashes a whole message under each algorithm, with copies, on this thread. */
  digestsOf(messageFor: (index: number, digestSize: number) => Uint8Array): Uint8Array[] {
    return this.engines.map((engine, i) => {
      const [own, message] = [
        new Engines([engine.clone()], this.lacksLength),
        messageFor(i, engine.size),
      ];
      try {
        own.expectLength(message.length);
        return (own.engines[0] as NativeEngine).finish(message);
      } finally {
        own.release();
      }
    });
  }

  release(): void {
    for (const engine of this.engines) engine.release();
  }
}
