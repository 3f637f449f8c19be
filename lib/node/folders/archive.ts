// The folders inside an Electron archive, from its own index. Electron's fs will not do: unless the
// process has a UTF-8 locale, it takes any path that is not ASCII for the archive's root.
import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { error } from '../../core/errors';
import { fromByteText, toByteText } from '../../text/byte-text';
import { mayBeInArchive, withoutArchives } from '../files/asar';
import { FoundFile } from '../files/paths';
import { systemError } from '../jobs/errors';
import { nextTurn } from '../next-turn';
import { examine } from './disk';
import { type Answer, orFailure, type Storage, withSlash } from './storage';

interface Item {
  files?: Record<string, Item>;
  /** A path from the archive's root. */
  link?: string;
  /** The file lies in a folder beside the archive. */
  unpacked?: boolean;
  offset?: string;
  size?: number;
}

/** Four 32-bit numbers. The second counts the bytes from byte 8 to the files, the fourth those of the index. */
const HEAD_SIZE = 16;
/** As many as Linux follows. */
const MAX_LINKS = 40;

function letterOf({ files, link }: Item): string {
  if (files) return 'd';
  return link === undefined ? 'f' : 'l';
}

function partsOf(path: string): string[] {
  return posix
    .normalize(`/${process.platform === 'win32' ? path.replaceAll('\\', '/') : path}`)
    .split('/')
    .filter(Boolean);
}

class Archive implements Storage {
  readonly #file: string;
  readonly #size: number;
  readonly #root: Item;
  readonly #filesStart: number;

  /** `path` is byte text, and starts every path that the methods get. */
  constructor(private readonly path: string) {
    this.#file = realpathSync(fromByteText(path));
    this.#size = statSync(this.#file).size;
    const head = this.#readAt(0, HEAD_SIZE);
    this.#filesStart = 8 + head.readUInt32LE(4);
    try {
      this.#root = JSON.parse(this.#readAt(HEAD_SIZE, head.readUInt32LE(12)).toString()) as Item;
    } catch (thrown) {
      throw thrown instanceof SyntaxError ? this.#damaged() : thrown;
    }
  }

  async look(paths: string[]): Promise<Answer[]> {
    await nextTurn();
    const answer = (path: string): string =>
      path.endsWith('/') ? this.#list(path) : `${letterOf(this.#find(path).item)}\0`;
    return paths.map((path) => orFailure(() => answer(path)));
  }

  isReallyFolder(): boolean {
    return false;
  }

  fileAt(path: string): FoundFile {
    const { item, inner } = this.#find(path);
    const name = fromByteText(path);
    if (item.unpacked) return new FoundFile(name, { file: `${this.#file}.unpacked/${inner}` });
    const start = this.#filesStart + Number(item.offset);
    const end = start + Number(item.size) - 1;
    if (!(start >= this.#filesStart && end < this.#size)) throw this.#damaged();
    // A range includes its end, so only one past the end of the archive is empty.
    const range = end < start ? { start: this.#size, end: this.#size } : { start, end };
    return new FoundFile(name, { file: this.#file, range });
  }

  async read(path: string): Promise<string> {
    await nextTurn();
    const { item, inner } = this.#find(path);
    const bytes = item.unpacked
      ? readFileSync(`${this.#file}.unpacked/${inner}`)
      : this.#readAt(this.#filesStart + Number(item.offset), Number(item.size));
    return bytes.toString('latin1');
  }

  /** The archive keeps only where a link leads, so this is the shortest way there. */
  readLink(path: string): Promise<Answer> {
    const { item, inner } = this.#find(posix.dirname(path));
    const { link = '' } = item.files?.[fromByteText(posix.basename(path)).toString()] ?? {};
    const target = posix.relative(`/${inner}`, `/${partsOf(link).join('/')}`);
    return Promise.resolve(toByteText(target || '.'));
  }

  realFolder(path: string): Promise<string> {
    return Promise.resolve(withSlash(toByteText(`/${this.#find(path).inner}`)));
  }

  #readAt(position: number, size: number): Buffer {
    const descriptor = withoutArchives(() => openSync(this.#file, 'r'));
    try {
      const bytes = Buffer.alloc(Math.min(size, this.#size));
      if (readSync(descriptor, bytes, 0, bytes.length, position) !== size) throw this.#damaged();
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  }

  #list(folder: string): string {
    const { files } = this.#find(folder).item;
    if (!files) throw systemError('ENOTDIR', 'scandir', fromByteText(folder));
    const entries = Object.entries(files).map(([name, item]) => {
      if (/^\.{0,2}$|[/\0]/.test(name)) throw this.#damaged();
      return { name: toByteText(item.files ? `${name}/` : name), letter: letterOf(item) };
    });
    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.map(({ name, letter }) => `${letter}${name}\0`).join('');
  }

  /** Follows every link. `inner` is the item's own path from the root. */
  #find(path: string): { item: Item; inner: string } {
    const ahead = partsOf(fromByteText(path.slice(this.path.length)).toString());
    let [item, inner, links] = [this.#root, '', 0];
    for (let name; (name = ahead.shift()) !== undefined;) {
      const next = item.files && Object.hasOwn(item.files, name) ? item.files[name] : undefined;
      if (!next) throw systemError('ENOENT', 'stat', fromByteText(path));
      if (next.link === undefined) [item, inner] = [next, posix.join(inner, name)];
      else {
        if (++links > MAX_LINKS) throw systemError('ELOOP', 'stat', fromByteText(path));
        ahead.unshift(...partsOf(next.link));
        [item, inner] = [this.#root, ''];
      }
    }
    return { item, inner };
  }

  #damaged(): Error {
    return error('ERR_MEOWH_MALFORMED_INPUT', `'${this.#file}' is not a whole asar archive`);
  }
}

/** The archive that a folder's path leads into, if this is Electron and there is one. */
export function archiveAround(folder: string): Storage | undefined {
  if (!mayBeInArchive(folder)) return undefined;
  return withoutArchives(() => {
    const path = Array.from(folder.matchAll(/(?<=\.asar)[/\\]/gi), ({ index }) =>
      folder.slice(0, index),
    ).find((one) => examine(statSync, one)?.isFile());
    return path === undefined ? undefined : new Archive(path);
  });
}
