/** A shorter run of letters and digits is more often a name. */
const MIN_BASE64_WORD = 20;
/** In the middle of a line, 40 digits are more often a commit. */
const USUAL_DIGEST = /\b([\da-f]{32}|[\da-f]{56,128})\b|^\W{0,9}[\da-f]{40}\b|\b[\da-f]{40}$/i;

/** Eight digits such as 20240131, which a title may start or end with. */
export function isDate(text: string): boolean {
  return /^(19|20)\d\d[01]\d[0-3]\d$/.test(text);
}

/** The digest's bytes. Text that is all hex digits is never taken for base64. */
export function decodeDigest(text: string): { bytes: Buffer | undefined; isHex: boolean } {
  const isHex = /^[\da-f]+$/i.test(text);
  const bytes = Buffer.from(text, isHex ? 'hex' : 'base64');
  const unpadded = text.replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_');
  const exact = isHex ? text.length % 2 === 0 : bytes.toString('base64url') === unpadded;
  return { bytes: exact ? bytes : undefined, isHex };
}

/** Whether `text` holds a usual digest, or a word within two characters of one of these lengths. */
export function resemblesDigest(text: string, lengths: ReadonlySet<number>): boolean {
  if (USUAL_DIGEST.test(text)) return true;
  const fits = (word: string): boolean =>
    [...lengths].some((length) => Math.abs(word.length - length) <= 2);
  const isNearlyHex = (word: string): boolean =>
    /\d/.test(word) && word.replace(/[\da-f]/gi, '').length <= 2;
  const isBase64 = (word: string): boolean =>
    word.length >= MIN_BASE64_WORD && /[a-z]/.test(word) && /[A-Z]/.test(word) && /\d/.test(word);
  return (
    text.split(/[^a-z\d]+/i).some((word) => fits(word) && isNearlyHex(word)) ||
    text.split(/[^a-z\d+/=]+/i).some((word) => fits(word) && isBase64(word))
  );
}
