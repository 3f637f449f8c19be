import { host } from '../host';
import { copyOf, isPlainBytes, toBytes } from '../input';
import { ignore } from '../promises';
import { Tap } from './tap';

export interface WebTap {
  tap: Tap;
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<unknown>;
}

/** Only some runtimes tell a TransformStream of a cancel, so a stream in front of it finds out. */
export function openWebTap(algorithms: unknown, options: unknown): WebTap {
  const { TransformStream, WritableStream } = host.webStreams();
  let output!: TransformStreamDefaultController<Uint8Array>;
  const tap = new Tap(algorithms, options);
  tap.stopped.catch((reason) => output.error(reason));
  const { readable, writable: inner } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (output = controller),
    async transform(chunk) {
      await tap.hash(chunk);
      const bytes = tap.release(chunk);
      if (bytes) output.enqueue(bytes);
    },
    async flush() {
      const last = await tap.finish();
      if (last) output.enqueue(last);
    },
  });
  const writer = inner.getWriter();
  let wasRead = false;
  const writable = new WritableStream<unknown>({
    start(input) {
      writer.closed.catch((reason) => (input.error(reason), tap.close())).catch(ignore);
    },
    async write(chunk) {
      tap.warnUnless(() => (wasRead ||= readable.locked));
      try {
        const bytes = isPlainBytes(chunk) ? chunk : toBytes(chunk, undefined, 'A chunk');
        await writer.write(copyOf(bytes));
      } catch (thrown) {
        output.error(thrown);
        throw thrown;
      }
    },
    close: () => writer.close(),
    abort: (reason) => writer.abort(reason),
  });
  return { tap, readable, writable };
}
