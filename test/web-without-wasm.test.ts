import { gzipSync } from 'node:zlib';
import { load } from '../lib/web';
import { coded } from './support/common';

// Where the build finds no module, it packs an empty one, and defines no mark.
Object.assign(globalThis, {
  MEOWH_PACKED_WASM: gzipSync('\0asm\x01\0\0\0').toString('base64'),
  MEOWH_WASM_MARK: undefined,
});

test('load() says that the package was made without WebAssembly, and how to add it', async () => {
  const advice = /made without WebAssembly.*npm run prebuilds -- wasm/;
  await expect(load()).rejects.toEqual(coded('LOAD_FAILED', advice));
});
