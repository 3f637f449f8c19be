// Makes a case of one paragraph of OpenSSL's test data.
import type { ByteOption } from '../../core/algorithms/generated';
import type { Named } from '../../core/algorithms/names';
import type { RawOptions } from '../../core/checks';
import { createHash } from '../../core/hasher/create';
import { NO_BYTES, type Question, sizeOption, type VectorCase } from '../case';
import { checkMessageSize } from '../limits';
import { fitted } from '../monte-carlo';
import { type Field, Fields } from './fields';
import { invalidVector, skip, skipField } from './format';
import {
  checkStatedSize,
  findAlgorithm,
  fromHex,
  type ParameterFields,
  readExpected,
  readNumber,
  readParameters,
  repeatedMessage,
} from './values';

const PARAMETERS: ParameterFields = {
  key: ['key'],
  iv: ['nonce'],
  salt: ['salt'],
  custom: ['customization', 'personalization'],
};
const INPUT_FIELDS = ['input', 'ncopy', 'count'];
/** OpenSSL reads a 0 in these controls as a wish for the default. */
const DEFAULT_AT_ZERO = ['size', 'c-rounds', 'd-rounds'];
/** Each of these controls stands for a field. */
const CONTROLS =
  /^(?:(size|xof|[cd]-rounds)|digest(size)|hex(key|iv|salt|custom)|(key|salt|custom)):([^]*)$/;

/** A value is hex, or text in quotes. */
function decode(name: string, value: string): Buffer {
  if (value === 'NULL') return NO_BYTES;
  if (!/^"[^]*"$/.test(value)) return fromHex(name, value);
  // replaceAll would fill the heap on a long line of escapes.
  const bytes = Buffer.alloc(value.length);
  let size = 0;
  for (let at = 1; at < value.length - 1; at++) {
    const isEscape = value.startsWith('\\n', at);
    bytes[size++] = isEscape ? 0x0a : value.charCodeAt(at);
    if (isEscape) at++;
  }
  return bytes.subarray(0, size);
}

function withoutControl(field: Field): Field {
  if (field.key !== 'ctrl') return field;
  const [, plain, size, hex, text, value = ''] = CONTROLS.exec(field.value) ?? [];
  const name = plain ?? size ?? hex ?? text;
  if (name === undefined) throw skipField(`Ctrl ${field.value.replace(/:[^]*/, '')}`);
  return { ...field, name, key: name, value: text === undefined ? value : `"${value}"` };
}

/** Each Input is a part of the message, which the Ncopy and Count after it repeat. */
function readMessage(line: number, fields: Field[]): Omit<Question, 'options'> {
  const parts: { unit: Buffer; size: number }[] = [];
  for (const { key, name, value } of fields) {
    const last = parts.at(-1);
    if (key === 'input') {
      const unit = decode(name, value);
      parts.push({ unit, size: unit.length });
    } else if (last) last.size *= readNumber(name, value);
    else throw invalidVector(`${name} comes before any Input`);
  }
  const [first] = parts;
  if (!first) throw invalidVector('an Output without its Input');
  if (parts.length === 1) return repeatedMessage(first.unit, first.size);
  checkMessageSize(
    parts.reduce((sum, { size }) => sum + size, 0),
    line,
  );
  return {
    message: Buffer.concat(parts.map(({ unit, size }) => repeatedMessage(unit, size).message)),
  };
}

/** Takes the fields that choose the algorithm. */
function readName(kind: Field, fields: Fields): string {
  const name = kind.value.replace(/ by EVP_PKEY$/, '');
  const inner = /^HMAC$/i.test(name) ? fields.take('algorithm') : undefined;
  if (inner !== undefined) return `HMAC-${inner.replace(/^SHA2-/i, 'SHA-')}`;
  if (/^KMAC/i.test(name) && readNumber('XOF', fields.take('xof') ?? 0) !== 0) return `${name}_xof`;
  // OutputSize may change the size that these names spell out.
  const isResized = fields.has('outputsize') || fields.has('size');
  return name.replace(isResized ? /^(BLAKE2[bs])(MAC|-?\d+)$/i : /^(BLAKE2[bs])MAC$/i, '$1');
}

/** OpenSSL fills BLAKE2's salt and personalization up with zeros. */
function readOptions(named: Named, fields: Fields): RawOptions {
  const decodeFilled = (name: string, value: string, option?: ByteOption): Buffer => {
    const bytes = decode(name, value);
    const fills = (option === 'salt' || option === 'personalization') && bytes.length !== 0;
    return fills
      ? fitted(bytes, Math.max(bytes.length, named.algorithm.lengths[option]?.min ?? 0))
      : bytes;
  };
  return {
    ...readRounds(named, fields),
    ...readParameters(named, fields.rest(), PARAMETERS, decodeFilled),
  };
}

/** SipHash ends with twice as many rounds as it gives each word, in both forms that meowh has. */
function readRounds({ algorithm }: Named, fields: Fields): RawOptions {
  if (!fields.has('c-rounds') && !fields.has('d-rounds')) return {};
  const rounds = readNumber('c-rounds', fields.take('c-rounds') ?? 2);
  const finalRounds = readNumber('d-rounds', fields.take('d-rounds') ?? 4);
  if (algorithm.roundChoices.includes(rounds) && finalRounds === 2 * rounds) return { rounds };
  throw skipField('c-rounds or d-rounds');
}

export function opensslCase(line: number, kind: Field, paragraph: Field[]): VectorCase {
  if (paragraph.some(({ key }) => key === 'result')) throw skip('expects an error');
  const fields = new Fields();
  const controls = new Map<string, Field>();
  // A later control overrules an earlier one, and the field of the same meaning.
  for (const field of paragraph.filter(({ key }) => key === 'ctrl').map(withoutControl))
    controls.set(field.key, field);
  for (const field of [...paragraph, ...controls.values()]) {
    const isOverruled = field.key === 'ctrl' || (controls.get(field.key) ?? field) !== field;
    const isDefault = DEFAULT_AT_ZERO.includes(field.key) && field.value === '0';
    if (!isOverruled && !isDefault && !INPUT_FIELDS.includes(field.key)) fields.add(field);
  }
  const algorithm = readName(kind, fields);
  const named = findAlgorithm(algorithm);
  const output = fields.take('output');
  if (output === undefined) throw invalidVector('a case without its Output');
  const expected = readExpected('Output', output);
  checkStatedSize('OutputSize', fields.take('outputsize'), 'Output', expected.length);
  checkStatedSize('size', fields.take('size'), 'Output', expected.length);
  // For a digest, this only chooses which of OpenSSL's functions ends the message.
  if (named.algorithm.xof) fields.take('xof');
  const blockSize = fields.take('blocksize');
  const options = { ...readOptions(named, fields), ...sizeOption(named, expected.length) };
  if (blockSize !== undefined)
    checkStatedSize('BlockSize', blockSize, algorithm, createHash(algorithm, options).blockSize);
  const message = readMessage(
    line,
    paragraph.filter(({ key }) => INPUT_FIELDS.includes(key)),
  );
  return { kind: 'case', line, algorithm, options, expected, ...message };
}
