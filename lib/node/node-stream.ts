// node:stream, loaded at first use: it would add a third to our start-up.

export function nodeStream(): typeof import('node:stream') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('node:stream') as typeof import('node:stream');
}
