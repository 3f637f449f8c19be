// A stream with an encoding gives text, but its digest must be that of the bytes behind the text.
import { error } from '../errors';
import { host } from '../host';
import { checkInputEncoding, type InputEncoding, join, toView, type View } from '../input';
import type { Stream } from './libraries';

type Decode = (input?: unknown) => unknown;
/** `lastNeed` counts the bytes that a decoder lacks for its next character. */
type Decoder = { encoding: InputEncoding; lastNeed: number; write: Decode; end: Decode };
type State = { decoder?: Decoder | null; map?: Decode | null } & Record<string, unknown>;
/** Says whether a stream's text so far may have lost any of its bytes. */
type LossDetector = (text: string, isLast: boolean) => boolean;

/** The text that may stand for other bytes than its own. UTF-16 can only drop an odd last byte. */
const DOUBTFUL: Partial<Record<string, RegExp>> = { utf8: /\ufffd/, ascii: /./s };
const UTF16 = /^(utf-?16le|ucs-?2)$/;
/** The characters that make a whole number of bytes. */
const GROUP_LENGTHS: Partial<Record<string, number>> = { hex: 2, base64: 4, base64url: 4 };

export function encodingOf(stream: Stream): InputEncoding | undefined {
  const own = stream['readableEncoding'] ?? (stream._readableState ?? stream)['encoding'];
  return checkInputEncoding(own ?? undefined);
}

/** The text alone cannot show what was lost, so this compares it with what its maker is given. */
function compare(encoding: InputEncoding): [around: (decode: Decode) => Decode, LossDetector] {
  let [undecoded, differs]: [Uint8Array, boolean] = [join(), false];
  const around = (decode: Decode) => (input?: unknown) => {
    const [text, bytes] = [decode(input) ?? null, input ?? join()];
    if (!ArrayBuffer.isView(bytes) || (text !== null && typeof text !== 'string')) return text;
    const given = join(undecoded, bytes as Uint8Array);
    const kept = host.fromText(text ?? '', encoding);
    for (let i = 0; i < kept.length; i++) differs ||= kept[i] !== given[i];
    undecoded = given.subarray(kept.length);
    return text;
  };
  return [around, (_, isLast) => differs || (isLast && undecoded.length !== 0)];
}

/** streamx decodes in a function that names no encoding, so its text must prove to be UTF-8. */
function watchMap(state: State): LossDetector {
  const [around, differs] = compare('utf8');
  const watched = state.map && state['buffered'] === 0 ? (state.map = around(state.map)) : null;
  return (text, isLast) => (state.map === watched ? differs(text, isLast) : text !== '');
}

function watchDecoder(state: State, stream: Stream): LossDetector {
  const first = state.decoder;
  const [around, differs] = compare(first?.encoding ?? 'utf8');
  const mayLose = first && (first.encoding in DOUBTFUL || UTF16.test(first.encoding));
  const watched = mayLose && !first.lastNeed && !state['ended'] ? first : undefined;
  if (watched)
    for (const step of ['write', 'end'] as const)
      watched[step] = around(watched[step].bind(watched));
  const seesAll = state['length'] === 0;
  // readable-stream 2 takes any bytes that were waiting before setEncoding for UTF-8.
  const waiting = (state['buffer'] as { head?: { data: unknown } } | undefined)?.head?.data;
  const mayMix = !('readableFlowing' in stream) && (!first || typeof waiting === 'object');
  return (text, isLast) => {
    const [{ decoder }, encoding = ''] = [state, encodingOf(stream)];
    // setEncoding may come at any time. What an old decoder holds is dropped, as is a late one's.
    if (first && first !== decoder && (first.lastNeed || first.encoding !== decoder?.encoding))
      return true;
    if (decoder && ((isLast && decoder.lastNeed) || (mayMix && decoder.encoding !== 'utf8')))
      return true;
    const isWatched = watched !== undefined && watched === decoder;
    if (differs(text, isLast) || (isLast && !isWatched && UTF16.test(encoding))) return true;
    return !(isWatched && seesAll) && DOUBTFUL[encoding.replace('-', '')]?.test(text) === true;
  };
}

/** Returns a function from a stream's chunks, and then null, to its bytes. It throws if unsure. */
export function chunkReader(stream: Stream, given?: InputEncoding): (chunk: unknown) => View {
  const state: State = stream._readableState ?? {};
  const watch = 'map' in state ? watchMap : watchDecoder;
  const mayHaveLost = given ? undefined : watch(state, stream);
  const chunksAreValues = stream['readableObjectMode'] ?? stream['objectMode'];
  let rest = '';
  return (chunk) => {
    if (typeof chunk !== 'string' && chunk !== null) return toView(chunk, undefined, 'A chunk');
    const [all, encoding] = [rest + (chunk ?? ''), given ?? encodingOf(stream) ?? 'utf8'];
    // A chunk may end inside a group of digits, or between the halves of a character.
    const half = /[\ud800-\udbff]/.test(all.slice(-1)) ? 1 : 0;
    const unfinished =
      chunk === null || chunksAreValues ? 0 : all.length % (GROUP_LENGTHS[encoding] ?? 1) || half;
    const text = all.slice(0, all.length - unfinished);
    rest = all.slice(text.length);
    if (!mayHaveLost?.(text, chunk === null)) return toView(text, encoding, 'A chunk');
    const message = `The stream decodes its bytes, and its text may not keep all of them. Open it without an encoding, or give inputEncoding to hash the text`;
    throw error('ERR_MEOWH_MALFORMED_INPUT', message);
  };
}
