// Tells what stands in for a missing answer from an answer that is wrong or cut.

/** No word has so many hex digits in a row, so these may be a part of a real answer. */
const TRACE_OF_ANSWER = /[\da-f]{6}/i;
/** An ellipsis and the long dashes, as text and as the bytes of UTF-8. */
const TYPOGRAPHY = /[\u2026\u2013\u2014]|\xe2\x80[\xa6\x93\x94]/g;
const WORDS = [
  'tb[acd]',
  'to ?do',
  'to be [a-z]+',
  'fixme',
  'fill ?(in|me)',
  'n ?a',
  'not (yet|available|known|computed|given|provided)',
  'no answer',
  'none',
  'null',
  'nil',
  'undefined',
  'unknown',
  'unset',
  'missing',
  'omitted',
  'pending',
  'placeholder',
];
/** These are matched once punctuation has become spaces. */
const WORDING = new RegExp(`^([x ]*$|(${WORDS.join('|')})( |$))`, 'i');
/** The slot of a template, such as <digest> or ${MD}. It holds more than hex letters. */
const SLOT = /^(?=.*[g-z])(<.*>|\[.*\]|\$?\{.*\})$/i;
/** Filler may be as long as the answer that it stands for, but words are few. */
const FILLER = /^[ -/:-@[-`{-~x]*$/i;
const MAX_WORDING_LENGTH = 200;

export function isPlaceholder(value: unknown): boolean {
  if (typeof value !== 'string') return value === null;
  if (value.length > MAX_WORDING_LENGTH) return FILLER.test(value);
  if (TRACE_OF_ANSWER.test(value)) return false;
  const words = value.replace(TYPOGRAPHY, ' ').replace(/[ -/:-@[-`{-~]+/g, ' ');
  return WORDING.test(words.trim()) || SLOT.test(value);
}
