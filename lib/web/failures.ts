// Why meowh/web cannot start, and what would cure it.
import { codeOf, error } from '../core/errors';

export function cannotStart(reason: string, options?: { cause: unknown }): Error {
  return error('ERR_MEOWH_LOAD_FAILED', `meowh/web cannot start. ${reason}`, options);
}

/** The first row that matches the engine's own words is the cause. */
const CAUSES: [RegExp, string][] = [
  [
    /unsafe-eval|Content Security Policy|\bCSP\b/i,
    "Add 'wasm-unsafe-eval' to the script-src of the page's content security policy",
  ],
  [
    /disallowed by embedder/,
    "This runtime compiles no WebAssembly from bytes. Import the module from 'meowh/web.wasm', and call load({ module })",
  ],
  [/^RangeError|out of memory/i, 'There is no memory left for its WebAssembly instance'],
  [/^CompileError/, 'It needs WebAssembly with SIMD and exceptions'],
];

export function explainFailure(cause: unknown): unknown {
  if (codeOf(cause)?.startsWith('ERR_MEOWH_')) return cause;
  const words = String(cause);
  const advice = CAUSES.find(([pattern]) => pattern.test(words))?.[1];
  return cannotStart(advice ? `${advice}. (${words})` : words, { cause });
}

export function checkRuntime(): void {
  if (!('WebAssembly' in globalThis))
    throw cannotStart('This runtime has no WebAssembly, or has it turned off');
  if (!('WeakRef' in globalThis && 'FinalizationRegistry' in globalThis)) {
    throw cannotStart(
      'This runtime lacks WeakRef or FinalizationRegistry. In Cloudflare Workers, set compatibility_date to 2025-05-05 or later, or add the flag enable_weak_ref',
    );
  }
}
