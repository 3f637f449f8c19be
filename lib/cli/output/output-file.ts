// meowsum -o: the list goes to a temporary file, which takes the old list's place only when whole.
import { chmodSync, closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { codeOf } from '../../core/errors';
import { CREATE, MAY_FSYNC, temporaryBeside } from '../../node/files/replacing';
import { realPath } from '../../text/byte-paths';
import { fromByteText } from '../../text/byte-text';
import { failureAt } from './failures';
import { onInterrupt } from './interrupts';
import { flush, redirectOutput } from './print';

const DENIED =
  'access has been restricted; a temporary file is made beside it, so give its folder to --allow-fs-read and --allow-fs-write';

export class OutputFile {
  readonly #descriptor: number;
  /** Byte text, with links resolved. */
  readonly path: string;
  readonly #temporary: string | Buffer | undefined;
  #open = true;

  /** `path` is byte text, and `shown` is its name in messages. */
  constructor(
    path: string,
    readonly shown: string,
  ) {
    try {
      const old = statSync(fromByteText(path), { throwIfNoEntry: false });
      this.path = old?.isFile() ? realPath(path) : path;
      // A device or a FIFO must not be replaced, and has no old list to keep.
      if (!old || old.isFile()) {
        this.#temporary = temporaryBeside(this.path);
        onInterrupt(() => this.#discard());
        process.on('exit', () => this.#discard());
      }
      this.#descriptor = openSync(
        this.#temporary ?? fromByteText(path),
        this.#temporary ? CREATE : 'w',
      );
      // The permission model forbids fchmod too.
      if (old && this.#temporary) chmodSync(this.#temporary, old.mode & 0o777);
    } catch (thrown) {
      this.#open = false;
      throw this.#failure(thrown);
    }
    redirectOutput(this.#descriptor);
  }

  commit(): void {
    flush();
    if (!this.#temporary) return;
    try {
      if (MAY_FSYNC) fsyncSync(this.#descriptor);
      this.#close();
      renameSync(this.#temporary, fromByteText(this.path));
    } catch (thrown) {
      throw this.#failure(thrown);
    }
  }

  #failure(thrown: unknown): Error {
    const isDenied = codeOf(thrown) === 'ERR_ACCESS_DENIED';
    return failureAt(this.shown, isDenied ? new Error(DENIED, { cause: thrown }) : thrown);
  }

  /** Runs when the process ends, and finds nothing to remove after `commit`. */
  #discard(): void {
    try {
      this.#close();
      if (this.#temporary) rmSync(this.#temporary, { force: true });
    } catch {
      // The failure that led here has been reported, and says more.
    }
  }

  #close(): void {
    if (this.#open) closeSync(this.#descriptor);
    this.#open = false;
  }
}
