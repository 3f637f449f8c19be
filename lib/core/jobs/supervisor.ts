import type { RawOptions } from '../checks';
import { invalidArgument } from '../errors';
import { host } from '../host';
import { onAbort } from './abort-listeners';
import type { Progress } from './types';

const PROGRESS_INTERVAL_MS = 100;

/** As Node's own functions report an abort. */
function abortError(signal: AbortSignal): Error {
  const failure = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(failure, { name: 'AbortError', code: 'ABORT_ERR' });
}

function isSignal(value: unknown): value is AbortSignal {
  const { aborted, addEventListener, removeEventListener } = (value ?? {}) as Record<
    string,
    unknown
  >;
  return (
    typeof aborted === 'boolean' &&
    typeof addEventListener === 'function' &&
    typeof removeEventListener === 'function'
  );
}

/** Applies `signal` and `onProgress` to some work. An abort, or a throw from the callback, stops it. */
export class Supervisor {
  /** It is made at its first use, so that a runtime without the class can still be told so. */
  static #orphans: FinalizationRegistry<WeakRef<Supervisor>> | undefined;

  readonly #signal: AbortSignal | undefined;
  readonly #onProgress: ((progress: Progress) => unknown) | undefined;
  #failure: { reason: unknown } | undefined;
  #lastReport = Date.now();
  #stop: ((reason?: unknown) => void) | undefined;
  #measure: (() => Progress) | undefined;
  #unwatch: (() => void) | undefined;

  constructor({ signal, onProgress }: RawOptions) {
    if (signal !== undefined && !isSignal(signal))
      throw invalidArgument('signal', signal, 'an AbortSignal');
    if (onProgress !== undefined && typeof onProgress !== 'function')
      throw invalidArgument('onProgress', onProgress, 'a function');
    this.#signal = signal;
    this.#onProgress = onProgress as ((progress: Progress) => unknown) | undefined;
    this.throwIfStopped();
  }

  get stopped(): boolean {
    return this.#failure !== undefined || this.#signal?.aborted === true;
  }

  throwIfStopped(): void {
    if (this.#failure) throw this.#failure.reason;
    if (this.#signal?.aborted) throw abortError(this.#signal);
  }

  /**
   * For work that leaves the event loop free. Without `measure`, progress is left to `poll`.
   * Returns the function that ends the watch.
   */
  watch(measure: (() => Progress) | undefined, stop: (reason: unknown) => void): () => void {
    this.#stop = stop;
    // Not `stop` itself: the signal must keep this object alive for endWith to find it.
    const signal = this.#signal;
    const ignoreAbort = signal && onAbort(signal, () => this.#stop?.(abortError(signal)));
    this.#measure = measure;
    const stopReports = this.#onProgress && measure && Supervisor.#reportOften(new WeakRef(this));
    return (this.#unwatch = () => {
      stopReports?.();
      ignoreAbort?.();
      this.#stop = this.#measure = undefined;
    });
  }

  /** The timer holds the work weakly, or it would keep an abandoned stream for ever. */
  static #reportOften(reference: WeakRef<Supervisor>): () => void {
    const stopReports = host.repeat(() => {
      const supervisor = reference.deref();
      if (supervisor && supervisor.#measure) supervisor.#report(supervisor.#measure());
      else stopReports();
    }, PROGRESS_INTERVAL_MS);
    return stopReports;
  }

  /** Ends the work once `owner` is collected. The timer or the signal would keep it for ever. */
  endWith(owner: object): void {
    Supervisor.#orphans ??= new FinalizationRegistry(Supervisor.#endOrphan);
    Supervisor.#orphans.register(owner, new WeakRef(this));
  }

  static #endOrphan(this: void, reference: WeakRef<Supervisor>): void {
    const orphan = reference.deref();
    if (!orphan) return;
    orphan.#stop?.();
    orphan.#unwatch?.();
  }

  /** For work that does not: call this between its steps. */
  poll(measure: () => Progress): void {
    if (Date.now() - this.#lastReport >= PROGRESS_INTERVAL_MS) this.#report(measure());
    this.throwIfStopped();
  }

  complete(size: number): void {
    this.#report({ bytes: size, total: size });
    this.throwIfStopped();
  }

  #report(progress: Progress): void {
    this.#lastReport = Date.now();
    if (this.stopped) return;
    const fail = (reason: unknown): void => {
      this.#failure ??= { reason };
      this.#stop?.(reason);
    };
    try {
      const onProgress = this.#onProgress;
      const outcome = onProgress?.(progress);
      // An async callback that throws must not take the process down as an unhandled rejection.
      if (outcome !== undefined) Promise.resolve(outcome).catch(fail);
    } catch (reason) {
      fail(reason);
    }
  }
}
