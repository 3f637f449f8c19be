// meowh/web: the same core as the addon's, on WebAssembly.
import * as api from '../core/api';
import { install } from '../core/host';
import { backendOn } from './backend';
import { ownModule } from './binary';
import { checkModule, moduleAmong } from './check-module';
import { checkRuntime, explainFailure } from './failures';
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

/** The options of `load`. */
export interface LoadOptions {
  /** A `WebAssembly.Module` of `meowh/web.wasm`, for a runtime that may not compile bytes. */
  module?: object | undefined;
}

let loading: Promise<Meowh> | undefined;

async function start(given: WebAssembly.Module | undefined): Promise<Meowh> {
  checkRuntime();
  install(backendOn(await Machine.start(given ?? checkModule(await ownModule()))), webHost);
  return { ...api };
}

/**
 * Starts the WebAssembly module at the first call, and gives the API.
 *
 * @example
 * const { hash, hashStream } = await load();
 * await hashStream('sha256', file);
 */
export async function load(options?: LoadOptions): Promise<Meowh> {
  const given = moduleAmong(options);
  return (loading ??= start(given).catch((cause: unknown) => {
    loading = undefined;
    throw explainFailure(cause);
  }));
}
