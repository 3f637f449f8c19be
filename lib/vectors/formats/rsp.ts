// NIST's response files, and those in their style: the SHA-3 competition's, XKCP's and digestpp's.
import type { Line } from '../../text/lines';
import type { VectorItem } from '../case';
import { checkCaseSize, MAX_FIELDS } from '../limits';
import { type Field, Fields, parseField } from './fields';
import { FileAlgorithm } from './file-name';
import { invalidLine, readCase, type VectorFormat } from './format';
import { CASE_FIELDS, MAX_OUTPUT, PARAMETERS, type RspContext, rspCase } from './rsp-case';

const RESULTS = ['md', 'output', 'squeezed', 'mac', 'mdi'];
const MESSAGES = ['msg', 'm', 'text'];
/** These number the cases, and change no digest. */
const LABELS = ['count', 'i'];
const SECTION = /^\[\s*([^=\]\s][^=\]]{0,63}?)\s*=([^\]]*)\]?$/;
/** A field in another notation must not pass for a line of prose. */
const MISWRITTEN_FIELD = /^([A-Za-z]\w{0,31})\s*:\s*((?:[\da-f]{2})+)$/i;
/** The few fields that are held cannot fill the memory with lines up to this length. */
const SHORT_LINE_LENGTH = 4096;
const KNOWN_FIELDS = [...RESULTS, ...LABELS, ...CASE_FIELDS, ...Object.keys(PARAMETERS), 'seed'];

function keep(fields: Map<string, Field>, field: Field): void {
  if (fields.size < MAX_FIELDS || fields.has(field.key)) fields.set(field.key, field);
}

class RspParser {
  #fields = new Fields();
  /** The fields since the last blank line or result. */
  #paragraph: Field[] = [];
  /** Where a message that has no digest yet stands. */
  #openMessage: Field | undefined;
  /** The last line that was not indented is prose, such as "Set 1, vector 0:". */
  #isUnderCaption = false;
  #blankAnswerLine: number | undefined;

  constructor(private readonly context: RspContext) {}

  parse(line: Line): VectorItem | undefined {
    const trimmed = line.text.trim();
    if (line.text.length > SHORT_LINE_LENGTH) this.#checkRoomFor(line);
    if (this.#blankAnswerLine === line.number - 1 && /^[\da-f]+$/i.test(trimmed))
      return invalidLine(line.number, 'an answer must stand on the line of its field');
    if (trimmed === '') this.#endParagraph();
    else if (trimmed.startsWith('#')) this.context.algorithm.readHeading(trimmed);
    const section = parseField(line, SECTION);
    if (section) keep(this.context.sections, section);
    const field = parseField(line) ?? parseField(line, MISWRITTEN_FIELD);
    if (!/^\s/.test(line.text)) this.#isUnderCaption = !field && !section && /^[^#]/.test(trimmed);
    else if (field && this.#isRemark(field)) return undefined;
    if (field?.key === 'count' && field.value === '0') this.#takeSeed();
    if (!field || LABELS.includes(field.key)) return undefined;
    return RESULTS.includes(field.key) ? this.#endCase(field) : this.#add(field);
  }

  /** Gives up on a message that no digest follows. */
  dropOpenMessage(): VectorItem | undefined {
    const open = this.#openMessage;
    if (!open) return undefined;
    this.#fields.take(open.key);
    this.#openMessage = undefined;
    return invalidLine(open.line, `a ${open.name} without its MD`);
  }

  #checkRoomFor({ number, text }: Line): void {
    const { sections, parameters } = this.context;
    const held = [
      ...sections.values(),
      ...parameters.values(),
      ...this.#fields,
      ...this.#paragraph,
    ];
    checkCaseSize([...new Set(held), { size: text.length }], number);
  }

  /** An unknown field that is indented is a remark if it goes on from prose, or is prose itself. */
  #isRemark({ key, value }: Field): boolean {
    return !KNOWN_FIELDS.includes(key) && (this.#isUnderCaption || /["\s]/.test(value));
  }

  #add(field: Field): VectorItem | undefined {
    const isMessage = MESSAGES.includes(field.key);
    const unanswered = isMessage ? this.dropOpenMessage() : undefined;
    if (isMessage) this.#openMessage = field;
    if (field.key === 'msg') this.#endChain();
    if (field.key === 'seed') {
      this.context.chain = { seed: field, next: 0 };
      this.context.parameters.delete('seed');
    } else if (Object.hasOwn(PARAMETERS, field.key)) {
      keep(this.context.parameters, field);
    } else {
      // A case that lost its digest must not spoil the next one with its lengths.
      if (this.#openMessage) this.#fields.take(field.key);
      this.#fields.add(field);
      if (this.#paragraph.length < MAX_FIELDS) this.#paragraph.push(field);
    }
    return unanswered;
  }

  /** A Seed that no checkpoint followed was meant as a parameter, which must not be lost. */
  #endChain(): void {
    const { chain, parameters } = this.context;
    if (chain?.next === 0) keep(parameters, chain.seed);
    this.context.chain = undefined;
  }

  /** SHAKE's Monte Carlo test has a Msg for its seed, which stands before the first COUNT. */
  #takeSeed(): void {
    if (this.#openMessage?.key !== 'msg' || !this.context.sections.has(MAX_OUTPUT)) return;
    this.context.chain = { seed: this.#openMessage, next: 0 };
    this.#fields.take('msg');
    this.#openMessage = undefined;
  }

  /** An unknown field that stands apart from any case may be meant for all that follow. */
  #endParagraph(): void {
    if (!this.#openMessage)
      for (const field of this.#paragraph)
        if (!CASE_FIELDS.includes(field.key)) keep(this.context.parameters, field);
    this.#paragraph = [];
  }

  #endCase(result: Field): VectorItem {
    if (result.value === '') this.#blankAnswerLine = result.line;
    const fields = this.#fields;
    this.#fields = new Fields();
    this.#paragraph = [];
    this.#openMessage = undefined;
    return readCase(result.line, () => rspCase(this.context, fields, result));
  }
}

/** Prose may come before the first case, so this is also the format of last resort. */
export const rsp: VectorFormat = {
  recognizes: (head) =>
    head.some((text) => /^(Msg|Seed)\s*=/i.test(text)) &&
    head.some((text) => /^(MD|Mac|Output|Squeezed)\s*=/i.test(text)),

  async *read(lines, file) {
    const parser = new RspParser({
      algorithm: new FileAlgorithm(file),
      sections: new Map(),
      parameters: new Map(),
    });
    // Files of signatures or ciphers have messages too, so nothing is said until a digest shows.
    let early: VectorItem | undefined;
    let hasDigests = false;
    for await (const line of lines) {
      const item = parser.parse(line);
      if (!item) continue;
      if (!hasDigests && item.line !== line.number) {
        early ??= item;
        continue;
      }
      if (early && !hasDigests) yield early;
      hasDigests = true;
      yield item;
    }
    const last = parser.dropOpenMessage();
    if (last && (hasDigests || !early)) yield last;
  },
};
