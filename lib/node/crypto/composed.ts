// Node lists two hashes that are made of others: 'md5-sha1', which TLS used before version 1.2, and
// SHA-256 cut to 192 bits. They are put together here, and have no row in the registry.
import { configure } from '../../core/algorithms/spec';
import type { Message } from '../../core/backend';
import { NO_OPTIONS } from '../../core/checks';
import { startEngine } from '../../core/hasher/create';
import type { Engine } from '../../core/hasher/engine';
import { toMessage } from '../../core/input';
import type { Digester } from './digester';

/** The digests of `parts` are joined, and cut to `size` bytes. */
export interface Composition {
  readonly parts: readonly string[];
  readonly size: number;
}

export function findComposition(name: string): Composition | undefined {
  if (/^md5-sha1$/i.test(name)) return { parts: ['md5', 'sha1'], size: 36 };
  if (/^(sha2?-256\/|sha256-)192$/i.test(name)) return { parts: ['sha256'], size: 24 };
  return undefined;
}

const BLOCK_SIZE = 64;
const INNER_PAD = 0x36;
const OUTER_PAD = 0x5c;

export class Composed implements Digester {
  constructor(
    private readonly composition: Composition,
    private readonly engines: Engine[] = composition.parts.map((name) =>
      startEngine(configure(name, NO_OPTIONS)),
    ),
    /** In an HMAC, this has absorbed the outer pad. */
    private readonly outer?: Composed,
  ) {}

  static hmac(composition: Composition, key: Uint8Array | string): Composed {
    const block = Buffer.alloc(BLOCK_SIZE);
    if (Buffer.byteLength(key) > BLOCK_SIZE) block.set(new Composed(composition).#of(key));
    else if (typeof key === 'string') block.write(key);
    else block.set(key);
    const padded = (pad: number, digester: Composed): Composed => {
      const bytes = block.map((byte) => byte ^ pad);
      digester.update(bytes);
      bytes.fill(0);
      return digester;
    };
    const outer = padded(OUTER_PAD, new Composed(composition));
    const inner = padded(INNER_PAD, new Composed(composition, undefined, outer));
    block.fill(0);
    return inner;
  }

  #of(message: Uint8Array | string): Buffer {
    this.update(toMessage(message));
    const digest = this.bytes();
    this.release();
    return digest;
  }

  update(message: Message): void {
    for (const engine of this.engines) engine.update(message);
  }

  bytes(): Buffer {
    const digests = this.engines.map((engine) => engine.digest('buffer') as Buffer);
    const digest = Buffer.concat(digests, this.composition.size);
    return this.outer ? this.outer.clone().#of(digest) : digest;
  }

  hex(): string {
    return this.bytes().toString('hex');
  }

  clone(): Composed {
    const engines = this.engines.map((engine) => engine.clone());
    return new Composed(this.composition, engines, this.outer?.clone());
  }

  release(): void {
    for (const engine of this.engines) engine.release();
    this.outer?.release();
  }
}
