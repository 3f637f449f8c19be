// Streams go in step. Each feeds an equal part in a turn of the event loop, and what they have fed
// goes to the pool together, between two turns. So the turns stay short, and the lanes fill.
import * as timers from 'node:timers';
import { Wakeup } from '../../core/promises';
import { addon } from '../addon';

// A test that fakes the timers later on must not stop the hashing.
const { setImmediate, setTimeout } = timers;

/** All streams together feed about this much in a turn, though each may feed `MIN_PART`. */
const BYTES_PER_TURN = 512 * 1024;
const MIN_PART = 48 * 1024;
/** The longest that bytes wait for company. The end of a stream waits only for that of the turn. */
const MAX_WAIT_MS = 8;

/** What has happened since the event loop last came round. */
export class LoopTurn {
  static #current: LoopTurn | undefined;
  static #writersBefore = 0;
  static #timerIsSet = false;

  /** The streams that have fed the pool. */
  writers = 0;
  /** The bytes that have been hashed on this thread. */
  hashedHere = 0;
  readonly end = new Wakeup();

  static get current(): LoopTurn {
    if (!LoopTurn.#current) setImmediate(LoopTurn.#finish, (LoopTurn.#current = new LoopTurn()));
    return LoopTurn.#current;
  }

  /** How many streams are at work. The first in a turn can only go by the turn before. */
  get crowd(): number {
    return Math.max(this.writers, LoopTurn.#writersBefore);
  }

  static #finish(this: void, { writers, end }: LoopTurn): void {
    LoopTurn.#current = undefined;
    LoopTurn.#writersBefore = writers;
    if (!addon.handOverFeeds(true) && !LoopTurn.#timerIsSet) {
      LoopTurn.#timerIsSet = true;
      setTimeout(LoopTurn.#endWaiting, MAX_WAIT_MS).unref();
    }
    end.wake();
  }

  static #endWaiting(this: void): void {
    LoopTurn.#timerIsSet = false;
    addon.handOverFeeds(false);
  }
}

/** One stream's part in the turns. */
export class Writer {
  #turn: LoopTurn | undefined;
  #size = 0;

  /** Once the stream has had its part, this returns a promise of the next turn. */
  wrote(size: number): Promise<void> | undefined {
    const turn = this.#join();
    this.#size += size;
    const part = Math.max(BYTES_PER_TURN / turn.crowd, MIN_PART);
    return this.#size >= part ? turn.end.wait() : undefined;
  }

  /** A stream that is alone has no company to wait for. */
  ended(): void {
    if (this.#join().crowd === 1) addon.handOverFeeds(false);
  }

  #join(): LoopTurn {
    const turn = LoopTurn.current;
    if (turn !== this.#turn) {
      turn.writers++;
      [this.#turn, this.#size] = [turn, 0];
    }
    return turn;
  }
}
