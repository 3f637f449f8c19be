import { statSync } from 'node:fs';
import type { Progress } from '../../core/jobs/types';
import { ignore } from '../../core/promises';
import { Walked } from '../../node/files/path-batches';
import { type FoundFile, plainPath } from '../../node/files/paths';
import { nextTurn } from '../../node/next-turn';
import type { RunSettings } from '../../vectors/run-files';
import type { Flags } from '../flags/table';
import { onInterrupt } from './interrupts';
import { showStatus, stderrIsTerminal } from './print';
import { printable } from './terminal';
import { scoreOf } from './vector-report';

/** Shorter work shows nothing. */
const DELAY_MS = 400;
const VECTORS_INTERVAL_MS = 100;
const BAR_WIDTH = 20;
/** For when the file's name needs the room. */
const NARROW_BAR_WIDTH = 8;
const STATS_PER_TURN = 200;
const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

type Files = Iterable<string | Buffer | FoundFile> | AsyncIterable<string | Buffer | FoundFile>;

function showsProgress(flags: Flags): boolean {
  return stderrIsTerminal && !flags['no-progress'] && !flags.status;
}

function lineWidth(): number {
  return (process.stderr.columns || 80) - 1;
}

function showSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power] ?? ''}`;
}

function showDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${hours === 0 ? minutes : `${hours}:${twoDigits(minutes)}`}:${twoDigits(whole % 60)}`;
}

function render(
  bytes: number,
  total: number | undefined,
  seconds: number,
  barWidth: number,
): string {
  const speed = `${showSize(bytes / seconds)}/s`;
  if (total === undefined || total < bytes || bytes === 0) return `${showSize(bytes)}  ${speed}`;
  const bar = '#'.repeat(Math.floor((barWidth * bytes) / total)).padEnd(barWidth, '-');
  return `[${bar}] ${Math.floor((100 * bytes) / total)}% of ${showSize(total)}  ${speed}  ${showDuration(((total - bytes) * seconds) / bytes)} left`;
}

/** The end of a name that fits in `room` columns. A character beyond Latin may take two. */
function fitName(name: string, room: number): string {
  const widthOf = (text: string): number =>
    text.length + (text.match(/[\u1100-\uffff]/g)?.length ?? 0);
  if (widthOf(name) <= room) return name;
  const characters = Array.from(name).slice(-room);
  while (characters.length !== 0 && widthOf(characters.join('')) + 3 > room) characters.shift();
  return characters.length === 0 ? '' : `...${characters.join('')}`;
}

/** A progress bar on standard error, if that is a terminal. */
export class ProgressBar {
  readonly #start = Date.now();
  #bytesBefore = 0;
  #bytes = 0;
  #total: number | undefined;
  #measuring = false;
  #closed = false;
  /** The files that have been started and have no result yet, oldest first. */
  #ahead: (string | Buffer)[] = [];

  /** `listFiles` goes through all the files again, to add up their sizes, once the bar is due. */
  constructor(
    private readonly flags: Flags,
    private readonly listFiles: () => Files,
  ) {}

  /** The `onProgress` for the next stretch of the work. */
  track(): ((progress: Progress) => void) | undefined {
    this.#bytesBefore = this.#bytes;
    this.#ahead = [];
    return showsProgress(this.flags) ? ({ bytes, total }) => this.#show(bytes, total) : undefined;
  }

  fileAhead(path: string | Buffer): void {
    if (showsProgress(this.flags)) this.#ahead.push(path);
  }

  fileDone(): void {
    this.#ahead.shift();
  }

  /** Passes the paths on, and calls `fileAhead` for each as it is taken. */
  *naming(paths: Iterable<string | Buffer>): Generator<string | Buffer> {
    for (const path of paths) {
      this.fileAhead(path);
      yield path;
    }
  }

  /** The same for the files of a walk. */
  namingWalked({ groups }: Walked): Walked {
    const name = (file: string | Buffer | FoundFile): void => this.fileAhead(plainPath(file));
    return new Walked(async function* (walker) {
      for await (const group of groups(walker)) {
        group.forEach(name);
        yield group;
      }
    });
  }

  close(): void {
    this.#closed = true;
    showStatus('');
  }

  #show(bytes: number, total: number | undefined): void {
    this.#bytes = this.#bytesBefore + bytes;
    const elapsed = Date.now() - this.#start;
    // Someone who is typing the input has no use for a bar.
    if (elapsed < DELAY_MS || this.#bytes < 1024) return;
    if (!this.#measuring) {
      onInterrupt(() => this.close());
      // Without a total the bar shows only the speed, so a failure here matters little.
      this.#measure().catch(ignore);
    }
    const width = lineWidth();
    const whole = printable(this.#ahead[0] ?? '');
    const withBar = (barWidth: number): string =>
      render(this.#bytes, this.#total || total, elapsed / 1000, barWidth).slice(0, width);
    const fits = withBar(BAR_WIDTH).length + 2 + whole.length <= width;
    const figures = withBar(fits ? BAR_WIDTH : NARROW_BAR_WIDTH);
    const name = fitName(whole, width - figures.length - 2);
    showStatus(name === '' ? figures : `${figures}  ${name}`);
  }

  async #measure(): Promise<void> {
    this.#measuring = true;
    let [total, count] = [0, 0];
    for await (const path of this.listFiles()) {
      if (this.#closed) return;
      total += statSync(plainPath(path), { throwIfNoEntry: false })?.size ?? 0;
      if (++count % STATS_PER_TURN === 0) await nextTurn();
    }
    this.#total = total;
  }
}

/** Shows the score of the vector file that is being run. */
export function trackVectors(flags: Flags): RunSettings['onProgress'] {
  if (!showsProgress(flags)) return undefined;
  let due = Date.now() + DELAY_MS;
  return (file, fraction) => {
    if (Date.now() < due) return;
    due = Date.now() + VECTORS_INTERVAL_MS;
    const long = fraction === undefined ? '' : `; ${Math.floor(100 * fraction)}% of a long message`;
    // The end says the most, so a narrow terminal loses the start of the path.
    showStatus(`${printable(file.file)}: ${scoreOf(file)}${long}`.slice(-lineWidth()));
  };
}
