// Streams take turns. One that has fed its part waits in line, and a few go on in each turn of the
// event loop, which so stays short. Once the line has gone round, all that they have fed goes to
// the pool together, where it wakes one thread and fills its lanes.
import { clearTimeout, setTimeout } from 'node:timers';
import { Wakeup } from '../../core/promises';
import { addon } from '../addon';
import { nextTurn } from '../next-turn';

/** This is a little under 1 MiB, so that a part takes no whole chunk more for a few bytes. */
const BYTES_PER_TURN = 960 * 1024;
/** Each wait costs a socket two system calls and a cold chunk, so parts must not be too small. */
const STREAMS_PER_TURN = 4;
/** The longest that bytes wait for company. The end of a stream waits only for that of the turn. */
const MAX_WAIT_MS = 20;

/** What has happened since the event loop last came round. */
interface Turn {
  fed: number;
  hasSeenEnd: boolean;
}

let turn: Turn | undefined;
const line: Writer[] = [];
/** What a stream may feed before it waits. */
let part = BYTES_PER_TURN;
/** How often the pool has been given all that was fed. */
let round = 0;
let timer: NodeJS.Timeout | undefined;

function currentTurn(): Turn {
  if (!turn) void nextTurn().then(endTurn);
  return (turn ??= { fed: 0, hasSeenEnd: false });
}

function handOver(onlyIfRipe = false): void {
  if (addon.handOverFeeds(onlyIfRipe)) {
    round++;
    clearTimeout(timer);
    timer = undefined;
  } else {
    timer ??= setTimeout(handOver, MAX_WAIT_MS).unref();
  }
}

function endTurn(): void {
  turn = undefined;
  const next = line.splice(0, STREAMS_PER_TURN);
  if (next.length !== 0) part = BYTES_PER_TURN / next.length;
  const hasGoneRound = next.some((writer) => writer.filledPartIn === round);
  handOver(!hasGoneRound);
  for (const writer of next) writer.goOn();
  if (line.length !== 0) currentTurn();
}

/** One stream's place in the turns. */
export class Writer {
  /** The last round in which it fed a whole part. */
  filledPartIn = -1;
  #fed = 0;
  #isInLine = false;
  readonly #wakeup = new Wakeup();

  /** Returns a promise if the stream is to wait. */
  wrote(size: number): Promise<void> | undefined {
    // Streams that start together have not been in line yet, so the turn has a limit too.
    const isCrowded = (currentTurn().fed += size) > 2 * BYTES_PER_TURN;
    if ((this.#fed += size) >= part) this.filledPartIn = round;
    else if (!isCrowded) return undefined;
    if (!this.#isInLine) line.push(this);
    this.#isInLine = true;
    return this.#wakeup.wait();
  }

  goOn(): void {
    this.#fed = 0;
    this.#isInLine = false;
    this.#wakeup.wake();
  }

  /** A stream that is alone has no company to wait for. */
  ended(): void {
    const current = currentTurn();
    if (!current.hasSeenEnd && line.length === 0) handOver();
    current.hasSeenEnd = true;
  }
}
