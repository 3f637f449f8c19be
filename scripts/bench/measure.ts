// Contenders take turns in short rounds, so that a slow spell of the machine hits them all. A time
// is the median over the rounds, and a ratio is the median of each round's own ratio.
import type { Peer, Race, Work } from './rows';
import { isSmokeRun } from './sizes';
import { median } from './statistics';

const [MIN_ROUNDS, MAX_ROUNDS] = isSmokeRun ? [1, 1] : [3, 21];
const TURN_SECONDS = isSmokeRun ? 0.0001 : 0.004;
const WARM_UP_SECONDS = isSmokeRun ? 0.0001 : 0.03;
/** Beside a round this long, compiling takes no time, so the first calls count as a round. */
const LONG_ROUND_SECONDS = 0.5;

type Clock = () => number;
type Turn = () => number | Promise<number>;

interface Call {
  seconds: number;
  result: unknown;
  isAsync: boolean;
}

const wallClock: Clock = () => performance.now() / 1000;

/** The seconds that all threads of this process have spent on a core. */
export const cpuClock: Clock = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
};

async function callOnce(work: Work, clock: Clock): Promise<Call> {
  const start = clock();
  const returned = work();
  const isAsync = returned instanceof Promise;
  const result: unknown = isAsync ? await returned : returned;
  return { seconds: clock() - start, result, isAsync };
}

let loopsMade = 0;

/** Each contender gets a loop of its own: a shared one would add an indirect call to a 60 ns task. */
function makeLoop(work: Work, clock: Clock): (calls: number) => number {
  const body = `let last; for (let i = 0; i < calls; i++) last = work(); return last; // ${loopsMade++}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const loop = new Function('work', 'calls', body) as (work: Work, calls: number) => unknown;
  return (calls) => {
    const start = clock();
    loop(work, calls);
    return (clock() - start) / calls;
  };
}

/** A turn gives the seconds of one call. Short work is warmed up, and repeated to fill the turn. */
function makeTurn(work: Work, first: Call, clock: Clock): Turn {
  if (first.isAsync || first.seconds > 0.05)
    return async () => (await callOnce(work, clock)).seconds;
  const loop = makeLoop(work, clock);
  const callsPerTurn = (seconds: number): number => Math.ceil(TURN_SECONDS / seconds);
  let calls = 1;
  for (const end = wallClock() + WARM_UP_SECONDS; wallClock() < end;)
    calls = Math.min(4 * calls, callsPerTurn(loop(calls)));
  return () => loop(calls);
}

function toText(result: unknown): string {
  if (typeof result === 'string') return result;
  if (typeof result === 'number') return result.toString(16).padStart(8, '0');
  if (result instanceof Uint8Array) return Buffer.from(result).toString('hex');
  if (Array.isArray(result) && result.length > 0) return result.map(toText).join();
  throw new Error('The work returned no digest to compare');
}

/** A ratio between two different results would mean nothing. */
function assertSame(peer: Peer, ourResult: unknown, theirResult: unknown): void {
  const [ours, theirs] = [toText(ourResult), toText(theirResult)];
  if (ours !== theirs)
    throw new Error(`${peer.name} gives ${theirs.slice(0, 80)}, and meowh ${ours.slice(0, 80)}`);
}

/** Returns our seconds for one call, and for each peer how many times as long it takes. */
export async function race(
  { work, less, peers, comparable = (result) => result, clock = wallClock }: Omit<Race, 'label'>,
  budgetSeconds = 2,
): Promise<{ seconds: number; ratios: number[] }> {
  // This call also makes the fixtures and fills the page cache, so its time is not used.
  const { result } = await callOnce(work, clock);
  const ours = { work, slow: false, first: await callOnce(work, clock), times: [] as number[] };
  const theirs = [];
  for (const peer of peers) {
    const first = await callOnce(peer.work, clock);
    if (!peer.yardstick) assertSame(peer, comparable(result), comparable(first.result));
    const times: number[] = [];
    if (peer.slow) {
      const isCold = first.seconds < LONG_ROUND_SECONDS;
      times.push((isCold ? await callOnce(peer.work, clock) : first).seconds);
    }
    theirs.push({ work: peer.work, slow: peer.slow, first, times });
  }

  const overhead = less
    ? [{ ...ours, work: less, first: await callOnce(less, clock), times: [] as number[] }]
    : [];
  const runners = [ours, ...overhead, ...theirs]
    .filter(({ slow }) => !slow)
    .map((runner) => ({ ...runner, turn: makeTurn(runner.work, runner.first, clock) }));
  if (runners.reduce((sum, { first }) => sum + first.seconds, 0) > LONG_ROUND_SECONDS)
    for (const { first, times } of runners) times.push(first.seconds);
  const end = wallClock() + budgetSeconds;
  while (ours.times.length < (wallClock() < end ? MAX_ROUNDS : MIN_ROUNDS)) {
    // The order alternates, so that nobody always inherits the same contender's garbage.
    for (const { turn, times } of runners.reverse()) times.push(await turn());
  }

  ours.times = ours.times.map((time, round) => time - (overhead[0]?.times[round] ?? 0));
  const seconds = median(ours.times);
  const ratios = theirs.map(({ slow, times }) =>
    median(times.map((time, round) => time / (slow ? seconds : (ours.times[round] ?? NaN)))),
  );
  return { seconds, ratios };
}
