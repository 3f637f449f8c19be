// Botan's .vec files: an algorithm in brackets, and then cases that each end with "Out".
import type { RawOptions } from '../../core/checks';
import { fromByteText } from '../../text/byte-text';
import { sizeOption, type VectorCase, type VectorItem } from '../case';
import { type Field, Fields, parseField } from './fields';
import {
  invalidLine,
  invalidVector,
  isBlankOrComment,
  readCase,
  type VectorFormat,
} from './format';
import {
  findAlgorithm,
  fromHex,
  type ParameterFields,
  readExpected,
  readParameters,
} from './values';

const SECTION = /^\[([^=\]]+)\]$/;
const PARAMETERS: ParameterFields = {
  key: ['key'],
  iv: ['nonce', 'customization'],
  nonce: ['nonce'],
  salt: ['salt', 'customization'],
  name: ['functionName'],
};
const NAMES = new Map<string, [algorithm: string, options?: RawOptions]>([
  ['SipHash(2,4)', ['siphash', { rounds: 2 }]],
  ['SipHash(4,8)', ['siphash', { rounds: 4 }]],
  ['Tiger(24,3)', ['tiger']],
]);

/** Botan writes a size in parentheses, as in HMAC(SHA-3(256)), and Skein's personalization after it. */
function translate(name: string): [algorithm: string, options?: RawOptions] {
  const [, bits, text] = /^Skein-512\((\d+),(.*)\)$/.exec(name) ?? [];
  if (text !== undefined) return [`skein512-${bits}`, { personalization: fromByteText(text) }];
  const spelling = name
    .replace('Keccak-1600', 'keccak')
    .replace('SHA-160', 'sha1')
    .replace(/\((\d+)\)/, '-$1');
  return NAMES.get(name) ?? [spelling];
}

function toCase(section: string | undefined, fields: Fields, result: Field): VectorCase {
  if (section === undefined) throw invalidVector('no [algorithm] comes before this case');
  const [algorithm, fixed] = translate(section);
  const named = findAlgorithm(algorithm, section);
  const input = fields.take('in');
  const parameters = readParameters(named, fields.rest(), PARAMETERS);
  const expected = readExpected('Out', result.value);
  if (input === undefined) throw invalidVector('an Out without its In');
  const options = { ...fixed, ...parameters, ...sizeOption(named, expected.length) };
  return {
    kind: 'case',
    line: result.line,
    algorithm,
    options,
    message: fromHex('In', input),
    expected,
  };
}

export const botan: VectorFormat = {
  recognizes: (head) =>
    head.some((text) => SECTION.test(text)) && head.some((text) => /^Out\s*=/i.test(text)),

  async *read(lines, { algorithm }) {
    let section = algorithm;
    let fields = new Fields();
    const unanswered = (): VectorItem[] => {
      const { line } = fields;
      fields = new Fields();
      return line === undefined ? [] : [invalidLine(line, 'a case without its Out')];
    };
    for await (const { number, text } of lines) {
      if (isBlankOrComment(text)) continue;
      const heading = SECTION.exec(text.trim())?.[1];
      const field = parseField({ number, text });
      if (heading !== undefined) {
        yield* unanswered();
        section = heading;
      } else if (!field) {
        yield invalidLine(number, 'the line is not "Field = value"');
      } else if (field.key === 'out') {
        yield readCase(number, () => toCase(section, fields, field));
        fields = new Fields();
      } else {
        fields.add(field);
      }
    }
    yield* unanswered();
  },
};
