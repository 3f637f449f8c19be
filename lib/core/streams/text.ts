// A stream with an encoding gives text, but its digest must be that of the bytes behind the text.
import { error } from '../errors';
import { host } from '../host';
import { checkInputEncoding, type InputEncoding, join, toView, type View } from '../input';
import type { Library } from './libraries';

interface Decoder {
  readonly encoding: InputEncoding;
  /** The bytes that it lacks for its next character. */
  readonly lastNeed: number;
  write: (bytes: Uint8Array | string) => string;
  end: () => string;
}
type State = {
  decoder?: Decoder | null;
  ended?: boolean;
  length?: number;
  buffer?: { head?: { data: unknown } };
};

/** The text that may stand for other bytes than its own. UTF-16 can only drop an odd last byte. */
const DOUBTFUL: Partial<Record<string, RegExp>> = { utf8: /[\ufffd\p{Cs}]/u, ascii: /./s };
const UTF16 = /^(utf-?16le|ucs-?2)$/;
/** The characters that make a whole number of bytes. */
const GROUP_LENGTHS: Partial<Record<string, number>> = { hex: 2, base64: 4, base64url: 4 };

/** The text alone cannot show what was lost, and only the decoder ever sees the bytes. */
function watchForLoss(decoder: Decoder, onLoss: () => void): void {
  const [write, end] = [decoder.write.bind(decoder), decoder.end.bind(decoder)];
  let undecoded: Uint8Array = new Uint8Array(0);
  const compare = (input: Uint8Array, text: string, isLast: boolean): string => {
    const [given, kept] = [join(undecoded, input), host.fromText(text, decoder.encoding)];
    let same = 0;
    while (same < kept.length && kept[same] === given[same]) same++;
    undecoded = given.subarray(kept.length);
    if (same < kept.length || (isLast && undecoded.length !== 0)) onLoss();
    return text;
  };
  decoder.write = (input) =>
    typeof input === 'string' ? input : compare(input, write(input), false);
  decoder.end = () => compare(new Uint8Array(0), end(), true);
}

/** Returns a function that says whether the stream's text so far may have lost any of its bytes. */
function lossDetector(library: Library): (text: string, isLast: boolean) => boolean {
  const state: State = library.stream._readableState ?? {};
  let { decoder } = state;
  let lost = false;
  const watched = decoder?.lastNeed || state.ended ? undefined : decoder;
  const seesAll = state.length === 0;
  if (watched && (watched.encoding in DOUBTFUL || UTF16.test(watched.encoding)))
    watchForLoss(watched, () => (lost = true));
  // readable-stream 2 takes any bytes that were waiting before setEncoding for UTF-8.
  const mayMix =
    !('readableFlowing' in library.stream) &&
    (!decoder || typeof state.buffer?.head?.data === 'object');
  return (text, isLast) => {
    // setEncoding may come at any time, and drops whatever the decoder before it was holding.
    if (decoder && decoder !== state.decoder)
      lost ||= decoder.lastNeed !== 0 || decoder.encoding !== state.decoder?.encoding;
    decoder = state.decoder;
    if (decoder)
      lost ||= (isLast && decoder.lastNeed !== 0) || (mayMix && decoder.encoding !== 'utf8');
    const [own, isWatched] = [library.encoding(), decoder && decoder === watched];
    if (lost || typeof own !== 'string') return lost || (own === true && text !== '');
    if (UTF16.test(own)) return isLast && !isWatched;
    return !(isWatched && seesAll) && DOUBTFUL[own.replace('-', '')]?.test(text) === true;
  };
}

/** Returns a function from a stream's chunks, and then null, to its bytes. It throws if unsure. */
export function chunkReader(library: Library, given?: InputEncoding): (chunk: unknown) => View {
  const { readableObjectMode, objectMode } = library.stream;
  const mayHaveLost = given ? undefined : lossDetector(library);
  let rest = '';
  return (chunk) => {
    if (typeof chunk !== 'string' && chunk !== null) return toView(chunk, undefined, 'A chunk');
    const own = library.encoding();
    const encoding = given ?? checkInputEncoding(typeof own === 'string' ? own : 'utf8');
    const all = rest + (chunk ?? '');
    // A chunk may end inside a group of digits or a character, unless each is a value of its own.
    const unfinished =
      all.length % (GROUP_LENGTHS[encoding ?? ''] ?? 1) ||
      Number(/[\ud800-\udbff]/.test(all.slice(-1)));
    const text = all.slice(
      0,
      chunk === null || readableObjectMode || objectMode ? undefined : all.length - unfinished,
    );
    rest = all.slice(text.length);
    if (!mayHaveLost?.(text, chunk === null)) return toView(text, encoding, 'A chunk');
    throw error(
      'ERR_MEOWH_MALFORMED_INPUT',
      `The stream decodes its bytes as ${own === true ? 'text' : encoding}, which may not keep all of them. Open it without an encoding, or give inputEncoding to hash the text`,
    );
  };
}
