// What the name of a checksum list says about it.
import { findName } from '../core/algorithms/names';

const WRAPPER_EXTENSIONS = /(\.(txt|asc|sig|gpg|lst|list))+$/i;
const SHORT_NAMES: Record<string, string> = {
  b2: 'blake2b',
  b3: 'blake3',
  sha: 'sha1',
  sfv: 'crc32',
};

function algorithmOf(word: string): string | undefined {
  if (findName(word)) return word.toLowerCase();
  const stem = word.toLowerCase().replace(/[-_]?(check)?sums?(?=\d*$)/, '');
  const name = Object.hasOwn(SHORT_NAMES, stem) ? SHORT_NAMES[stem] : stem;
  return name !== undefined && findName(name) ? name : undefined;
}

export interface ListName {
  algorithm: string | undefined;
  /** The file that a lone digest in x.sha256 belongs to. */
  subject?: string;
  /** The layout that the name stands for, where that changes how lines are read. */
  layout?: 'sfv' | 'bagit' | undefined;
}

/** `path` is byte text. */
export function readListName(path: string): ListName {
  const bare = path.replace(WRAPPER_EXTENSIONS, '');
  const base = bare.slice(
    Math.max(bare.lastIndexOf('/'), process.platform === 'win32' ? bare.lastIndexOf('\\') : -1) + 1,
  );
  const layout = /\.sfv$/i.test(path) ? 'sfv' : undefined;
  const dot = base.lastIndexOf('.');
  const byExtension = dot < 0 ? undefined : algorithmOf(base.slice(dot + 1));
  if (byExtension && dot > 0) {
    // Projects have used .sha for SHA-1 and for SHA-512 alike.
    const algorithm = /\.sha$/i.test(base) ? undefined : byExtension;
    return { algorithm, subject: bare.slice(0, dot - base.length), layout };
  }
  // A word elsewhere in the name counts only with "sum": tiger-photos.txt says nothing.
  const [, word = ''] = /(?:^|[-_.])([a-z\d]{1,12}sums?\d*)(?:$|[-_.])/i.exec(base) ?? [];
  const [, ofBagIt = ''] = /^(?:tag)?manifest-([\w-]+)$/i.exec(base) ?? [];
  return {
    algorithm: byExtension ?? algorithmOf(base) ?? algorithmOf(word) ?? algorithmOf(ofBagIt),
    layout: ofBagIt && path.slice(bare.length).toLowerCase() === '.txt' ? 'bagit' : layout,
  };
}
