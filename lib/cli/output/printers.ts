// The forms in which meowsum prints digests.
import { nameOf, resolveName } from '../../core/algorithms/names';
import { CKSUM_NAMES } from '../../lists/cksum-names';
import { type Styles, stylesOf, tagOf } from '../../lists/format';
import { writeLine } from '../../text/checksum-line';
import { toByteText } from '../../text/byte-text';
import type { Flags } from '../flags/table';
import { errorFields, JsonArray, nameFields } from './json-array';
import { print, printNamed } from './print';

export type Path = string | Buffer;
type Digests = Record<string, string>;

export interface Printer {
  digests(path: Path, size: number, digests: Digests): void;
  failure?(path: Path, thrown: unknown): void;
  end?(): void;
}

/** Writes one line. `name` is byte text, and undefined for standard input that no operand named. */
export type LineWriter = (name: string | undefined, size: number, digest: string) => string;

function sfvLine(name = '-', _size: number, digest: string): string {
  // The layout has no escapes, and a reader would take such a line for a comment or for two.
  if (/[\r\n]|\s$/.test(name)) throw new Error('an SFV list cannot hold this name');
  return `${/^[;#]/.test(name) ? './' : ''}${name} ${digest.toUpperCase()}\n`;
}

export function lineWriter(algorithm: string, alone: boolean, flags: Flags): LineWriter {
  if (flags.sfv) return sfvLine;
  if (flags['no-names']) return (_name, _size, digest) => digest + (flags.zero ? '\0' : '\n');
  const { tag, untagged, binary, zero, base64 } = flags;
  const styles: Styles = CKSUM_NAMES.get(flags.algorithm?.join())?.isDecimal
    ? { plain: 'posix' }
    : stylesOf(resolveName(algorithm));
  const { plain } = (base64 ?? flags['part-size'] ?? flags.tree) ? {} : styles;
  // With several algorithms, only tags tell the lines apart. Only newer xxhsums read the prefix.
  const tagged = tag ?? (!untagged && (!alone || plain === 'prefixed'));
  if (!tagged && plain === 'posix') {
    return (name, size, digest) =>
      `${parseInt(digest, 16)} ${size}${name === undefined ? '' : ` ${name}`}${zero ? '\0' : '\n'}`;
  }
  const prefix = !tagged && plain === 'prefixed' ? `${tagOf(algorithm)}_` : '';
  const style = { tag: tagged ? tagOf(algorithm) : undefined, binary, zero };
  return (name, _size, digest) => writeLine(name ?? '-', prefix + digest, style);
}

/** The bytes of each digest, and nothing else. */
const rawPrinter: Printer = {
  digests: (_path, _size, digests) =>
    print(Buffer.from(Object.values(digests).join(''), 'hex').toString('latin1')),
};

/** `unnamed` says that the only file is standard input, for want of an operand. */
export function linePrinter(algorithms: string[], flags: Flags, unnamed: boolean): Printer {
  if (flags.raw) return rawPrinter;
  const writers = algorithms.map(
    (name) => [name, lineWriter(name, algorithms.length === 1, flags)] as const,
  );
  return {
    digests(path, size, digests) {
      const name = unnamed ? undefined : toByteText(path);
      for (const [algorithm, write] of writers)
        printNamed(write(name, size, digests[algorithm] ?? ''));
    },
  };
}

export function jsonPrinter(algorithms: string[]): Printer {
  const array = new JsonArray();
  const names = algorithms.map((name) => [name, nameOf(resolveName(name))] as const);
  return {
    digests(path, size, digests) {
      for (const [name, algorithm] of names)
        array.add({ ...nameFields('path', path), size, algorithm, digest: digests[name] });
    },
    failure: (path, thrown) => array.add({ ...nameFields('path', path), ...errorFields(thrown) }),
    end: () => array.end(),
  };
}
