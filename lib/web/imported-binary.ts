// This takes the place of binary.ts in the bundles for runtimes that compile no bytes.
import module from 'meowh/web.wasm';

export function ownModule(): Promise<WebAssembly.Module> {
  return Promise.resolve(module);
}
