// A digester does the hashing behind a Hash or an Hmac, which add only Node's rules of use.
import type { Configured } from '../../core/algorithms/spec';
import type { Message } from '../../core/backend';
import { startEngine } from '../../core/hasher/create';
import type { Engine } from '../../core/hasher/engine';
import type { NativeEngine } from '../../core/hasher/native-engine';
import { piecesOf, toView } from '../../core/input';
import { allocate } from '../../core/output';

export interface Digester {
  update(message: Message): void;
  /** These two leave the message open. Only an XOF is asked for a size that is not its own. */
  bytes(size: number): Buffer;
  hex(size: number): string;
  clone(): Digester;
  /** Wipes the key, after which the digester must not be used. */
  release(): void;
}

export class EngineDigester implements Digester {
  constructor(private readonly engine: Engine) {}

  update(message: Message): void {
    this.engine.update(message);
  }

  bytes(size: number): Buffer {
    const { engine } = this;
    if (size === engine.size) return engine.digest('buffer') as Buffer;
    const output = allocate(size);
    if (size === 0) return output;
    const squeezed = (engine.toNative() as NativeEngine).clone();
    squeezed.squeezeInto(output);
    squeezed.release();
    return output;
  }

  hex(size: number): string {
    if (size === this.engine.size) return this.engine.digest('hex') as string;
    return this.bytes(size).toString('hex');
  }

  clone(): Digester {
    return new EngineDigester(this.engine.clone());
  }

  release(): void {
    this.engine.release();
  }
}

const MAX_PIECE_SIZE = 1 << 30;

/** For an algorithm that needs the length first, this keeps the pieces until the end. */
export class GatheringDigester implements Digester {
  constructor(
    private readonly configureFor: (totalLength: number) => Configured,
    private readonly pieces: Uint8Array[] = [],
  ) {}

  update(message: Message): void {
    // The caller may reuse its buffer, so each piece is copied.
    for (const piece of piecesOf(toView(message), MAX_PIECE_SIZE)) this.pieces.push(piece.slice());
  }

  bytes(size: number): Buffer {
    const totalLength = this.pieces.reduce((sum, { length }) => sum + length, 0);
    const engine = startEngine(this.configureFor(totalLength));
    for (const piece of this.pieces) engine.update(piece);
    const digest = new EngineDigester(engine).bytes(size);
    engine.release();
    return digest;
  }

  hex(size: number): string {
    return this.bytes(size).toString('hex');
  }

  clone(): Digester {
    return new GatheringDigester(this.configureFor, [...this.pieces]);
  }

  release(): void {
    this.pieces.length = 0;
  }
}
