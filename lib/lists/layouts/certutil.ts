// What Windows' certutil -hashfile prints: a heading with the algorithm and the name, the digest,
// and a closing line. Older versions say "hash of file NAME", and put spaces between the bytes.
import { findName } from '../../core/algorithms/names';
import { toByteText } from '../../text/byte-text';
import { damaged, type Layout } from './layout';

/** Windows translates the heading. French puts a space, perhaps a no-break one, before the colon. */
const HEADINGS = [
  'TAG[ -]hash (?:of|von|de|van|der Datei|del archivo|do arquivo) NAME:',
  'Hash TAG (?:de|di|del file|del archivo|do arquivo) NAME:',
  'Hachage TAG (?:de|du fichier) NAME(?: |\\xc2\\xa0|(?<!\\xc2)\\xa0|\\xff):',
  'Хэш TAG (?:файла )?NAME:',
  'TAG ハッシュ \\((?:対象|ファイル) NAME\\):',
  'TAG 的 NAME 哈希:',
].map((form) => {
  const pattern = toByteText(form).replace('TAG', '(\\w+)').replace('NAME', '([^]+)');
  return new RegExp(`^\\s*${pattern}\\s*$`, 'i');
});

export const certutil: Layout = () => (line) => {
  const [, tag, subject = ''] = HEADINGS.find((form) => form.test(line))?.exec(line) ?? [];
  if (tag === undefined || !findName(tag)) return undefined;
  let digits: string | undefined;
  return {
    take(next) {
      if (digits !== undefined) return /^\s*CertUtil: (?!.*FAILED)/i.test(next);
      if (/^(?:[\da-f]+|[\da-f]{2}(?: [\da-f]{2}){1,63})$/i.test(next.trim())) digits = next.trim();
      return digits !== undefined;
    },
    close() {
      if (digits === undefined) return [damaged('no digest follows the heading')];
      const name = digits.includes(' ') ? subject.replace(/^file /, '') : subject;
      return [{ tag, digest: digits.replaceAll(' ', ''), name }];
    },
  };
};
