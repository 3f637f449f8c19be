/** Only the largest files matter, so no more than this many are remembered. */
const MAX_WAITING = 64;

/** Starts the largest files before their turn, so that none is left to run alone at the end. */
export class HeadStart<File, Result> {
  /** The largest comes last. */
  #waiting: { file: File; size: number }[] = [];
  readonly #started = new Map<File, Promise<Result>>();
  #running = 0;

  /** `start` must not reject. */
  constructor(
    private readonly limit: number,
    private readonly start: (file: File) => Promise<Result>,
  ) {}

  offer(file: File, size: number): void {
    this.#waiting.push({ file, size });
    this.#waiting = this.#waiting.sort((a, b) => a.size - b.size).slice(-MAX_WAITING);
    this.#startNext();
  }

  /** Call this when the file's turn has come. It gives the result, if the file was started. */
  claim(file: File): Promise<Result> | undefined {
    const place = this.#waiting.findIndex((one) => one.file === file);
    if (place >= 0) this.#waiting.splice(place, 1);
    const result = this.#started.get(file);
    this.#started.delete(file);
    return result;
  }

  #startNext(): void {
    const next = this.#running < this.limit ? this.#waiting.pop() : undefined;
    if (!next) return;
    this.#running++;
    const result = this.start(next.file);
    this.#started.set(next.file, result);
    void result.then(() => (this.#running--, this.#startNext()));
  }
}
