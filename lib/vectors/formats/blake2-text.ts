// The BLAKE2 designers' text files: "in", "key" and "hash" lines. The file's name gives the algorithm.
import { sizeOption, type VectorCase } from '../case';
import { type Field, Fields, parseField } from './fields';
import { FileAlgorithm } from './file-name';
import {
  invalidLine,
  invalidVector,
  isBlankOrComment,
  readCase,
  type VectorFormat,
} from './format';
import { fromHex, type ParameterFields, readExpected, readParameters } from './values';

const FIELD = /^([A-Za-z]\w{0,31})\s*:([^]*)$/;

export const BLAKE2_PARAMETERS: ParameterFields = {
  key: ['key'],
  salt: ['salt'],
  personal: ['personalization'],
  personalization: ['personalization'],
};

function toCase(file: FileAlgorithm, fields: Fields, { line, value }: Field): VectorCase {
  const named = file.find();
  const input = fields.take('in');
  const parameters = readParameters(named, fields.rest(), BLAKE2_PARAMETERS);
  const expected = readExpected('hash', value);
  if (input === undefined) throw invalidVector('a hash without its in');
  const options = { ...parameters, ...sizeOption(named, expected.length) };
  return {
    kind: 'case',
    line,
    algorithm: file.name,
    options,
    message: fromHex('in', input),
    expected,
  };
}

export const blake2Text: VectorFormat = {
  recognizes: (head) =>
    head.some((text) => /^in\s*:\s*[\da-f]*$/i.test(text)) &&
    head.some((text) => /^hash\s*:/i.test(text)),

  async *read(lines, file) {
    const algorithm = new FileAlgorithm(file);
    let fields = new Fields();
    for await (const { number, text } of lines) {
      // The program that writes these files ends them with "ok".
      if (isBlankOrComment(text) || text.trim() === 'ok') continue;
      const field = parseField({ number, text }, FIELD);
      if (!field) {
        yield invalidLine(number, 'the line is not "field: value"');
      } else if (field.key === 'hash') {
        yield readCase(number, () => toCase(algorithm, fields, field));
        fields = new Fields();
      } else {
        fields.add(field);
      }
    }
    if (fields.line !== undefined) yield invalidLine(fields.line, 'a case without its hash');
  },
};
