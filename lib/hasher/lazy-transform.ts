import type { Transform, TransformOptions } from 'node:stream';

function construct(options?: TransformOptions): Transform {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const stream = require('node:stream') as typeof import('node:stream');
  Object.setPrototypeOf(construct.prototype, stream.Transform.prototype);
  return Reflect.construct(stream.Transform, [options], new.target) as Transform;
}

/** Transform as a base class, loaded at first use: node:stream would add a third to our start-up. */
export const LazyTransform = construct as unknown as new (options?: TransformOptions) => Transform;
