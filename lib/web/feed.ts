// WebAssembly has no pool, so a message is hashed on the calling thread.
import type { Feed, Outlook } from '../core/host';
import { piecesOf, type View } from '../core/input';
import type { Engines } from '../core/jobs/engines';
import { sourceOf } from '../core/streams/sources';
import { PIECE_SIZE } from './machine';

export function openFeed(plan: Engines, { length }: Outlook): Feed {
  const { engines, lacksLength } = plan;
  const update = (bytes: View): undefined => {
    for (const engine of engines) engine.update(bytes);
    feed.bytesHashed += bytes.byteLength;
  };
  plan.checkComplete();
  // A browser can keep a Blob's bytes on disk until the length is known.
  const spool: Blob[] | undefined = lacksLength && length === undefined ? [] : undefined;
  if (length !== undefined) plan.expectLength(length);
  const feed = {
    bytesHashed: 0,
    write(bytes: View): undefined {
      if (!spool) return update(bytes);
      for (const piece of piecesOf(bytes, PIECE_SIZE)) spool.push(new Blob([piece.slice()]));
    },
    async end() {
      if (spool) {
        const message = new Blob(spool);
        plan.expectLength(message.size);
        await sourceOf(message).pour(update);
      }
      return engines.map((engine) => engine.finish());
    },
    close: () => Promise.resolve(),
  };
  return feed;
}
