// Compiled by types.test.ts with the DOM's types, which refuse bytes that may be in shared memory.
import * as meowh from 'meowh';
import * as likeNode from 'meowh/crypto';
import { load } from 'meowh/web';

export async function giveBytes(): Promise<void> {
  const web = await load();
  const results = [
    meowh.hash('sha256', 'a', 'buffer'),
    meowh.hashRecords('sha256', 'a', { recordSize: 1 }),
    meowh.sha256().digest(),
    meowh.sha256().exportState(),
    meowh.shake128().squeeze(8),
    meowh.meowHash('a').bytes,
    meowh.formatChecksumLine('path', '00'),
    await meowh.hashFile('sha256', 'path', 'buffer'),
    likeNode.createHash('sha256').digest(),
    web.hash('sha256', 'a', 'buffer'),
    web.sha256().digest(),
    await web.hashStream('sha256', new Blob([]), 'buffer'),
  ] as const;
  for (const bytes of results) {
    new Blob([bytes]);
    new Response(bytes);
    await crypto.subtle.importKey('raw', bytes, 'HKDF', false, ['deriveBits']);
  }
  // @ts-expect-error this shows that the compiler tells the two kinds of memory apart
  new Blob([new Uint8Array(8) as Uint8Array]);
}
