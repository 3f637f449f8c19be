import { error } from '../errors';
import { type Feed, host, type Outlook } from '../host';
import type { Engines } from '../jobs/engines';
import type { Take } from '../streams/flow';
import type { PartDigests } from './part-digests';

/** A part of up to this size is hashed on this thread, as a feed would cost more than it saves. */
export const MAX_SMALL_PART = 32 * 1024;
/** So many parts may still be in the pool while the next is fed. */
const MAX_ENDING = 16;

interface OpenPart {
  feed: Feed;
  engines: Engines;
}

/** Cuts a stream's bytes into parts, and gives each to a feed of its own. */
export class InOrder {
  readonly #unclosed = new Set<OpenPart>();
  readonly #ending = new Set<Promise<void>>();
  readonly #small: Uint8Array | undefined;
  #part: OpenPart | undefined;
  #count = 0;
  #filled = 0;
  #isClosed = false;

  constructor(
    private readonly engines: Engines,
    private readonly digests: PartDigests,
    private readonly outlook: Outlook,
    private readonly fail: (reason: unknown) => void,
  ) {
    if (digests.partSize <= MAX_SMALL_PART) this.#small = new Uint8Array(digests.partSize);
  }

  readonly write: Take = ({ buffer, byteOffset, byteLength }) => {
    if (this.#isClosed) throw error('ERR_MEOWH_CANCELLED', 'The call has ended');
    const { partSize } = this.digests;
    let wait;
    for (let at = 0; at < byteLength;) {
      const piece = new Uint8Array(
        buffer,
        byteOffset + at,
        Math.min(partSize - this.#filled, byteLength - at),
      );
      if (this.#small) this.#small.set(piece, this.#filled);
      else wait = (this.#part ??= this.#open()).feed.write(piece);
      at += piece.length;
      this.digests.size += piece.length;
      if ((this.#filled += piece.length) === partSize) this.#endPart();
    }
    return this.#ending.size > MAX_ENDING ? Promise.race(this.#ending) : wait;
  };

  async end(): Promise<void> {
    if (this.#filled !== 0) this.#endPart();
    await Promise.all(this.#ending);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(Array.from(this.#unclosed, (part) => this.#close(part)));
  }

  #open(): OpenPart {
    const [{ length: total, threads }, { size, partSize }] = [this.outlook, this.digests];
    const length = total === undefined ? undefined : Math.min(partSize, total - size);
    const engines = this.engines.copy();
    const part = { engines, feed: host.openFeed(engines, { length, threads }, this.fail) };
    this.#unclosed.add(part);
    return part;
  }

  #endPart(): void {
    const [index, part, small] = [
      this.#count++,
      this.#part,
      this.#small?.subarray(0, this.#filled),
    ];
    [this.#part, this.#filled] = [undefined, 0];
    if (small)
      this.digests.set(
        index,
        this.engines.digestsOf(() => small),
      );
    if (!part) return;
    const ending: Promise<void> = part.feed
      .end()
      .then((digests) => (this.digests.set(index, digests), this.#close(part)))
      .then(() => void this.#ending.delete(ending));
    this.#ending.add(ending);
    ending.catch(this.fail);
  }

  async #close(part: OpenPart): Promise<void> {
    if (!this.#unclosed.delete(part)) return;
    await part.feed.close();
    part.engines.release();
  }
}
