import { OPTION_NAMES } from '../core/algorithms/generated';
import type { AlgorithmOptions } from '../core/algorithms/types';
import { type RawOptions, refuseUnknownOptions, toOptions } from '../core/checks';
import { codeOf, invalidArgument } from '../core/errors';
import { equalInConstantTime } from '../core/expected';
import { Supervisor } from '../core/jobs/supervisor';
import type { Progress } from '../core/jobs/types';
import { hashFiles } from '../node/files/hash-files';
import type { FileResult, FileSource } from '../node/jobs/types';
import { suitedTo } from './candidates';
import type { ChecksumEntry, ListRemark } from './items';
import { type Found, type Located, Locator } from './locate';
import { LIST_OPTIONS, type ListOptions, readListBatches, type TextSource } from './parse';
import { type Misfit, PartCounts } from './part-counts';
import { hashStandardInput, STANDARD_INPUT } from './standard-input';

/** A key or another parameter applies to every line, and fails one whose algorithm lacks it. */
export type VerifyOptions = ListOptions &
  Omit<AlgorithmOptions, 'bits' | 'length'> & {
    /** Where an entry's file is. By default its path is used as it stands. */
    resolve?: ((path: string | Buffer) => FileSource) | undefined;
    concurrency?: number | undefined;
    signal?: AbortSignal | undefined;
    onProgress?: ((progress: Progress) => void) | undefined;
  };

type Verdict =
  | { kind: 'ok' }
  | { kind: 'mismatch'; actual: string }
  /** 'missing' is for a file that does not exist, and 'error' for any other failure. */
  | { kind: 'missing' | 'error'; error: NodeJS.ErrnoException };

/** The verdict on one line of a checksum list. */
export type CheckResult = (Omit<ChecksumEntry, 'kind'> & Found & Verdict) | ListRemark;

const PARAMETERS = OPTION_NAMES.filter((name) => name !== 'bits' && name !== 'length');
const PASSED_ON = [...PARAMETERS, 'kernel', 'concurrency', 'signal'];
/** What one line's algorithm may make of the parameters. Other errors concern the whole call. */
const PARAMETER_ERRORS =
  /^ERR_MEOWH_(\w+_OPTION|INVALID_(LENGTH|SIZE|KERNEL)|NONCE_REUSED|UNSUPPORTED_OPERATION)$/;

/** Each algorithm of a run has open files of its own. */
const MAX_ALGORITHMS_IN_RUN = 8;

type Hashed = FileResult<FileSource, Record<string, Buffer>>;

/** The files of a run that are hashed with the same algorithms. */
interface Group {
  algorithms: string[];
  files: FileSource[];
  results?: AsyncGenerator<Hashed, void>;
  refusal?: NodeJS.ErrnoException;
}

/** A result that is known already, or an entry that waits for its group's next digest. */
type Step = CheckResult | { entry: Located['entry']; group: Group };

function pick(options: RawOptions, names: readonly string[]): RawOptions {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

class ListVerifier {
  bytes = 0;
  /** What is left of each set of candidates. The first match leaves one. */
  readonly #candidates = new Map<readonly string[], string[]>();
  /** Trying several algorithms is slow, so runs start short in the hope of an early match. */
  #guessesInRun = 1;

  constructor(
    private readonly options: RawOptions,
    private readonly supervisor: Supervisor,
    private readonly parts: PartCounts | undefined,
  ) {}

  async *verify(batch: (Located | ListRemark)[]): AsyncGenerator<CheckResult> {
    for (let start = 0; start < batch.length;) {
      const { groups, steps } = this.#planRun(batch, start);
      start += steps.length;
      try {
        for (const step of steps)
          yield 'group' in step ? this.#judge(step.entry, await this.#next(step.group)) : step;
        // The end of each brings its last report of progress.
        for (const { results } of groups) await results?.next();
      } finally {
        for (const { results } of groups) await results?.return();
      }
    }
  }

  /** Takes as many items from `start` on as can be hashed at the same time. */
  #planRun(batch: (Located | ListRemark)[], start: number): { groups: Group[]; steps: Step[] } {
    const maxGroups = this.options['concurrency'] === undefined ? MAX_ALGORITHMS_IN_RUN : 1;
    const groups = new Map<string, Group>();
    const steps: Step[] = [];
    for (let i = start, guesses = 0; i < batch.length; i++) {
      const item = batch[i] as Located | ListRemark;
      if (!('file' in item)) {
        steps.push(item);
        continue;
      }
      const { entry, file } = item;
      if (file instanceof Error) {
        steps.push({ ...entry, kind: 'error', error: file });
        continue;
      }
      const algorithms = this.#algorithmsOf(entry);
      const isInput = file === STANDARD_INPUT;
      if (!isInput && algorithms.length > 1 && ++guesses > this.#guessesInRun) {
        this.#guessesInRun *= 2;
        break;
      }
      const key = isInput ? '-' : algorithms.join();
      if (!groups.has(key) && groups.size === maxGroups) break;
      const group = groups.get(key) ?? { algorithms, files: [] };
      groups.set(key, group);
      if (isInput) group.algorithms = [...new Set([...group.algorithms, ...algorithms])];
      group.files.push(file);
      steps.push({ entry, group });
    }
    return { groups: [...groups.values()], steps };
  }

  #algorithmsOf({ algorithm, candidates }: ChecksumEntry): string[] {
    if (!candidates) return [algorithm];
    if (!this.#candidates.has(candidates))
      this.#candidates.set(candidates, suitedTo(candidates, pick(this.options, PARAMETERS)));
    return this.#candidates.get(candidates) ?? [];
  }

  async *#hash({ algorithms, files }: Group): AsyncGenerator<Hashed, void> {
    let reported = 0;
    const options = {
      ...pick(this.options, PASSED_ON),
      encoding: 'buffer',
      onProgress: ({ bytes }: Progress): void => {
        this.bytes += bytes - reported;
        reported = bytes;
        this.supervisor.poll(() => ({ bytes: this.bytes, total: undefined }));
      },
    } as const;
    if (this.parts) return yield* this.parts.hash(algorithms, files, options);
    if (files[0] !== STANDARD_INPUT) return yield* hashFiles(algorithms, files, options);
    // One read serves all the lines of a run that name it, as there can be no second.
    const hashed = await hashStandardInput(algorithms, options);
    yield* files.map(() => hashed);
  }

  async #next(group: Group): Promise<Hashed | NodeJS.ErrnoException> {
    group.results ??= this.#hash(group);
    try {
      return group.refusal ?? ((await group.results.next()).value as Hashed);
    } catch (thrown) {
      if (!PARAMETER_ERRORS.test(codeOf(thrown) ?? '')) throw thrown;
      return (group.refusal = thrown as NodeJS.ErrnoException);
    }
  }

  #judge(entry: Located['entry'], hashed: Hashed | NodeJS.ErrnoException): CheckResult {
    if (!('digest' in hashed) || !hashed.digest) {
      const error = 'error' in hashed ? hashed.error : hashed;
      return { ...entry, kind: error.code === 'ENOENT' ? 'missing' : 'error', error };
    }
    const tried = this.#algorithmsOf(entry);
    const expected = Buffer.from(entry.digest, 'hex');
    const digestBy = (name: string): Buffer => hashed.digest[name] as Buffer;
    const match = tried.find((name) => equalInConstantTime(digestBy(name), expected));
    const misfit = this.parts?.misfit(entry.line, hashed.size);
    if (match !== undefined && !misfit && hashed.size === (entry.size ?? hashed.size)) {
      if (entry.candidates) this.#candidates.set(entry.candidates, [match]);
      return { ...entry, algorithm: match, kind: 'ok' };
    }
    const [algorithm = entry.algorithm] = tried;
    const actual = digestBy(algorithm).toString('hex');
    const narrowed = entry.candidates && { candidates: [...tried] };
    return { ...entry, ...narrowed, ...misfit, algorithm, kind: 'mismatch', actual };
  }
}

/**
 * Checks the files of a checksum list, and yields a result for each line in order.
 *
 * @example for await (const { kind, line } of verifyChecksumList('SHA256SUMS')) console.log(line, kind);
 */
export function verifyChecksumList(
  source: TextSource,
  options?: VerifyOptions,
): AsyncGenerator<CheckResult, void, undefined> {
  return verifyList(source, options, undefined);
}

/** With `partSize`, each digest is one of parts, and is followed by their count. */
export async function* verifyList(
  source: TextSource,
  options: VerifyOptions | undefined,
  partSize: number | undefined,
): AsyncGenerator<CheckResult & Partial<Misfit>, void, undefined> {
  const given = toOptions(options);
  refuseUnknownOptions('verifyChecksumList', given, [
    ...LIST_OPTIONS,
    ...PASSED_ON,
    'resolve',
    'onProgress',
  ]);
  const { resolve = (path: string | Buffer): FileSource => path } = given as VerifyOptions;
  if (typeof resolve !== 'function') throw invalidArgument('resolve', resolve, 'a function');
  const supervisor = new Supervisor(given);
  const parts = partSize === undefined ? undefined : new PartCounts(partSize);
  const verifier = new ListVerifier(given, supervisor, parts);
  const locator = new Locator(resolve);
  for await (const batch of readListBatches(source, given, parts?.takeCount))
    yield* verifier.verify(locator.locate(parts?.requireCounts(batch) ?? batch));
  supervisor.complete(verifier.bytes);
}
