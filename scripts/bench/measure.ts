// Contenders take turns, so that a slow spell of the machine hits them all, and each keeps its best.

type Work = () => unknown;

const ROUNDS = 25;
const ROUND_SECONDS = 0.02;
let loopsMade = 0;

function now(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

/** Each contender gets a loop of its own: a shared one would add an indirect call to a 60 ns task. */
function makeTimer(work: Work): (calls: number) => number {
  const body = `let last; for (let i = 0; i < calls; i++) last = work(); return last; // ${loopsMade++}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const loop = new Function('work', 'calls', body) as (work: Work, calls: number) => unknown;
  return (calls) => {
    const start = now();
    loop(work, calls);
    return (now() - start) / calls;
  };
}

/** Seconds for one call of each. */
export function race<const Works extends readonly Work[]>(
  works: Works,
): { [K in keyof Works]: number } {
  const runners = works.map((work) => {
    const time = makeTimer(work);
    let calls = 1;
    while (time(calls) * calls < ROUND_SECONDS) calls *= 2;
    return { time, calls, best: Infinity };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of runners) runner.best = Math.min(runner.best, runner.time(runner.calls));
  }
  return runners.map(({ best }) => best) as { [K in keyof Works]: number };
}

/** The same for work that is long enough to time one call at a time, and may be asynchronous. */
export async function raceLong<const Works extends readonly Work[]>(
  works: Works,
  rounds = 7,
): Promise<{ [K in keyof Works]: number }> {
  const best = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const start = now();
      await work();
      best[index] = Math.min(best[index] ?? Infinity, now() - start);
    }
  }
  return best as { [K in keyof Works]: number };
}

/** A ratio between two different results would mean nothing. */
export function assertSame(what: string, ours: string, theirs: string): void {
  if (ours !== theirs) throw new Error(`${what} disagrees with meowh: ${theirs} is not ${ours}`);
}
