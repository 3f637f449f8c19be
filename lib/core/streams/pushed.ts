// A stream of any library pushes its bytes to us, so that no other reader goes without them.
import { codeOf } from '../errors';
import type { InputEncoding } from '../input';
import { paced, type Source, type Take } from './flow';
import type { Library, Receive, Stream } from './libraries';
import { chunkReader } from './text';
import { claim, readToItsEnd, streamUsed } from './used';

function cutShort(stream: Stream): unknown {
  const failure = new Error('Premature close: the stream was destroyed or reset before its end');
  return stream['errored'] ?? Object.assign(failure, { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}

/** Returns the function that takes the stream's chunks. Only the first failure goes to `fail`. */
export function receiver(
  library: Library,
  { take, end, fail }: { take: Take; end?: () => void; fail: (reason: unknown) => void },
  encoding?: InputEncoding,
): Receive {
  const { stream } = library;
  const read = chunkReader(library, encoding);
  let failed = false;
  const failOnce = (reason: unknown): undefined => void (failed || ((failed = true), fail(reason)));
  const receive: Receive = (chunk) => {
    try {
      return failed ? undefined : take(read(chunk))?.catch(failOnce);
    } catch (thrown) {
      return failOnce(thrown);
    }
  };
  if (stream['destroyed'] || stream['errored']) failOnce(cutShort(stream));
  stream.prependListener('end', () => {
    // readable-stream 2 emits 'end' after destroy(), and HTTP/2 does after a reset.
    const { rstCode } = (stream['stream'] ?? stream) as Stream;
    if (stream['destroyed'] || stream['aborted'] === true || rstCode) failOnce(cutShort(stream));
    void receive(null);
    end?.();
  });
  return receive;
}

export function pushed(library: Library, encoding: InputEncoding | undefined): Source['pour'] {
  const { stream } = library;
  return async (take, stopped) => {
    // An empty entry of a tar file ends before anyone sees it, but it says that it is empty.
    if (library.hasEnded()) return stream['size'] === 0 || Promise.reject(readToItsEnd());
    if (library.isTaken())
      throw streamUsed('has another reader, which may have taken bytes. Start hashing before it');
    claim(stream);
    return new Promise<void>((end, fail) => {
      const cut = (): void => fail(cutShort(stream));
      stopped?.catch(fail);
      stream.on('error', fail);
      // Some streams close while their last bytes are still on the way.
      stream.on('close', () => (stream['destroyed'] || !stream._readableState?.['ended']) && cut());
      library.connect(receiver(library, { take: paced(take), end, fail }, encoding), fail, cut);
    }).catch((thrown: unknown) => {
      if (codeOf(thrown) === 'ABORT_ERR' || !library.isShared()) stream.destroy();
      throw thrown;
    });
  };
}
