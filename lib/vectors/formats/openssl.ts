// OpenSSL's evpmd and evpmac files: a paragraph of "Field = value" lines for each case.
import type { VectorItem } from '../case';
import { checkCaseSize } from '../limits';
import { type Field, parseField } from './fields';
import { invalidLine, isBlankOrComment, quoted, readCase, skip, type VectorFormat } from './format';
import { opensslCase } from './openssl-case';

/** These name a group of tests, or say which builds of OpenSSL run one. They change no digest. */
const LABELS = ['title', 'availablein', 'fipsversion', 'noreinit'];
const KINDS = ['digest', 'mac'];
const MAX_FIELDS = 256;

interface Paragraph {
  fields: Field[];
  /** The first line that is no field, or one field too many. */
  flawedLine?: number;
}

function toItems({ fields: [kind, ...fields], flawedLine }: Paragraph): VectorItem[] {
  if (flawedLine !== undefined && (!kind || KINDS.includes(kind.key)))
    return [invalidLine(flawedLine, 'the line is not a field of a case')];
  if (!kind) return [];
  const { line } = fields.find(({ key }) => key === 'output') ?? kind;
  return [
    readCase(line, () => {
      if (!KINDS.includes(kind.key)) throw skip(`not a hash: ${quoted(kind.name)}`);
      return opensslCase(line, kind, fields);
    }),
  ];
}

export const openssl: VectorFormat = {
  recognizes: (head) =>
    head.some((text) => /^(Digest|MAC)\s*=/.test(text)) &&
    head.some((text) => /^Input\s*=/.test(text)),

  async *read(lines) {
    let paragraph: Paragraph = { fields: [] };
    for await (const { number, text } of lines) {
      const field = parseField({ number, text });
      const startsCase =
        KINDS.includes(field?.key ?? '') && KINDS.includes(paragraph.fields[0]?.key ?? '');
      if (text.trim() === '' || startsCase) {
        yield* toItems(paragraph);
        paragraph = { fields: [] };
      }
      if (isBlankOrComment(text) || LABELS.includes(field?.key ?? '')) continue;
      if (field && paragraph.fields.length < MAX_FIELDS) paragraph.fields.push(field);
      else paragraph.flawedLine ??= number;
      checkCaseSize(paragraph.fields, number);
    }
    yield* toItems(paragraph);
  },
};
