// A shortcut for short messages, which take less time to hash than to send to another thread.
import type { Feed, Outlook } from '../../core/host';
import type { View } from '../../core/input';
import type { Engines } from '../../core/jobs/engines';
import { nextTurn } from '../next-turn';
import { PoolFeed } from './pool-feed';

/** The most bytes of a short message, times its algorithms. A paused stream may hold this much. */
const MAX_COST = 32 * 1024;
/** What a chunk or a digest counts for at the least. */
const MIN_COST = 1024;
/** Beyond this, short messages go to the pool too, so that the event loop gets its turn. */
const MAX_COST_PER_TURN = 256 * 1024;

type Fail = (reason: unknown) => void;

let costSinceTurn = 0;

/** Watching for a turn costs more than a short message, so it starts only halfway to the limit. */
function mayHashHere(cost: number): boolean {
  if (costSinceTurn + cost > MAX_COST_PER_TURN) return false;
  const wasBelowHalf = costSinceTurn < MAX_COST_PER_TURN / 2;
  if ((costSinceTurn += cost) >= MAX_COST_PER_TURN / 2 && wasBelowHalf)
    void nextTurn().then(() => (costSinceTurn = 0));
  return true;
}

/** Keeps the first chunks. It hashes them on this thread if no more come, and else on the pool. */
class ShortFeed implements Feed {
  readonly #chunks: Uint8Array[] = [];
  #size = 0;
  #cost: number;
  #pool: PoolFeed | undefined;

  constructor(
    private readonly plan: Engines,
    private readonly outlook: Outlook,
    private readonly fail: Fail,
  ) {
    plan.checkComplete();
    this.#cost = Math.max(plan.digestSize, MIN_COST);
  }

  get bytesHashed(): number {
    return this.#pool?.bytesHashed ?? 0;
  }

  write(bytes: View): Promise<void> | undefined {
    const { buffer, byteOffset, byteLength } = bytes;
    if (byteLength === 0) return undefined;
    this.#cost += Math.max(byteLength, MIN_COST) * this.plan.engines.length;
    // The cost includes that of the digest.
    if (this.#cost > MAX_COST + MIN_COST) return this.#toPool().write(bytes);
    this.#chunks.push(new Uint8Array(buffer, byteOffset, byteLength).slice());
    this.#size += byteLength;
    return undefined;
  }

  async end(): Promise<Uint8Array[]> {
    if (this.#pool || !mayHashHere(this.#cost)) return this.#toPool().end();
    this.plan.expectLength(this.outlook.length ?? this.#size);
    return this.plan.engines.map((engine) => {
      for (const chunk of this.#chunks) engine.update(chunk);
      return engine.digest('buffer') as Uint8Array;
    });
  }

  close(): Promise<void> {
    return this.#pool?.close() ?? Promise.resolve();
  }

  #toPool(): PoolFeed {
    this.#pool ??= new PoolFeed(this.plan, this.outlook, this.fail);
    for (let chunk; (chunk = this.#chunks.shift());) void this.#pool.write(chunk);
    return this.#pool;
  }
}

export function openFeed(plan: Engines, outlook: Outlook, fail: Fail): Feed {
  const mayBeShort = (outlook.length ?? 0) <= MAX_COST;
  return mayBeShort ? new ShortFeed(plan, outlook, fail) : new PoolFeed(plan, outlook, fail);
}
