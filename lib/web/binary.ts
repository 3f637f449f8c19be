// The module's bytes travel inside the script, so that no bundler or server needs to know of them.
import { needGlobal } from './globals';
import { fromText } from './text';

/** The build puts the gzipped module here as base64. */
declare const MEOWH_PACKED_WASM: string;

/** This uses no Blob, as jsdom's has no stream, and no Response, which is slow to load in Node. */
async function gunzip(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new (needGlobal('DecompressionStream'))('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // The last field of gzip is the size of what it holds.
  const bytes = new Uint8Array(new DataView(packed.buffer).getUint32(packed.length - 4, true));
  async function gather(): Promise<void> {
    for (let at = 0, read; !(read = await reader.read()).done; at += read.value.length)
      bytes.set(read.value, at);
  }
  await Promise.all([writer.write(packed), writer.close(), gather()]);
  return bytes;
}

export async function ownModule(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await gunzip(fromText(MEOWH_PACKED_WASM, 'base64')));
}
