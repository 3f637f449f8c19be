// The web's APIs that a runtime may lack. Jest's jsdom hides many that Node has, so those are
// taken from Node's modules. No global is changed.
import { cannotStart } from './failures';

/** Unlike an import, this is nothing that a bundler for browsers would try to resolve. */
function fromNode(module: string, name: string): unknown {
  const node = Reflect.get(globalThis, 'process') as
    { getBuiltinModule?(name: string): Record<string, unknown> | undefined } | undefined;
  return node?.getBuiltinModule?.(module)?.[name];
}

const NODE_MODULES = {
  TextEncoder: 'node:util',
  TextDecoder: 'node:util',
  MessageChannel: 'node:worker_threads',
  DecompressionStream: 'node:stream/web',
  TransformStream: 'node:stream/web',
  WritableStream: 'node:stream/web',
};

type Globals = typeof globalThis;
type Hidden = keyof typeof NODE_MODULES;

export function findGlobal<Name extends Hidden>(name: Name): Globals[Name] | undefined {
  const own = Reflect.get(globalThis, name) as unknown;
  return (own ?? fromNode(NODE_MODULES[name], name)) as Globals[Name] | undefined;
}

export function needGlobal<Name extends Hidden>(name: Name): Globals[Name] {
  const found = findGlobal(name);
  if (found) return found;
  throw cannotStart(
    `This runtime lacks ${name}. Under jsdom, use Node 20.16, 22.3 or later, from which meowh takes it`,
  );
}

/** Node's own way to tell whether a stream has been read from. */
export function isDisturbed(stream: object): boolean {
  const ask = fromNode('node:stream', 'isDisturbed') as ((stream: object) => boolean) | undefined;
  return ask?.(stream) ?? true;
}
