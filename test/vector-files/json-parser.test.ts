import fc from 'fast-check';
import { toByteText } from '../../lib/text/byte-text';
import { JsonParser } from '../../lib/vectors/formats/json-parser';
import { sampled } from '../support/common';

function parse(text) {
  const parser = new JsonParser();
  const documents = toByteText(text)
    .split('\n')
    .flatMap((line, i) => [...parser.parse({ number: i + 1, text: line })]);
  parser.end();
  if (documents.length !== 1) throw new Error('not one document');
  return documents[0];
}

function outcome(read, text) {
  try {
    return JSON.stringify(read(text));
  } catch {
    return 'refused';
  }
}

test('the parser accepts and refuses what JSON.parse does', () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 4 }),
    fc.constant(JSON.parse('{"__proto__":["é\\\\"]}')),
  );
  const piece = fc.constantFrom('', ...'[]{}:,"\\\n\t0-e');
  const property = fc.property(
    value,
    fc.nat(2),
    fc.nat(),
    fc.nat(2),
    piece,
    (json, indent, place, length, put) => {
      const text = JSON.stringify(json, undefined, indent);
      const at = place % text.length;
      for (const given of [text, text.slice(0, at) + put + text.slice(at + length)])
        expect(outcome(parse, given)).toBe(outcome(JSON.parse, given));
    },
  );
  fc.assert(property, { seed: 23, numRuns: sampled(1000, 5000) });
});
