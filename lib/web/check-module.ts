import { invalidArgument } from '../core/errors';
import { cannotStart } from './failures';

/** The name of a section that the build adds to this script's module, unless it has no module. */
declare const MEOWH_WASM_MARK: string | undefined;

/** Unlike instanceof, this knows a module of another realm. */
function isModule(value: unknown): value is WebAssembly.Module {
  return Object.prototype.toString.call(value) === '[object WebAssembly.Module]';
}

/** A module of another build might start, and then misread the script's calls. */
export function checkModule(module: unknown): WebAssembly.Module {
  if (MEOWH_WASM_MARK === undefined) {
    throw cannotStart(
      'This copy of meowh was made without WebAssembly. Install a published release, or run "npm run prebuilds -- wasm" in a clone before packing it.',
    );
  }
  if (!isModule(module))
    throw invalidArgument('module', module, 'a WebAssembly.Module, compiled from meowh/web.wasm');
  if (WebAssembly.Module.customSections(module, MEOWH_WASM_MARK).length === 0)
    throw cannotStart('The module is not the meowh/web.wasm of this version of meowh');
  return module;
}

/** Released programs may pass anything, as in `.then(load)`, so no other value is refused. */
export function moduleAmong(options: unknown): WebAssembly.Module | undefined {
  if (isModule(options))
    throw invalidArgument('The argument', options, 'an object, as in load({ module })');
  const { module } = (options ?? {}) as { module?: unknown };
  return module === undefined ? undefined : checkModule(module);
}
