// A stream of any library pushes its bytes to us, so that no other reader goes without them.
import { codeOf } from '../errors';
import type { InputEncoding } from '../input';
import { paced, type Source, type Take } from './flow';
import type { Library, Receive, Stream } from './libraries';
import { chunkReader } from './text';
import { claim, cutShort, readToItsEnd, streamUsed } from './used';

/** readable-stream 2 emits 'end' after destroy(), and HTTP/2 does after a reset. */
export function failureOf(stream: Stream): unknown {
  const { rstCode } = (stream['stream'] ?? stream) as Stream;
  // Some streams only call themselves destroyed, at a good end. Those have not closed.
  const isDestroyed = stream['destroyed'] && stream['closed'] !== false;
  return (
    stream['errored'] ??
    (isDestroyed || stream['aborted'] === true || rstCode ? cutShort() : undefined)
  );
}

function follow(library: Library, read: ReturnType<typeof chunkReader>, take: Take): Promise<void> {
  const { stream } = library;
  return new Promise((resolve, reject) => {
    let isSettled = false;
    const settle = (failure?: unknown): undefined => {
      isSettled = true;
      if (failure === undefined) resolve();
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
      else reject(failure);
    };
    const receive: Receive = (chunk) => {
      try {
        return isSettled ? undefined : take(read(chunk))?.catch(settle);
      } catch (thrown) {
        return settle(thrown);
      }
    };
    stream.on('error', (failure) => settle(failure ?? cutShort()));
    // Some streams close while their last bytes are still on the way.
    const isDraining = (): unknown => !stream['destroyed'] && stream._readableState?.['ended'];
    stream.on('close', () => isSettled || isDraining() || settle(cutShort()));
    stream.prependListener('end', () => (void receive(null), settle(failureOf(stream))));
    library.connect(receive, settle);
    const failure = failureOf(stream);
    if (failure) settle(failure);
  });
}

export function pushed(library: Library, encoding: InputEncoding | undefined): Source['pour'] {
  const { stream } = library;
  return async (take, stopped) => {
    if (library.hasEnded()) throw readToItsEnd();
    if (library.isTaken())
      throw streamUsed('has another reader, which may have taken bytes. Start hashing before it');
    claim(stream);
    const followed = follow(library, chunkReader(stream, encoding), paced(take));
    await Promise.race([followed, stopped ?? followed]).catch((thrown: unknown) => {
      if (codeOf(thrown) === 'ABORT_ERR' || !library.isShared()) stream.destroy();
      throw thrown;
    });
  };
}
