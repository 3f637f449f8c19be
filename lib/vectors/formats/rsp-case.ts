// Makes a case of the fields of a response file.
import { type Named, resolveName } from '../../core/algorithms/names';
import type { RawOptions } from '../../core/checks';
import { NO_BYTES, type Question, sizeOption, type VectorCase } from '../case';
import { digestSteps, MonteCarlo, shakeSteps, type Steps, widthOf } from '../monte-carlo';
import type { Field, Fields } from './fields';
import type { FileAlgorithm } from './file-name';
import { invalidVector, quoted, skip, skipField } from './format';
import {
  bitMessage,
  checkStatedSize,
  fromHex,
  type ParameterFields,
  readBits,
  readExpected,
  readNumber,
  readShakeRange,
  readParameters,
  repeatedMessage,
} from './values';

/** What earlier lines have set. */
export interface RspContext {
  algorithm: FileAlgorithm;
  /** The headings in brackets. */
  sections: Map<string, Field>;
  /** These hold until they are set again. */
  parameters: Map<string, Field>;
  /** A Monte Carlo test in progress, and the index of its next checkpoint. */
  chain?: { seed: Field; next: number; started?: MonteCarlo } | undefined;
}

export const PARAMETERS: ParameterFields = {
  key: ['key'],
  salt: ['salt'],
  c: ['customization', 'personalization'],
  s: ['customization'],
  z: ['customization'],
  customization: ['customization'],
  personalization: ['personalization'],
  n: ['functionName', 'nonce'],
  nonce: ['nonce'],
};
export const CASE_FIELDS = [
  'len',
  'msg',
  'm',
  'text',
  'repeat',
  'bytes',
  'outputlen',
  'klen',
  'tlen',
];
const MIN_OUTPUT = 'minimum output length (bits)';
export const MAX_OUTPUT = 'maximum output length (bits)';
const SECTIONS = ['l', 'outputlen', 'input length', MIN_OUTPUT, MAX_OUTPUT];
/** HMAC.rsp tells its hashes apart by their sizes alone. */
const HASHES_BY_SIZE: Partial<Record<number, string>> = {
  20: 'sha1',
  28: 'sha224',
  32: 'sha256',
  48: 'sha384',
  64: 'sha512',
};

function sectionNumber({ sections }: RspContext, key: string): number | undefined {
  const section = sections.get(key);
  return section && readNumber(section.name, section.value);
}

/** Returns the name of the HMAC whose hash has `size` bytes. */
function hmacName(name: string, { hash }: Named, size: number | undefined): string {
  if (hash && (size === undefined || size === hash.size)) return name;
  if (size === undefined) throw skip('HMAC without its hash; name it with -a');
  if (hash?.sized === false && hash.algorithm.sizes.choices?.includes(8 * size))
    return `${name}-${8 * size}`;
  const inner = hash ? undefined : HASHES_BY_SIZE[size];
  if (inner === undefined) throw skip(`the section L = ${size} is not of ${name}`);
  return `hmac-${inner}`;
}

function readMessage(context: RspContext, named: Named, fields: Fields): Omit<Question, 'options'> {
  const text = fields.take('text');
  if (text !== undefined) {
    const unit = Buffer.from(text, 'latin1');
    return repeatedMessage(unit, unit.length * readNumber('Repeat', fields.take('repeat') ?? 1));
  }
  const hex = fields.take('msg') ?? fields.take('m');
  if (hex === undefined) throw invalidVector('an MD without its Msg');
  if (fields.has('bytes'))
    return repeatedMessage(fromHex('Msg', hex), readNumber('Bytes', fields.take('bytes')));
  const stated = fields.take('len') ?? sectionNumber(context, 'input length');
  if (stated === undefined) return { message: fromHex('Msg', hex) };
  const bits = readNumber('Len', stated);
  return bitMessage(named, readBits(['Msg', 'Len'], hex, bits), bits);
}

function monteCarloSteps(
  context: RspContext,
  { algorithm }: Named,
  seed: Buffer,
  options: RawOptions,
): () => Steps {
  const { bitOrder, xof } = algorithm;
  if (!bitOrder) throw skip('Monte Carlo test outside SHA-1, SHA-2, SHA-3 and SHAKE');
  if (!xof) return () => digestSteps(seed, widthOf(bitOrder), (message) => ({ message, options }));
  const range = readShakeRange(
    sectionNumber(context, MIN_OUTPUT),
    sectionNumber(context, MAX_OUTPUT),
  );
  return () => shakeSteps(seed, range);
}

/** An MDi is one step between checkpoints. It comes with its own message, like any other case. */
function nextCheckpoint({ chain }: RspContext, result: Field): number | undefined {
  return chain && result.key !== 'mdi' ? chain.next++ : undefined;
}

/** The size of the output in bytes, after checking it against each field that states it. */
function readOutputSize(context: RspContext, fields: Fields, expected: Buffer): number {
  const stated = fields.take('outputlen') ?? sectionNumber(context, 'outputlen');
  if (stated !== undefined && readNumber('Outputlen', stated) % 8 !== 0)
    throw skip('bit-length output');
  checkStatedSize('Outputlen', stated, 'the output, in bits,', 8 * expected.length);
  checkStatedSize('Tlen', fields.take('tlen'), 'the MAC', expected.length);
  return expected.length;
}

export function rspCase(context: RspContext, fields: Fields, result: Field): VectorCase {
  const index = nextCheckpoint(context, result);
  const given = context.algorithm.find();
  const expected = readExpected(result.name, result.value);
  const stray = [...context.sections.values()].find(({ key }) => !SECTIONS.includes(key));
  if (stray) throw skipField(stray.name);

  // NIST gives L in bytes, but in bits for SHA-3.
  const stated = sectionNumber(context, 'l');
  const { wrapsHash } = given.algorithm;
  const algorithm = wrapsHash
    ? hmacName(context.algorithm.name, given, stated)
    : context.algorithm.name;
  const named = resolveName(algorithm);
  const isTruncated = wrapsHash && fields.has('tlen');
  const size = readOutputSize(context, fields, expected);
  if (!wrapsHash && stated !== undefined && stated !== size && stated !== 8 * size)
    throw invalidVector(`L is ${stated}, but ${quoted(result.name)} has ${size} bytes`);

  const keySize = fields.take('klen');
  const message = index === undefined ? readMessage(context, named, fields) : { message: NO_BYTES };
  const lasting = Array.from(
    context.parameters.values(),
    ({ name, value }) => [name, value] as const,
  );
  const parameters = readParameters(named, [...fields.rest(), ...lasting], PARAMETERS);
  checkStatedSize('Klen', keySize, 'Key', (parameters['key'] as Buffer | undefined)?.length ?? 0);
  const options = { ...parameters, ...(isTruncated ? {} : sizeOption(named, size)) };
  const vector: VectorCase = {
    kind: 'case',
    line: result.line,
    algorithm,
    options,
    expected,
    ...message,
  };
  if (isTruncated) return { ...vector, relation: 'prefix' };
  if (!context.chain || index === undefined) return vector;
  const seed = fromHex(context.chain.seed.name, context.chain.seed.value);
  const chain = (context.chain.started ??= new MonteCarlo(
    monteCarloSteps(context, named, seed, options),
  ));
  return { ...vector, monteCarlo: chain.checkpoint(index) };
}
