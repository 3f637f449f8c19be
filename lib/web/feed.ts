// WebAssembly has no pool, so a message is hashed on the calling thread.
import { toSetting } from '../core/algorithms/spec';
import type { Feed, Outlook } from '../core/host';
import { piecesOf, type View } from '../core/input';
import type { Plan } from '../core/jobs/plan';
import { sourceOf } from '../core/streams/sources';
import { PIECE_SIZE } from './machine';

export function openFeed({ engines, lacksLength }: Plan, { length }: Outlook): Feed {
  const setLength = (size: number): void => {
    for (const engine of engines.filter(({ algorithm }) => algorithm.needsLength))
      engine.configure(toSetting(engine.algorithm, 'totalLength', size));
  };
  const update = (bytes: View): undefined => {
    for (const engine of engines) engine.update(bytes);
    feed.bytesHashed += bytes.byteLength;
  };
  // A missing key is reported before the stream is touched.
  for (const engine of engines) if (!engine.algorithm.needsLength) engine.update('');
  // A browser can keep a Blob's bytes on disk until the length is known.
  const spool: Blob[] | undefined = lacksLength && length === undefined ? [] : undefined;
  if (lacksLength && length !== undefined) setLength(length);
  const feed = {
    bytesHashed: 0,
    write(bytes: View): undefined {
      if (!spool) return update(bytes);
      for (const piece of piecesOf(bytes, PIECE_SIZE)) spool.push(new Blob([piece.slice()]));
    },
    async end() {
      if (spool) {
        const message = new Blob(spool);
        setLength(message.size);
        await sourceOf(message).pour(update);
      }
      return engines.map((engine) => engine.finish());
    },
    close: () => Promise.resolve(),
  };
  return feed;
}
