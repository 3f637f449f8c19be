// The base of the tap and the filters. It loads node:stream when the first one is made.
import type { Transform, TransformOptions } from 'node:stream';
import { codeOf } from '../core/errors';
import { copyOf } from '../core/input';
import { ignore } from '../core/promises';
import type { Take } from '../core/streams/flow';
import { libraryOf, type Receive } from '../core/streams/libraries';
import { receiver } from '../core/streams/pushed';
import { readToItsEnd } from '../core/streams/used';
import { nodeStream } from './node-stream';

function construct(options?: TransformOptions): Transform {
  const { Transform } = nodeStream();
  Object.setPrototypeOf(construct.prototype, Transform.prototype);
  return Reflect.construct(Transform, [options], new.target) as Transform;
}

class GuardedTransform extends (construct as unknown as typeof Transform) {
  #receiveText: Receive | undefined;

  /** With `decodeStrings: false`, a piped stream's text stands for the bytes that it was made of. */
  constructor(options?: TransformOptions) {
    super({ ...options, decodeStrings: true });
    const readsText = options?.decodeStrings === false;
    const take: Take = (bytes) => void (bytes.byteLength && super.write(bytes));
    const fail = (reason: unknown): void => {
      // pipe() says nothing of a client that hangs up, so that must not end the process here.
      if (!codeOf(reason)?.startsWith('ERR_MEOWH_')) this.on('error', ignore);
      this.destroy(reason as Error);
    };
    this.on('unpipe', () => (this.#receiveText = undefined)).on('pipe', (source) => {
      const library = libraryOf(source);
      if (library?.hasEnded()) return fail(readToItsEnd());
      const receive = library && receiver(library, { take, fail }, readsText ? undefined : 'utf8');
      if (readsText) this.#receiveText = receive;
    });
  }

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    if (typeof chunk === 'string' && rest.length === 0 && this.#receiveText)
      return (void this.#receiveText(chunk), !this.writableNeedDrain);
    // Another destination of the same source may change a chunk while it waits in our queue.
    const mustWait = this.writableLength !== 0 || this.writableCorked !== 0;
    return super.write(mustWait ? copyOf(chunk) : chunk, ...(rest as []));
  }
}

export const LazyTransform: new (options?: TransformOptions) => Transform = GuardedTransform;
