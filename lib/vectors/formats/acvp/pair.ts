// ACVP may keep the questions in one file, and the answers in another beside it.
import { existsSync } from 'node:fs';
import { fromByteText, toByteText } from '../../../text/byte-text';
import { withoutGzipSuffix } from '../../gzip';

const HALF = /(prompt|expectedResults)([^/\\]*)$/;

/** The path of the file that goes with this one, if there is one. Either may be gzipped. */
export function otherHalfOf(path: string | Buffer): string | Buffer | undefined {
  const text = toByteText(path);
  const other = text.replace(
    HALF,
    (_, half: string, rest: string) => (half === 'prompt' ? 'expectedResults' : 'prompt') + rest,
  );
  const plain = withoutGzipSuffix(other);
  if (other === text || !/\.json$/i.test(plain)) return undefined;
  return [other, plain, `${plain}.gz`].map(fromByteText).find((name) => existsSync(name));
}
