import { error } from '../errors';
import { host } from '../host';
import { join } from '../input';
import type { AnyDigests } from '../jobs/plan';
import { inSteps, paced, type Take } from './flow';
import { Hashing } from './hashing';

const UNREAD_WARNING_DELAY_MS = 2000;
/** S3 refuses a shorter chunk unless it is the last. */
const MIN_INNER_CHUNK_SIZE = 8192;

type Release = (chunk?: Uint8Array) => Uint8Array | undefined;

/** Keeps the last byte until the verdict, so that no destination gets a whole wrong message. */
export function holdingBack(): Release {
  let [held, passedLongChunk] = [join(), false];
  return (chunk) => {
    if (!chunk) return held.length === 0 ? undefined : held;
    const joined = join(held, chunk);
    const isLong = joined.length > MIN_INNER_CHUNK_SIZE;
    const cut = passedLongChunk && !isLong ? 0 : joined.length - 1;
    passedLongChunk ||= isLong;
    held = join(joined.subarray(cut));
    return cut > 0 ? joined.subarray(0, cut) : undefined;
  };
}

/** What `createHashStream` and `HashTransformStream` do, apart from each one's kind of stream. */
export class Tap extends Hashing {
  readonly #take = paced(this.write);
  /** Returns what may go on after a chunk has been hashed, or with no chunk, after the verdict. */
  readonly release: Release = 'expected' in this.options ? holdingBack() : (chunk) => chunk;
  #outcome: { digest?: AnyDigests } | undefined;
  #warning: ReturnType<typeof setTimeout> | undefined;

  get digest(): AnyDigests {
    if (this.#outcome?.digest !== undefined) return this.#outcome.digest;
    const message = this.#outcome
      ? 'The stream failed or was destroyed, so it has no digest'
      : "The stream has not ended yet; read digest after its pipeline, or its 'finish' event";
    throw error('ERR_MEOWH_STREAM_UNFINISHED', message);
  }

  /** `chunk` must be the tap's alone, so that the bytes that go on are those that were hashed. */
  hash(chunk: Uint8Array): ReturnType<Take> {
    return inSteps(chunk, this.#take);
  }

  /** Gives the verdict, and returns the last bytes to pass on. */
  async finish(): Promise<Uint8Array | undefined> {
    this.#outcome = { digest: await this.end('The stream') };
    await this.close();
    return this.release();
  }

  override close(): Promise<void> {
    this.#outcome ??= {};
    clearTimeout(this.#warning);
    return super.close();
  }

  /** As the last stream of a pipeline, a tap would otherwise fill up and wait without a word. */
  warnUnless(isRead: () => boolean): void {
    const message = `A hashing stream is waiting, as nothing reads what it passes on. Pipe it somewhere, or use hashStream for the digest alone.`;
    const warn = (): unknown => isRead() || host.warn(message, 'MEOWH_UNREAD_STREAM');
    if (isRead()) clearTimeout(this.#warning);
    else this.#warning ??= setTimeout(warn, UNREAD_WARNING_DELAY_MS);
  }
}
