const BEGIN_MESSAGE = '-----BEGIN PGP SIGNED MESSAGE-----';
const BEGIN_SIGNATURE = '-----BEGIN PGP SIGNATURE-----';
const END_SIGNATURE = '-----END PGP SIGNATURE-----';
/** Any other line inside the wrapper's own parts could be an entry. */
const HEADER = /^(Hash|Version|Comment|Charset|MessageID|NotDashEscaped): /i;
const ARMOUR = /^[a-z\d+/=]*$/i;

type Unwrapped = { text: string; outside: boolean } | 'begin' | 'wrapper';

/** Follows the wrapper of a PGP clear-signed message (RFC 4880, section 7), line by line. */
export class ClearSignedWrapper {
  #part: 'before' | 'headers' | 'message' | 'signature' | 'after' = 'before';

  /** `outside` marks text that follows a signature, and that no signature covers. */
  unwrap(line: string): Unwrapped {
    const marker = line.startsWith('-----') ? line.trimEnd() : undefined;
    switch (this.#part) {
      case 'headers':
        if (line.trim() === '') this.#part = 'message';
        if (line.trim() === '' || HEADER.test(line)) return 'wrapper';
        this.#part = 'message';
        return this.unwrap(line);
      case 'message':
        if (marker !== BEGIN_SIGNATURE) return { text: line.replace(/^- /, ''), outside: false };
        this.#part = 'signature';
        return 'wrapper';
      case 'signature':
        if (marker === END_SIGNATURE) this.#part = 'after';
        else if (!HEADER.test(line) && !ARMOUR.test(line.trim()))
          return { text: line, outside: true };
        return 'wrapper';
      default:
        if (marker !== BEGIN_MESSAGE) return { text: line, outside: this.#part === 'after' };
        this.#part = 'headers';
        return 'begin';
    }
  }
}
