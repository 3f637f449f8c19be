// Lists the files under a folder in the byte order of their paths. All paths are byte text.
//
// The walk goes ahead of its caller in rounds. A round takes the listings apart as far as it can,
// and then asks about many folders and links at once. Plain files stay text until they are wanted.
import { codeOf, error } from '../../core/errors';
import { ignore } from '../../core/promises';
import { fromByteText } from '../../text/byte-text';
import type { Walker } from '../files/path-batches';
import { type FoundFile, Unreadable } from '../files/paths';
import { newSource } from '../jobs/job';
import { nextTurn } from '../next-turn';
import { archiveAround } from './archive';
import type { Choice } from './choice';
import { diskThrough } from './disk';
import { Scope } from './scope';
import type { Answer, Storage } from './storage';

export interface WalkRules extends Choice {
  /** Gets the whole path of a file, or of a link to one. */
  leavesOut?: ((path: string, isLink: boolean) => boolean) | undefined;
  /** Without this, the walk yields the path as `Unreadable`, so that it fails in its turn. */
  unreadable?(path: string | Buffer, thrown: unknown): void;
  brokenLink?(path: string | Buffer, thrown: unknown): void;
  linkedFolder?(path: string | Buffer): void;
  /** Gets each link that counts as its text, in order, and before any later file is yielded. */
  linkText?(relative: string, text: string): void;
}

/** Adds the next files to the list, or tells the rules what was passed over. */
type Step = (files: FoundFile[]) => void;
/** A folder or a link that is still to be looked at, and the folder that holds it. */
type Question = { relative: string; parent?: Scope };
/** The part of a folder's listing from `at` on. */
type Listing = { scope: Scope; at: number };
type Item = Step | Question | Listing;

/** A group is at most one run of files over its size, so it fits one batch of `hashFiles`. */
const [GROUP_SIZE, MAX_RUN] = [192, 64];
const FILES_OR_ONE_ENTRY = new RegExp(`(?:f[^\0]*\0){1,${MAX_RUN}}|[^\0]*\0`, 'y');
/** Each level of a deep folder takes a round, while the hashing waits. So a round must be short. */
const MAX_QUESTIONS = 64;
const [MAX_ITEMS_PER_ROUND, ROUNDS_AHEAD] = [2048, 128];
/** The longest that the walk keeps the event loop, since patterns may be slow to match. */
const MAX_TURN_MS = 1;
/** A link that leads nowhere is no file. Any other failure may hide one. */
const DANGLING = ['ENOENT', 'ELOOP', 'ENOTDIR'];

function becameFolder(link: string | Buffer): Error {
  const path = link.toString();
  const message = `The link has come to lead to a folder since it was listed: '${path}'`;
  return Object.assign(error('ERR_MEOWH_FILE_CHANGED', message), { path });
}

class Walk {
  /** All that is known to lie ahead, with the next item last. It starts as the top folder. */
  readonly #stack: Item[] = [{ relative: '' }];
  isWanted = true;

  constructor(
    private readonly top: string,
    private readonly rules: WalkRules,
    private readonly storage: Storage,
    private readonly walker: Walker,
  ) {}

  async *rounds(): AsyncGenerator<Step[], void> {
    while (this.isWanted && this.#stack.length !== 0) {
      const [settled, open] = this.#takeItems();
      yield settled;
      const paths = open.flatMap((item) => ('relative' in item ? this.top + item.relative : []));
      const answers = paths.length === 0 ? await nextTurn() : await this.storage.look(paths);
      let next = 0;
      const answered = open.map((item) =>
        'relative' in item ? this.#answer(item, answers?.[next++]) : item,
      );
      for (const [i, item] of answered.entries())
        if ('scope' in item && this.isWanted) answered[i] = await this.#prepare(item);
      this.#stack.push(...answered.reverse());
    }
  }

  /** Takes the steps before the first question, and then some questions with the steps among them. */
  #takeItems(): [settled: Step[], open: (Step | Question)[]] {
    const settled: Step[] = [];
    const open: (Step | Question)[] = [];
    const end = performance.now() + MAX_TURN_MS;
    for (let questions = 0, item; (item = this.#stack.pop()) !== undefined;) {
      if ('scope' in item) this.#takeApart(item);
      else if (typeof item === 'function' && questions === 0) settled.push(item);
      else open.push(item);
      if ('relative' in item) questions++;
      const isFull = settled.length + open.length === MAX_ITEMS_PER_ROUND;
      if (isFull || questions === MAX_QUESTIONS || performance.now() > end) break;
    }
    return [settled, open];
  }

  /** Puts the listing's first entries on the stack, above the rest of it. */
  #takeApart(listing: Listing): void {
    FILES_OR_ONE_ENTRY.lastIndex = listing.at;
    const [entries] = FILES_OR_ONE_ENTRY.exec(listing.scope.listing) ?? [];
    if (entries === undefined) return;
    listing.at += entries.length;
    this.#stack.push(listing);
    const item = entries.startsWith('f')
      ? this.#plainFiles(listing.scope, entries)
      : this.#entry(listing.scope, entries);
    if (item !== undefined) this.#stack.push(item);
  }

  #plainFiles(scope: Scope, entries: string): Step {
    const { top, rules, storage } = this;
    return (files) => {
      const prefix = top + scope.folder;
      for (const name of entries.slice(1, -1).split('\0f')) {
        const path = prefix + name;
        if (!scope.excludes(scope.folder + name) && !rules.leavesOut?.(path, false))
          files.push(storage.fileAt(path));
      }
    };
  }

  #entry(scope: Scope, entry: string): Item | undefined {
    const isLarge = entry.startsWith('F');
    let relative = scope.folder + entry.slice(isLarge ? entry.indexOf(' ') + 1 : 1, -1);
    if (entry.startsWith('l') && relative.endsWith('/')) {
      const link = relative.slice(0, -1);
      if (!this.storage.isReallyFolder(this.top + link)) relative = link;
    }
    if (scope.excludes(relative)) return undefined;
    const text = scope.linkTexts.get(relative);
    if (typeof text === 'object') return this.#unreadable(relative, text.failure);
    if (text !== undefined) return () => this.rules.linkText?.(relative, text);
    return isLarge ? this.#file(relative, entry, false) : { relative, parent: scope };
  }

  #file(relative: string, entry: string, isLink: boolean): Step {
    const path = this.top + relative;
    if (this.rules.leavesOut?.(path, isLink)) return ignore;
    const file = this.storage.fileAt(path);
    if (entry.startsWith('F')) this.walker.expect?.(file, parseInt(entry.slice(1)));
    return (files) => files.push(file);
  }

  #answer(question: Question, answer: Answer | undefined): Item {
    if (answer === undefined) return question;
    const { relative, parent } = question;
    const { top, rules } = this;
    const isFolder = relative === '' || relative.endsWith('/');
    const path = (): string | Buffer => fromByteText(top + relative);
    if (typeof answer === 'object') {
      const { failure } = answer;
      if (!isFolder && DANGLING.includes(codeOf(failure) ?? ''))
        return () => rules.brokenLink?.(path(), failure);
      return this.#unreadable(relative, failure);
    }
    if (isFolder) return { scope: new Scope(relative, answer, parent, rules), at: 0 };
    if (/^f/i.test(answer)) return this.#file(relative, answer, true);
    const isLinkedFolder = answer.startsWith('d') && !parent?.excludes(`${relative}/`);
    if (isLinkedFolder && rules.links === 'follow')
      return this.#unreadable(relative, becameFolder(path()));
    return isLinkedFolder ? () => rules.linkedFolder?.(path()) : ignore;
  }

  #prepare(listing: Listing): Promise<Item> {
    const { scope } = listing;
    return scope.prepare(this.top, this.storage).then(
      () => listing,
      (failure: unknown) => this.#unreadable(scope.folder, failure),
    );
  }

  #unreadable(relative: string, failure: unknown): Step {
    const path = fromByteText(this.top + relative);
    if (this.rules.unreadable) return () => this.rules.unreadable?.(path, failure);
    return (files) => files.push(new Unreadable(path, failure));
  }
}

/**
 * Yields the files under `top`, which ends in a slash, in groups. FIFOs, sockets and devices are
 * left out, as reading them may never end.
 */
export async function* findFiles(
  top: string,
  rules: WalkRules,
  walker: Walker = { run: (job, source) => job.run(source) },
): AsyncGenerator<FoundFile[], void> {
  const source = newSource();
  const storage =
    archiveAround(top) ??
    diskThrough((job) => walker.run(job, source), walker.expect !== undefined);
  const walk = new Walk(top, rules, storage, walker);
  const rounds = walk.rounds();
  const ahead: Promise<IteratorResult<Step[], void>>[] = [];
  try {
    for (;;) {
      while (ahead.length < ROUNDS_AHEAD) {
        ahead.push(rounds.next());
        // A failure is thrown below, once its turn has come.
        ahead.at(-1)?.catch(ignore);
      }
      const { value: steps } = await (ahead.shift() as (typeof ahead)[number]);
      if (!steps) return;
      yield* inGroups(steps);
    }
  } finally {
    walk.isWanted = false;
  }
}

async function* inGroups(steps: Step[]): AsyncGenerator<FoundFile[], void> {
  for (let next = 0; next < steps.length; await nextTurn()) {
    const files: FoundFile[] = [];
    const end = performance.now() + MAX_TURN_MS;
    do steps[next++]?.(files);
    while (next < steps.length && files.length < GROUP_SIZE && performance.now() < end);
    yield files;
  }
}
