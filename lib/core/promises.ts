import { hasMethod } from './checks';

export const ignore = (): void => undefined;

/** A program may replace the global Promise, and `instanceof` then misses an async function's. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return hasMethod(value, 'then');
}

/** Errors from stopping are ignored, because the failure that caused the stop matters more. */
export function quietly(stop: () => unknown): void {
  new Promise((resolve) => resolve(stop())).catch(ignore);
}

/** A promise that only ever rejects, to race other work against. */
export class Stopper {
  stop: (reason: unknown) => void = ignore;
  readonly stopped = new Promise<never>((_, reject) => (this.stop = reject));

  constructor() {
    this.stopped.catch(ignore);
  }
}

/** Lets work sleep until something that it depends on may have changed. */
export class Wakeup {
  #woken: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return (this.#woken ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  readonly wake = (): void => {
    this.#resolve?.();
    this.#woken = this.#resolve = undefined;
  };
}
