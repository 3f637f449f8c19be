// Makes a case of one ACVP test.
import type { Named } from '../../../core/algorithms/names';
import type { RawOptions } from '../../../core/checks';
import { NO_BYTES, type Question, sizeOption, type VectorCase } from '../../case';
import { invalidVector, quoted, skip, skipField, skipUnanswered } from '../format';
import { requireArray, requireRecord } from '../json-document';
import {
  bitMessage,
  checkStatedSize,
  findAlgorithm,
  fromHex,
  type ParameterFields,
  readBits,
  readExpected,
  readNumber,
  readParameters,
  repeatedMessage,
} from '../values';

/** These identify a test, or repeat what was registered for the whole set. They change no digest. */
const LABELS = `vsId tgId tcId isSample deferred reason function digestSize inBit inEmpty outBit
  keyLens msgLens macLens`;
/** These are read below, or for a Monte Carlo test. */
const APPLIED = `algorithm revision mode testType xof msg len msgLen largeMsg tuple tupleLen md outLen mac macLen
  testPassed key keyLen cs csLen customization customizationHex hexCustomization functionName blockSize
  resultsArray mctVersion minOutLen maxOutLen outLenIncrement minBlockSize maxBlockSize`;
const KNOWN_FIELDS = new Set(`${LABELS} ${APPLIED}`.split(/\s+/));
const TEST_TYPES: unknown[] = ['AFT', 'VOT', 'LDT', 'MVT', 'MCT'];
const PARAMETERS: ParameterFields = {
  key: ['key'],
  cs: ['customization'],
  customization: ['customization'],
  functionname: ['functionName'],
};

export interface Subject {
  algorithm: string;
  named: Named;
}

/** Finds the algorithm, and skips a test that has anything unknown. */
export function subjectOf(test: RawOptions): Subject {
  const { algorithm: family, mode, xof, testType } = test;
  if (testType === undefined)
    throw skip('no question; the prompt must lie beside the expected results');
  if (typeof family !== 'string') throw invalidVector('algorithm must be a string');
  if (xof !== undefined && typeof xof !== 'boolean')
    throw invalidVector('xof must be true or false');
  const shown = [family, ...(mode ? [quoted(mode)] : []), ...(xof ? ['XOF'] : [])].join('-');
  const algorithm = shown.replace('SHA2-', 'SHA-');
  const named = findAlgorithm(algorithm, shown);
  const stray = Object.keys(test).find((key) => !KNOWN_FIELDS.has(key));
  if (stray !== undefined) throw skipField(stray);
  if (!TEST_TYPES.includes(testType)) throw skip(`unknown testType ${quoted(testType)}`);
  return { algorithm, named };
}

/** A group may list its allowed lengths under the name that a test uses for its own. */
function statedBits(test: RawOptions, ...names: string[]): number | undefined {
  const name = names.find((key) => test[key] !== undefined && typeof test[key] !== 'object');
  return name === undefined ? undefined : readNumber(name, test[name]);
}

function wholeBytes(name: string, text: unknown, bits: number | undefined): Buffer {
  if (bits === undefined) return fromHex(name, text);
  if (bits % 8 !== 0) throw skip(`bit-length ${name}`);
  return readBits([name, 'its length'], text, bits);
}

/** ACVP puts the last bits at the high end of their byte, even for SHA-3 and SHAKE. */
export function acvpMessage(named: Named, bytes: Buffer, bits: number): Omit<Question, 'options'> {
  if (bits % 8 === 0 || named.algorithm.bitOrder !== 'low') return bitMessage(named, bytes, bits);
  const last = bytes.readUInt8(bytes.length - 1) >> (8 - (bits % 8));
  return bitMessage(named, Buffer.concat([bytes.subarray(0, -1), Buffer.of(last)]), bits);
}

export function readMsg(test: RawOptions): { bytes: Buffer; bits: number } {
  const bits = statedBits(test, 'len', 'msgLen') ?? 8 * fromHex('msg', test['msg']).length;
  return { bytes: readBits(['msg', 'its length'], test['msg'], bits), bits };
}

export function readTuple({ tuple, len, tupleLen }: RawOptions): Buffer[] {
  const items = requireArray('tuple', tuple);
  const lengths = len === undefined ? [] : requireArray('len', len);
  checkStatedSize('tupleLen', tupleLen, 'tuple', items.length);
  return items.map((item, i) =>
    wholeBytes('item', item, len === undefined ? undefined : readNumber('len', lengths[i])),
  );
}

function readLargeMessage(value: unknown): Omit<Question, 'options'> {
  const { content, contentLength, fullLength, expansionTechnique, ...rest } = requireRecord(
    'largeMsg',
    value,
  );
  const [stray] = expansionTechnique === 'repeating' ? Object.keys(rest) : ['expansionTechnique'];
  if (stray !== undefined) throw skipField(stray);
  const bits = readNumber('fullLength', fullLength);
  if (bits % 8 !== 0) throw skip('bit-length message');
  return repeatedMessage(
    wholeBytes('content', content, readNumber('contentLength', contentLength)),
    bits / 8,
  );
}

function readInput(named: Named, test: RawOptions): Omit<Question, 'options'> {
  const forms = ['tuple', 'largeMsg', 'msg'].filter(
    (key) => test[key] !== undefined && test[key] !== '',
  );
  if (forms.length > 1) throw skipField(forms.join(' beside '));
  if (forms[0] === 'tuple') return { message: NO_BYTES, items: readTuple(test) };
  if (forms[0] === 'largeMsg') return readLargeMessage(test['largeMsg']);
  const { bytes, bits } = readMsg(test);
  return acvpMessage(named, bytes, bits);
}

function fromText(name: string, text: unknown): Buffer {
  if (typeof text === 'string') return Buffer.from(text);
  throw invalidVector(`${name} must be a string`);
}

function readCustomization({
  customization = '',
  customizationHex,
  hexCustomization,
}: RawOptions): Buffer {
  if (customizationHex && customization && !hexCustomization) throw skipField('customizationHex');
  if (customizationHex) return fromHex('customizationHex', customizationHex);
  return (hexCustomization ? fromHex : fromText)('customization', customization);
}

export function readByteOptions(named: Named, test: RawOptions): RawOptions {
  const fields: [string, Buffer][] = [
    ['customization', readCustomization(test)],
    ['functionName', fromText('functionName', test['functionName'] ?? '')],
  ];
  for (const name of ['key', 'cs'])
    if (name in test)
      fields.push([name, wholeBytes(name, test[name], statedBits(test, `${name}Len`))]);
  return readParameters(named, fields, PARAMETERS, (_, bytes) => bytes);
}

/** SHAKE's revisions differ in where they put the bits of an output's last byte. */
const SHAKE_OUTPUT_ENDS = new Map<unknown, 'high' | 'low'>([
  ['1.0', 'low'],
  ['FIPS202', 'high'],
]);

/**
 * An XOF's output can be cut to any number of bits, but other functions hash its length as well.
 * The layout of a partial byte is known only for the functions over Keccak.
 */
export function sizedTo(
  named: Named,
  { revision }: RawOptions,
  bits: number,
): Pick<Question, 'options' | 'outputBits'> {
  const options = sizeOption(named, Math.ceil(bits / 8));
  if (bits % 8 === 0) return { options };
  const { xof, standard } = named.algorithm;
  if (!xof || !/FIPS 202|SP 800-185/.test(standard)) throw skip('bit-length output');
  const end = standard.includes('SP 800-185') ? 'high' : SHAKE_OUTPUT_ENDS.get(revision);
  if (end) return { options, outputBits: { count: bits, end } };
  throw skip(`bit-length output in revision ${quoted(revision)}`);
}

export function readOutput(test: RawOptions): { expected: Buffer; bits: number } {
  const [name, lengthName] = 'mac' in test ? ['mac', 'macLen'] : ['md', 'outLen'];
  if (test[name] === undefined) throw skipUnanswered();
  const expected = readExpected(name, test[name]);
  // A length of 0 is written where none was chosen.
  const bits = statedBits(test, lengthName) || 8 * expected.length;
  return { expected: readBits([name, lengthName], test[name], bits), bits };
}

function readRelation(
  { algorithm }: Named,
  { testType, testPassed }: RawOptions,
): Pick<VectorCase, 'relation'> {
  if (testType === 'MVT' && testPassed === undefined) throw skipUnanswered();
  if (testPassed !== undefined && typeof testPassed !== 'boolean')
    throw invalidVector('testPassed must be true or false');
  if (testPassed === false) return { relation: 'different' };
  return algorithm.wrapsHash ? { relation: 'prefix' } : {};
}

export function acvpCase(line: number, test: RawOptions): VectorCase {
  const { algorithm, named } = subjectOf(test);
  const stray = ['resultsArray', ...('mac' in test ? ['md'] : [])].find((key) => key in test);
  if (stray !== undefined) throw skipField(stray);
  const { expected, bits } = readOutput(test);
  const { blockSize } = test;
  if (blockSize !== undefined && !named.algorithm.options.includes('chunkSize'))
    throw skipField('blockSize');
  const size = sizedTo(named, test, bits);
  const options = {
    ...(named.algorithm.wrapsHash ? {} : size.options),
    ...readByteOptions(named, test),
    ...(blockSize !== undefined && { chunkSize: readNumber('blockSize', blockSize) }),
  };
  return {
    kind: 'case',
    line,
    algorithm,
    ...size,
    options,
    expected,
    ...readInput(named, test),
    ...readRelation(named, test),
  };
}
