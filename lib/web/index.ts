// meowh/web: the same core as the addon's, on WebAssembly.
import * as api from '../core/api';
import { codeOf, error } from '../core/errors';
import { install } from '../core/host';
import { backendOn } from './backend';
import { unpackBinary } from './binary';
import { webHost } from './host';
import { Machine } from './machine';

export type * from '../core/api';

declare global {
  // Hashers have this member, which older libraries of types do not know.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** The functions and classes that `load()` gives. */
export type Meowh = typeof api;

let loading: Promise<Meowh> | undefined;

function loadFailure(cause: unknown): unknown {
  if (codeOf(cause)?.startsWith('ERR_MEOWH_')) return cause;
  const reason = cause instanceof Error ? cause.message : String(cause);
  const advice = /unsafe-eval|Content Security Policy|CSP|disallowed by embedder/i.test(reason)
    ? "Add 'wasm-unsafe-eval' to the script-src of the page's content security policy"
    : 'It needs WebAssembly with SIMD and exceptions, and DecompressionStream';
  return error('ERR_MEOWH_LOAD_FAILED', `meowh/web cannot start. ${advice}. (${reason})`, {
    cause,
  });
}

async function start(): Promise<Meowh> {
  install(backendOn(await Machine.start(await unpackBinary())), webHost);
  return { ...api };
}

/**
 * Compiles the WebAssembly module at the first call, and gives the API.
 *
 * @example
 * const { hash, hashStream } = await load();
 * await hashStream('sha256', file);
 */
export function load(): Promise<Meowh> {
  return (loading ??= start().catch((cause: unknown) => {
    loading = undefined;
    throw loadFailure(cause);
  }));
}
