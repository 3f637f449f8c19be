// Makes a case of each checkpoint of an ACVP Monte Carlo test.
import type { Named } from '../../../core/algorithms/names';
import type { RawOptions } from '../../../core/checks';
import { NO_BYTES, type Question, type VectorItem } from '../../case';
import {
  digestSteps,
  fitted,
  MonteCarlo,
  shakeSteps,
  sp800185Steps,
  type Steps,
  widthOf,
} from '../../monte-carlo';
import { invalidVector, readCase, skip, skipField, skipUnanswered } from '../format';
import { recordsOf, requireRecord } from '../json-document';
import { lineOf } from '../json-parser';
import { isPlaceholder } from '../placeholder';
import { readNumber, readOutputRange, readShakeRange } from '../values';
import {
  acvpMessage,
  readByteOptions,
  readMsg,
  readOutput,
  readTuple,
  sizedTo,
  subjectOf,
} from './test';

type Plan = { start: () => Steps } & Omit<Question, 'options'>;

function isAlternate({ mctVersion = 'standard' }: RawOptions): boolean {
  if (mctVersion === 'standard' || mctVersion === 'alternate') return mctVersion === 'alternate';
  throw skipField('mctVersion');
}

function wholeSeed(test: RawOptions): Buffer {
  const { bytes, bits } = readMsg(test);
  if (bits % 8 === 0) return bytes;
  throw skip('bit-length seed');
}

function planDigest(named: Named, bitOrder: 'high' | 'low', test: RawOptions): Plan {
  if (!isAlternate(test)) {
    const seed = wholeSeed(test);
    const ask = (message: Buffer): Question => ({ message, options: {} });
    return { start: () => digestSteps(seed, widthOf(bitOrder), ask), message: seed };
  }
  const { bytes, bits } = readMsg(test);
  const ask = (joined: Buffer): Question => ({
    ...acvpMessage(named, fitted(joined, bytes.length), bits),
    options: {},
  });
  return { start: () => digestSteps(bytes, widthOf(bitOrder), ask), ...ask(bytes) };
}

function readChunkSizes({ minBlockSize, maxBlockSize }: RawOptions): { min: number; max: number } {
  const [min, max] = [
    readNumber('minBlockSize', minBlockSize),
    readNumber('maxBlockSize', maxBlockSize),
  ];
  if (min <= max) return { min, max };
  throw invalidVector('minBlockSize is above maxBlockSize');
}

function planCustomized(named: Named, test: RawOptions): Plan {
  const { takesItems, options } = named.algorithm;
  if (test['hexCustomization'] === true) throw skipField('hexCustomization');
  if (isAlternate(test)) throw skipField('mctVersion');
  const range = readOutputRange(test['minOutLen'], test['maxOutLen']);
  const increment = readNumber('outLenIncrement', test['outLenIncrement']);
  if (increment === 0) throw invalidVector('outLenIncrement is 0');
  // This skips the test if any step could ask for a length that the algorithm does not offer.
  for (const bits of [range.min, range.max, Math.min(range.min + increment, range.max)])
    sizedTo(named, test, bits);
  const chunkSizes = options.includes('chunkSize') ? readChunkSizes(test) : undefined;
  const [seed = NO_BYTES] = takesItems ? readTuple(test) : [wholeSeed(test)];
  const sized = (bits: number): Pick<Question, 'options' | 'outputBits'> =>
    sizedTo(named, test, bits);
  return {
    start: () =>
      sp800185Steps(seed, { outputs: { ...range, increment }, sized, chunkSizes, takesItems }),
    message: seed,
    ...(takesItems && { items: [seed] }),
  };
}

function plan(named: Named, test: RawOptions): Plan {
  const { bitOrder, xof, mac, standard } = named.algorithm;
  // Each test starts without parameters, and makes up its own.
  const [parameter] = Object.keys(readByteOptions(named, test));
  if (parameter !== undefined) throw skipField(parameter);
  if (standard.includes('SP 800-185') && !mac) return planCustomized(named, test);
  if (!bitOrder) throw skip(`no Monte Carlo test is defined for ${named.algorithm.name}`);
  if (!xof) return planDigest(named, bitOrder, test);
  const seed = wholeSeed(test);
  if (isAlternate(test)) throw skipField('mctVersion');
  const range = readShakeRange(test['minOutLen'], test['maxOutLen']);
  return { start: () => shakeSteps(seed, range), message: seed };
}

/** `hasLines` says that the results are in the file that is being read, and not in the one beside it. */
export function* checkpointsOf(
  testLine: number,
  test: RawOptions,
  hasLines: boolean,
): Generator<VectorItem> {
  const { resultsArray = [] } = test;
  const given = recordsOf(resultsArray);
  const results = given.length === 0 ? [undefined] : given;
  let chain: MonteCarlo | undefined;
  for (const [index, result] of results.entries()) {
    const line = hasLines && result !== undefined ? lineOf(result, 'md') : testLine;
    yield readCase(line, () => {
      const { algorithm, named } = subjectOf(test);
      if (result === undefined || isPlaceholder(result)) throw skipUnanswered();
      const fields = requireRecord('Each result', result);
      const stray = Object.keys(fields).find((key) => key !== 'md' && key !== 'outLen');
      if (stray !== undefined) throw skipField(stray);
      const { start, ...input } = plan(named, test);
      const { expected } = readOutput(fields);
      chain ??= new MonteCarlo(start);
      return {
        kind: 'case',
        line,
        algorithm,
        ...input,
        options: {},
        expected,
        monteCarlo: chain.checkpoint(index),
      };
    });
  }
}
