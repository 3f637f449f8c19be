// Debian's Release, .dsc, .changes and .buildinfo files. A field such as "SHA256:" names the
// algorithm, and each indented line under it is "DIGEST SIZE NAME".
import { trimSpaces } from '../../text/byte-text';
import { damaged, type Layout, padded } from './layout';

const OPENING_FIELD = /^(Origin|Date|Label|Suite|Codename|Archive|Architectures|Format|Source):\s/i;
const FIELD = /^[A-Z][\w-]*:(\s|$)/;
const HEADING = /^(?:(?:Checksums-)?(MD5|SHA1|SHA256|SHA512)(?:Sum)?|(Files)):\s*$/i;
const ROW = /^[ \t]+([\da-f]+)[ \t]+(\d{1,15})[ \t]([^]+)$/i;

export const debian: Layout = () => {
  let isDebian = false;
  let section: { tag: string; namesLast: boolean } | undefined;
  return (line, isOwn) => {
    const [, tag, files] = HEADING.exec(line) ?? [];
    if (tag !== undefined || (files !== undefined && isDebian)) {
      section = { tag: tag ?? 'md5', namesLast: files !== undefined };
      return [];
    }
    if (OPENING_FIELD.test(line) || (isDebian && FIELD.test(line))) {
      [isDebian, section] = [true, undefined];
      // In any other list, such a line may be a name and a digest.
      return isOwn ? [] : undefined;
    }
    const [, digest, size, rest = ''] = (section && ROW.exec(line)) ?? [];
    if (section && digest !== undefined) {
      // Under "Files:", a .changes file puts a section and a priority before the name.
      const name = section.namesLast ? (trimSpaces(rest).split(' ').at(-1) ?? '') : rest;
      return [{ tag: section.tag, digest, size: Number(size), ...padded(name) }];
    }
    if (!isOwn || !isDebian || !/^[ \t]/.test(line) || /^\s+[\da-f]{32,}\s/i.test(line))
      return undefined;
    return section ? [damaged('the line lacks a digest, a size or a name')] : [];
  };
};
