import { Wakeup } from '../../core/promises';

/** A queue of bounded length between one loop that fills it and one that empties it. */
export class Backlog<Item> {
  /** Waking this makes `take` call its `check` again. */
  readonly arrival = new Wakeup();
  readonly #room = new Wakeup();
  readonly #items: Item[] = [];
  #end: { failure?: { reason: unknown } } | undefined;

  constructor(private readonly capacity: number) {}

  /** Adds what `produce` gives whenever there is room, until it gives undefined or throws. */
  async fill(produce: () => Promise<Item | undefined>): Promise<void> {
    try {
      for (let item; (item = await produce());) {
        this.#items.push(item);
        this.arrival.wake();
        while (this.#items.length >= this.capacity) await this.#room.wait();
      }
      this.#end = {};
    } catch (reason) {
      this.#end = { failure: { reason } };
    }
    this.arrival.wake();
  }

  /** The oldest item, or undefined at the end. `check` may throw to end the wait. */
  async take(check: () => void): Promise<Item | undefined> {
    for (check(); this.#items.length === 0 && !this.#end; check()) await this.arrival.wait();
    if (this.#items.length === 0 && this.#end?.failure) throw this.#end.failure.reason;
    this.#room.wake();
    return this.#items.shift();
  }
}
