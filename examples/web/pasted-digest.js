// Reads a pasted digest, and works out its algorithm as meowsum does: from a label, or else from its size.

/** The algorithms to try on a digest that nothing names, by its size in bytes. */
export const USUAL = {
  4: ['crc32', 'crc32c', 'xxh32'],
  8: ['xxh64', 'xxh3-64', 'crc64nvme', 'crc64xz'],
  16: ['md5', 'xxh3-128', 'meow5'],
  20: ['sha1', 'ripemd160'],
  28: ['sha224', 'sha3-224'],
  32: ['sha256', 'blake3', 'sha3-256', 'blake2s-256', 'blake2b-256'],
  48: ['sha384', 'sha3-384'],
  64: ['meow', 'sha512', 'blake2b-512', 'sha3-512'],
};

/** A shorter run of letters and digits without padding is more often a word than base64. */
const MIN_BARE_BASE64 = 22;

/**
 * @typedef {object} Pasted
 * @property {string[]} names The algorithms that it may be of. With none, no file can be judged.
 * @property {string[]} digests In hex. A file must have one of them.
 * @property {boolean} isNamed
 * @property {string} note What was understood, or why nothing was.
 */

/** @param {string} text Hex, base64 or base64url. */
function toHex(text) {
  if (/^[\da-f]+$/i.test(text)) return text.length % 2 === 0 ? text.toLowerCase() : undefined;
  if (!text.endsWith('=') && text.length < MIN_BARE_BASE64) return undefined;
  const base64 = text.replaceAll('-', '+').replaceAll('_', '/');
  try {
    const bytes = atob(base64);
    // Decoding drops the last character's spare bits, which would let a changed digest pass.
    if (!btoa(bytes).startsWith(base64)) return undefined;
    return Array.from(bytes, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
  } catch {
    return undefined;
  }
}

/**
 * @param {import('meowh/web').Meowh} meowh
 * @param {string} label
 */
function findAlgorithm({ hash }, label) {
  try {
    return { name: label.toLowerCase(), size: hash(label, '', 'buffer').length };
  } catch {
    return undefined;
  }
}

/**
 * Splits a line of a checksum list into words, with any label joined to its digest.
 * @param {import('meowh/web').Meowh} meowh
 * @param {string} text
 */
function wordsOf(meowh, text) {
  const isGroupedHex = /^[\da-f]{2}([ :][\da-f]{2})+$|^[\da-f]{8}( +[\da-f]{8})+$/i.test(text);
  if (isGroupedHex) return [text.replace(/[ :]/g, '')];
  return text
    .replace(/([\w/-]+) ?\(.*?\) ?= ?/g, '$1:')
    .replace(/([\w/-]+): +/g, (whole, label) => (findAlgorithm(meowh, label) ? `${label}:` : whole))
    .split(/[\s"\\]+/);
}

/**
 * @param {import('meowh/web').Meowh} meowh
 * @param {string} text
 * @param {string[]} ticked These are tried too, where the size fits.
 * @returns {Pasted}
 */
export function readPasted(meowh, text, ticked) {
  const refuse = (note) => ({ names: [], digests: [], isNamed: false, note });
  if (text.trim() === '') return refuse('');
  if (/^"?[\da-f]{32}-\d+"?$/i.test(text.trim()))
    return refuse('This is an ETag of parts, which meowsum checks with --part-size.');
  const words = wordsOf(meowh, text.trim());

  const labelled = words.flatMap((word) => {
    const [, label, digest] =
      /^([\w/-]+):([^?]*)/.exec(word) ?? /^(\w+)-([\w+/=-]{22,})(\?|$)/.exec(word) ?? [];
    const algorithm = label && findAlgorithm(meowh, label);
    return algorithm ? [{ ...algorithm, hex: toHex(digest) }] : [];
  });
  if (labelled.length > 0) {
    // Of several algorithms, the longest counts, as in Subresource Integrity.
    const [{ name, size }] = labelled.sort((a, b) => b.size - a.size);
    const digests = labelled.filter((one) => one.name === name).map(({ hex }) => hex);
    if (digests.some((hex) => hex?.length !== 2 * size))
      return refuse(`This is no whole ${name} digest, so nothing is compared.`);
    return { names: [name], digests, isNamed: true, note: `This is a digest of ${name}.` };
  }

  const namesFor = (hex) => {
    const fitting = ticked.filter((name) => meowh.hash(name, '').length === hex.length);
    return [...new Set([...fitting, ...(USUAL[hex.length / 2] ?? [])])];
  };
  const digests = words.map(toHex).filter((hex) => hex && namesFor(hex).length > 0);
  if (digests.length > 1) return refuse('Paste one digest at a time.');
  if (digests.length === 0)
    return refuse('This is not hex or base64 of a usual size, so nothing is compared.');
  const names = namesFor(digests[0]);
  return { names, digests, isNamed: false, note: `By its size, this may be ${names.join(', ')}.` };
}
