// The JSON of NIST's Automated Cryptographic Validation Protocol: vector sets, their groups and tests.
import type { RawOptions } from '../../../core/checks';
import { codeOf } from '../../../core/errors';
import type { VectorItem } from '../../case';
import { MAX_PAIRED_VALUES } from '../../limits';
import { linesOf } from '../../lines';
import { invalidLine, invalidVector, quoted, readCase } from '../format';
import {
  type JsonFormat,
  readDocuments,
  recordsOf,
  requireArray,
  requireRecord,
} from '../json-document';
import { isRecord, JsonParser, lineOf } from '../json-parser';
import { isPlaceholder } from '../placeholder';
import { checkpointsOf } from './monte-carlo';
import { otherHalfOf } from './pair';
import { acvpCase } from './test';

/** A test, with the fields of its set and its group. They are joined only when it runs, to save memory. */
interface Test {
  outer: RawOptions;
  inner: RawOptions;
  own: RawOptions;
}

const ANSWERS = ['md', 'mac', 'testPassed', 'resultsArray'];

/** On the wire, a set is the second element of an array, after the protocol's version. */
function setsOf(document: unknown): RawOptions[] {
  return recordsOf(document).filter(
    (set): set is RawOptions =>
      isRecord(set) && 'testGroups' in set && ('vsId' in set || 'revision' in set),
  );
}

function* testsOf(document: unknown): Generator<Test> {
  for (const set of setsOf(document)) {
    const { testGroups, ...outer } = requireRecord('The vector set', set);
    for (const group of requireArray('testGroups', testGroups)) {
      const { tests, ...inner } = requireRecord('Each group', group);
      for (const own of requireArray('tests', tests))
        yield { outer, inner, own: requireRecord('Each test', own) };
    }
  }
}

/** The innermost field wins. A placeholder is left out, so that the other half may give the answer. */
function fieldsOf({ outer, inner, own }: Test): RawOptions {
  return Object.fromEntries(
    Object.entries({ ...outer, ...inner, ...own }).filter(
      ([key, value]) => !ANSWERS.includes(key) || !isPlaceholder(value),
    ),
  );
}

function idOf({ outer, own }: Test): string {
  return `${quoted(outer['vsId'])}/${quoted(own['tcId'])}`;
}

async function readOtherHalf(path: string | Buffer): Promise<Map<string, Test>> {
  const tests = new Map<string, Test>();
  try {
    for await (const document of readDocuments(
      linesOf(path),
      path,
      new JsonParser(MAX_PAIRED_VALUES),
    )) {
      for (const test of testsOf(document)) {
        if (tests.has(idOf(test)))
          throw invalidVector(`tcId ${quoted(test.own['tcId'])} comes twice`);
        tests.set(idOf(test), test);
      }
    }
  } catch (thrown) {
    if (codeOf(thrown) === undefined) throw thrown;
    throw invalidVector(`${path.toString()}: ${(thrown as Error).message}`);
  }
  return tests;
}

function* itemsOf(test: Test, other?: Test): Generator<VectorItem> {
  const line = lineOf(test.own, 'md', 'mac', 'testPassed', 'tcId');
  const [fields, others] = [fieldsOf(test), other ? fieldsOf(other) : {}];
  const disputed = ['algorithm', 'revision', 'mode', 'tgId', 'msg', 'md', 'mac'].find(
    (key) => key in fields && key in others && fields[key] !== others[key],
  );
  if (disputed !== undefined) {
    yield invalidLine(line, `the prompt and the expected results differ in ${disputed}`);
    return;
  }
  const joined = { ...others, ...fields };
  if (joined['testType'] === 'MCT') yield* checkpointsOf(line, joined, 'resultsArray' in fields);
  else yield readCase(line, () => acvpCase(line, joined));
}

export const acvp: JsonFormat = {
  recognizes: (document) => setsOf(document).length !== 0,

  async *read(document, { path }) {
    const otherPath = path === undefined ? undefined : otherHalfOf(path);
    const others =
      otherPath === undefined ? new Map<string, Test>() : await readOtherHalf(otherPath);
    const unmatched = new Map(others);
    for (const test of testsOf(document)) {
      unmatched.delete(idOf(test));
      yield* itemsOf(test, others.get(idOf(test)));
    }
    // These have no line in this file.
    for (const other of unmatched.values())
      yield* itemsOf({ outer: {}, inner: {}, own: {} }, other);
  },
};
