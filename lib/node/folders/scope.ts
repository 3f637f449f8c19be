// What a walk must learn of a folder before it takes any entry: its .gitignore, and its links.
import { codeOf } from '../../core/errors';
import { fromByteText } from '../../text/byte-text';
import { systemError } from '../jobs/errors';
import type { Choice } from './choice';
import { type PathTest, verdictsOf } from './patterns';
import type { Answer, Storage } from './storage';

const GITIGNORE = /(?:^|\0)(?:f|F\d+ )\.gitignore\0/;
const GIT_FOLDER = /(?:^|\/)\.git\/?$/;
const MAX_LINKS_AT_ONCE = 1024;

/** One folder of a walk. All paths are byte text, and relative to the top. */
export class Scope {
  /** The targets of the links that the listing has under the letter t. */
  readonly linkTexts = new Map<string, Answer>();
  /** What the .gitignore files from here up say of a path. */
  #ignores: PathTest | undefined;
  readonly #linkedFolders = new Set<string>();
  #realPath: string | undefined;

  /** `listing` is in the form of storage.ts. */
  constructor(
    readonly folder: string,
    public listing: string,
    private readonly parent: Scope | undefined,
    private readonly choice: Choice,
  ) {
    this.#ignores = parent ? parent.#ignores : undefined;
  }

  excludes(relative: string): boolean {
    const { excludes, gitignore } = this.choice;
    if (gitignore && (GIT_FOLDER.test(relative) || this.#ignores?.(relative))) return true;
    return excludes?.(relative) === true;
  }

  async prepare(top: string, storage: Storage): Promise<void> {
    const { gitignore, links = 'files' } = this.choice;
    if (links === 'follow') await this.#refuseLoop(top, storage);
    // Git too reads no .gitignore that is a link.
    if (gitignore && GITIGNORE.test(this.listing)) {
      const [verdictOn, above] = [
        verdictsOf(await storage.read(`${top}${this.folder}.gitignore`)),
        this.#ignores,
      ];
      this.#ignores = (path) => verdictOn(path.slice(this.folder.length)) ?? above?.(path) === true;
    }
    if (links !== 'files' && /(?:^|\0)l/.test(this.listing)) await this.#settleLinks(top, storage);
  }

  async #refuseLoop(top: string, storage: Storage): Promise<void> {
    const { folder, parent } = this;
    this.#realPath =
      !parent || parent.#linkedFolders.has(folder)
        ? await storage.realFolder(top + folder)
        : `${parent.#realPath ?? ''}${folder.slice(parent.folder.length)}`;
    for (let above = parent; above; above = above.parent) {
      if (above.#realPath === this.#realPath)
        throw systemError('ELOOP', 'scandir', fromByteText(top + folder));
    }
  }

  /** A folder's name sorts with a slash after it, so what a link counts as decides its place. */
  async #settleLinks(top: string, storage: Storage): Promise<void> {
    const entries = this.listing.split('\0').slice(0, -1);
    const links = entries.filter((entry) => entry.startsWith('l'));
    const settled = entries.filter((entry) => !entry.startsWith('l'));
    const nameOf = (link: string): string => link.slice(1).replace(/\/$/, '');
    while (links.length !== 0) {
      const paths = links.slice(-MAX_LINKS_AT_ONCE).map((link) => top + this.folder + nameOf(link));
      const answers = await (this.choice.links === 'follow'
        ? storage.look(paths.reverse())
        : Promise.all(paths.reverse().map((path) => storage.readLink(path))));
      for (const answer of answers) {
        const link = links.pop() ?? '';
        settled.push(...this.#entriesFor(link, nameOf(link), answer));
      }
    }
    const sorted = settled
      .map((entry) => ({ entry, name: entry.replace(/^F\d+ |^./, '') }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    this.listing = sorted.map(({ entry }) => `${entry}\0`).join('');
  }

  #entriesFor(link: string, name: string, answer: Answer): string[] {
    const code = typeof answer === 'object' ? (codeOf(answer.failure) ?? '') : undefined;
    if (this.choice.links === 'follow') {
      // A link that cannot be followed may hide a folder, and fails as one.
      const isFolder =
        code === undefined ? answer === 'd\0' : !['ENOENT', 'ENOTDIR'].includes(code);
      if (isFolder) this.#linkedFolders.add(`${this.folder}${name}/`);
      return [isFolder ? `d${name}/` : `l${name}`];
    }
    // Windows lists other reparse points as links too, such as the files of OneDrive.
    if (code === 'EINVAL') return [link];
    if (this.choice.links === 'skip' && code === undefined) return [];
    this.linkTexts.set(this.folder + name, answer);
    return [`t${name}`];
  }
}
