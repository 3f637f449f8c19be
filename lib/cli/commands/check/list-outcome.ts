import { codeOf } from '../../../core/errors';
import { readListName } from '../../../lists/list-name';
import type { Misfit } from '../../../lists/part-counts';
import type { CheckResult } from '../../../lists/verify';
import { isWindowsAbsolute } from '../../../lists/windows-root';
import { fromByteText, toByteText } from '../../../text/byte-text';
import type { Flags } from '../../flags/table';
import { describeError } from '../../output/failures';
import { warn } from '../../output/print';
import { describeMatch, describeTried, plural, printVerdict } from '../../output/verdicts';
import { type Elsewhere, hintAbout, hintAboutStandardInput } from './missing-hints';
import type { WeakLines } from './weak-lines';

/** A wrong flag would otherwise repeat one message for every line. */
const MAX_LINES_NAMED = 5;

type FileResult = Extract<CheckResult, { path: unknown }> & Partial<Misfit>;

/** Prints the results of one list, and keeps its score. */
export class ListOutcome {
  readonly #counts = {
    ok: 0,
    mismatch: 0,
    missing: 0,
    error: 0,
    malformed: 0,
    'wrong-length': 0,
    signed: 0,
  };
  readonly #malformedLines = new Set<number>();
  #firstMalformedReason = '';
  /** The malformed lines that look like entries. */
  #damaged = 0;
  /** For lines whose algorithm nothing names: those that matched, and what was tried on each size. */
  readonly #matched = new Set<string>();
  readonly #tried = new Map<number, readonly string[]>();
  #notedForeignPath = false;

  constructor(
    private readonly list: string | Buffer,
    private readonly flags: Flags,
    private readonly places: Elsewhere[],
    private readonly weakLines: WeakLines | undefined,
  ) {}

  add(result: CheckResult): void {
    const { flags, list } = this;
    const count = ++this.#counts[result.kind];
    switch (result.kind) {
      case 'malformed':
        this.#firstMalformedReason ||= result.reason;
        if (count <= MAX_LINES_NAMED) this.#malformedLines.add(result.line);
        if (flags.warn)
          warn(list, String(result.line), 'improperly formatted checksum line', result.reason);
        if (result.mayBeEntry && ++this.#damaged <= MAX_LINES_NAMED && !flags.warn && !flags.status)
          warn(
            list,
            String(result.line),
            'the line may be an entry, but was not checked',
            result.reason,
          );
        return;
      case 'wrong-length':
        if (flags.warn || (!flags.status && count <= MAX_LINES_NAMED))
          warn(list, String(result.line), result.reason);
        return;
      case 'signed':
        if (!flags.status) warn(list, result.reason);
        return;
      default:
        this.#addFile(result);
    }
  }

  /** Prints the summary, and returns whether the list passed. */
  finish(): boolean {
    const { ok, mismatch, missing, error, malformed, 'wrong-length': misfits } = this.#counts;
    const { flags, list } = this;
    const lines = `${malformed === 1 ? 'line' : 'lines'} ${[...this.#malformedLines].join(', ')}${malformed > MAX_LINES_NAMED ? ', ...' : ''}`;
    if (ok + mismatch + missing + error === 0) {
      const cause = malformed === 0 ? '' : ` (see ${lines}: ${this.#firstMalformedReason})`;
      warn(list, `no properly formatted checksum lines found${cause}`);
      return false;
    }
    const weak = this.#failUnvouched();
    for (const tried of flags.status ? [] : this.#tried.values())
      if (!tried.some((one) => this.#matched.has(one)))
        this.#explainGuess(tried, describeTried(tried));
    const unread = error + (flags['ignore-missing'] ? 0 : missing);
    const warnings = [
      malformed && `${plural(malformed, 'line is', 'lines are')} improperly formatted (${lines})`,
      this.#damaged && `${plural(this.#damaged, 'unread line', 'unread lines')} may name a file`,
      misfits && `${plural(misfits, 'digest has', 'digests have')} the wrong length`,
      unread && `${plural(unread, 'listed file', 'listed files')} could not be read`,
      mismatch && `${plural(mismatch, 'computed checksum', 'computed checksums')} did NOT match`,
      weak && `${plural(weak, 'file has', 'files have')} only a weaker digest than -a asks for`,
    ];
    for (const warning of warnings) if (warning && !flags.status) warn('WARNING', warning);
    if (ok === 0 && flags['ignore-missing'] && !flags.status) warn(list, 'no file was verified');
    return (
      ok !== 0 &&
      mismatch + unread + misfits + weak + this.#damaged === 0 &&
      !(flags.strict && malformed !== 0)
    );
  }

  #addFile(result: FileResult): void {
    const { flags } = this;
    const { path, kind, algorithm, candidates, foundAs } = result;
    const mayNote = !flags.quiet && !flags.status;
    if (foundAs !== undefined && !this.#notedForeignPath && isWindowsAbsolute(path.toString())) {
      this.#notedForeignPath = true;
      if (mayNote) warn(path, `no such path here, so reading ${foundAs}`);
    }
    if (candidates && kind === 'mismatch') this.#tried.set(result.digest.length, candidates);
    if (candidates && kind === 'ok' && !this.#matched.has(algorithm)) {
      this.#matched.add(algorithm);
      if (mayNote) this.#explainGuess(candidates, describeMatch(algorithm));
    }
    const oks =
      this.weakLines?.add(toByteText(path), algorithm, kind === 'ok') ??
      (kind === 'ok' ? [algorithm] : []);
    for (const one of oks) printVerdict(flags, { path, status: 'ok', algorithm: one });
    if (result.misfit && !flags.status) warn(path, result.misfit);
    if (kind === 'mismatch' && path === '-' && !flags.status)
      warn(this.list, String(result.line), hintAboutStandardInput(result, toByteText(this.list)));
    if (kind === 'mismatch') printVerdict(flags, { path, status: 'changed', algorithm });
    if (kind === 'error' || (kind === 'missing' && !flags['ignore-missing'])) {
      const needsKey =
        codeOf(result.error) === 'ERR_MEOWH_MISSING_OPTION' && /\bkey\b/.test(result.error.message);
      const hint = needsKey
        ? 'give it with --key-file or --key-env'
        : kind === 'missing' && hintAbout(path, this.places);
      warn(path, describeError(result.error) + (hint ? ` (${hint})` : ''));
      printVerdict(flags, {
        path,
        status: kind,
        algorithm,
        error: kind === 'error' ? result.error : undefined,
      });
    }
  }

  #explainGuess(candidates: readonly string[], outcome: string): void {
    const { algorithm } = readListName(toByteText(this.list));
    const cause =
      algorithm && candidates.includes('meow')
        ? `the list's name says ${algorithm}, but its digests have another length`
        : 'nothing names the algorithm';
    warn(this.list, `${cause}; ${outcome}`);
  }

  #failUnvouched(): number {
    const { flags, weakLines } = this;
    if (!weakLines) return 0;
    let count = 0;
    for (const [name, algorithm] of weakLines.unvouched()) {
      count++;
      if (!flags.status) warn(fromByteText(name), weakLines.reason);
      printVerdict(flags, {
        path: fromByteText(name),
        status: 'weak',
        algorithm,
        error: new Error(weakLines.reason),
      });
    }
    return count;
  }
}
