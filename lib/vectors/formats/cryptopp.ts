// Crypto++'s test data: "Field: value" lines, where each "Test:" checks the latest values.
import type { Named } from '../../core/algorithms/names';
import type { RawOptions } from '../../core/checks';
import type { Line } from '../../text/lines';
import { sizeOption, type VectorCase, type VectorItem } from '../case';
import {
  checkCaseSize,
  checkMessageSize,
  checkValueCount,
  detached,
  MAX_FIELDS,
  MAX_LINE_LENGTH,
  overLimit,
} from '../limits';
import {
  invalidLine,
  invalidVector,
  quoted,
  readCase,
  skip,
  skipUnanswered,
  type VectorFormat,
} from './format';
import { isPlaceholder } from './placeholder';
import {
  checkStatedSize,
  findAlgorithm,
  fromHex,
  type ParameterFields,
  readNumber,
  readParameters,
} from './values';

const NAMES = new Map<string, [algorithm: string, options?: RawOptions]>([
  ['Panama-LE', ['panama']],
  ['Poly1305(AES)', ['poly1305_aes']],
  ['LSH-224', ['lsh256-224']],
  ['LSH-384', ['lsh512-384']],
  ['VMAC(AES)-64', ['vmac-64']],
  ['VMAC(AES)-128', ['vmac-128']],
  ['SipHash-2-4', ['siphash', { rounds: 2 }]],
  ['SipHash-4-8', ['siphash', { rounds: 4 }]],
]);
const RELATIONS: Record<string, Pick<VectorCase, 'relation'>> = {
  Verify: {},
  VerifyTruncated: { relation: 'prefix' },
  NotVerify: { relation: 'different' },
};
const PARAMETERS: ParameterFields = {
  key: ['key'],
  iv: ['nonce'],
  salt: ['salt'],
  personalization: ['personalization'],
};
const LABELS = ['Source', 'Comment'];
const CASE_FIELDS = [
  'AlgorithmType',
  'Name',
  'Message',
  'Digest',
  'MAC',
  'DigestSize',
  'TruncatedSize',
];

interface Value extends Line {
  /** A field outlives its section, so it may be left over from another algorithm. */
  age: 'new' | 'tested' | 'inherited';
  size: number;
}

/** A value is a run of hex and quoted strings, each of which `rN` may repeat. */
function decodeValue(name: string, { number, text }: Line): Buffer {
  const parts: Buffer[] = [];
  let [repeats, size] = [1, 0];
  for (const [token] of text.matchAll(/"[^"]*"|\S+/g)) {
    // Crypto++'s own HMAC file has a stray bracket after some of its strings.
    if (token.startsWith('#') || token === ')') break;
    if (/^r\d+$/.test(token)) {
      repeats = Number(token.slice(1));
      continue;
    }
    const unit = /^"[^"]*"$/.test(token)
      ? Buffer.from(token.slice(1, -1), 'latin1')
      : fromHex(name, token.replace(/^0x/i, ''));
    const length = unit.length === 0 ? 0 : unit.length * repeats;
    size = checkMessageSize(size + length, number);
    parts.push(repeats === 1 ? unit : Buffer.alloc(length, length === 0 ? 0 : unit));
    checkValueCount(parts.length, number);
    repeats = 1;
  }
  return parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
}

class CryptoppParser {
  readonly #fields = new Map<string, Value>();
  /** A line that ended in a backslash. */
  #unfinished: Line | undefined;
  #continuations = 0;

  parse(next: Line | undefined): VectorItem | undefined {
    const start = this.#unfinished ?? next;
    if (!start || next?.text.trimStart().startsWith('#')) return undefined;
    const piece = next?.text.trimEnd() ?? '';
    const continues = piece.endsWith('\\');
    const line = {
      number: start.number,
      text: `${this.#unfinished?.text ?? ''} ${detached(continues ? piece.slice(0, -1) : piece)}`,
    };
    if (line.text.length > MAX_LINE_LENGTH) {
      throw overLimit(
        `line ${line.number}, with its continuations, is longer than the limit of ${MAX_LINE_LENGTH} bytes`,
      );
    }
    this.#continuations = continues ? this.#continuations + 1 : 0;
    checkValueCount(this.#continuations, line.number);
    this.#unfinished = continues ? line : undefined;
    return continues || line.text.trim() === '' ? undefined : this.#readField(line);
  }

  /** An answer that no test follows shows that the file is cut. */
  end(): VectorItem[] {
    const last = this.parse(undefined);
    if (last) return [last];
    const untested = ['Digest', 'MAC']
      .map((field) => this.#fields.get(field))
      .find((held) => held?.age === 'new');
    return untested ? [invalidLine(untested.number, 'an answer without its Test')] : [];
  }

  #readField({ number, text }: Line): VectorItem | undefined {
    const colon = text.indexOf(':');
    if (colon < 0) return invalidLine(number, 'the line is not "Field: value"');
    const [field, value] = [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
    if (field === 'Test') {
      for (const held of this.#fields.values()) if (held.age === 'new') held.age = 'tested';
      return readCase(number, () => this.#toCase(number, value));
    }
    if (field === 'AlgorithmType' || field === 'Name') this.#startSection();
    if (!LABELS.includes(field) && (this.#fields.size < MAX_FIELDS || this.#fields.has(field)))
      this.#fields.set(field, { number, text: value, age: 'new', size: text.length });
    checkCaseSize(this.#fields.values(), number);
    return undefined;
  }

  #startSection(): void {
    for (const [field, held] of this.#fields) {
      if (held.age !== 'tested') continue;
      held.age = 'inherited';
      const lasts = CASE_FIELDS.includes(field) || Object.hasOwn(PARAMETERS, field.toLowerCase());
      if (!lasts || field.endsWith('Size')) this.#fields.delete(field);
    }
  }

  #value(field: string): Buffer {
    const line = this.#fields.get(field);
    if (!line) throw invalidVector(`no ${field} comes before this test`);
    return decodeValue(field, line);
  }

  /** An inherited field counts only for a MAC that has a use for it. */
  #parameters(named: Named, isMac: boolean): RawOptions {
    const isOfUse = (field: string): boolean =>
      isMac &&
      !!PARAMETERS[field.toLowerCase()]?.some((name) => named.algorithm.options.includes(name));
    const fields = [...this.#fields].filter(
      ([field, { age }]) => !CASE_FIELDS.includes(field) && (age !== 'inherited' || isOfUse(field)),
    );
    return readParameters(named, fields, PARAMETERS, decodeValue);
  }

  #size(named: Named, test: string, expected: Buffer): RawOptions {
    const [whole, truncated] = ['DigestSize', 'TruncatedSize'].map(
      (field) => this.#fields.get(field)?.text,
    );
    if (test !== 'VerifyTruncated') {
      checkStatedSize('DigestSize', whole, 'the digest', expected.length);
      return sizeOption(named, expected.length);
    }
    checkStatedSize('TruncatedSize', truncated, 'the digest', expected.length);
    if (whole !== undefined) return sizeOption(named, readNumber('DigestSize', whole));
    return named.algorithm.xof ? sizeOption(named, expected.length) : {};
  }

  #toCase(line: number, test: string): VectorItem {
    const type =
      this.#fields.get('AlgorithmType')?.text ??
      (this.#fields.has('MAC') ? 'MAC' : 'MessageDigest');
    if (type !== 'MessageDigest' && type !== 'MAC') throw skip(`not a hash: ${quoted(type)}`);
    if (!Object.hasOwn(RELATIONS, test)) throw skip(`unknown test ${quoted(test)}`);
    const name = this.#fields.get('Name')?.text;
    if (name === undefined) throw invalidVector('no Name comes before this test');
    const [algorithm, fixed] = NAMES.get(name) ?? [name];
    const named = findAlgorithm(algorithm, name);
    if (type === 'MAC' && !named.algorithm.options.includes('key'))
      throw skip(`${name} as a MAC is not offered`);

    const result = type === 'MAC' ? 'MAC' : 'Digest';
    if (isPlaceholder(this.#fields.get(result)?.text)) throw skipUnanswered();
    const expected = this.#value(result);
    if (expected.length === 0) throw invalidVector('the digest is empty');
    return {
      kind: 'case',
      line,
      algorithm,
      options: {
        ...fixed,
        ...this.#parameters(named, type === 'MAC'),
        ...this.#size(named, test, expected),
      },
      message: this.#value('Message'),
      expected,
      ...RELATIONS[test],
    };
  }
}

export const cryptopp: VectorFormat = {
  recognizes: (head) =>
    /^(AlgorithmType|Name|Source|Comment):/.test(head[0] ?? '') &&
    head.some((text) => /^(AlgorithmType|Message|Test):/.test(text)),

  async *read(lines) {
    const parser = new CryptoppParser();
    for await (const line of lines) {
      const item = parser.parse(line);
      if (item) yield item;
    }
    yield* parser.end();
  },
};
