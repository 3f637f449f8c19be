import fc from 'fast-check';
import { sampled, SEED } from './common';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
jest.setTimeout(1000 * (seconds + 120));

/** Checks seeded cases. With FUZZ_SECONDS, it goes on for that long, and says how far it got. */
export async function fuzz(property) {
  const effort = seconds
    ? { numRuns: 1e9, interruptAfterTimeLimit: 1000 * seconds }
    : { numRuns: sampled(250, 1000) };
  const details = await fc.check(property, { seed: SEED, ...effort });
  if (details.failed)
    throw new Error(fc.defaultReportMessage(details), { cause: details.errorInstance });
  if (seconds)
    process.stderr.write(`${expect.getState().currentTestName}: ${details.numRuns} cases\n`);
}

export const fuzzTest = (name, ...arbitrariesAndCheck) =>
  test(name, () =>
    fuzz(
      fc.asyncProperty(...arbitrariesAndCheck.slice(0, -1), async (...values) =>
        arbitrariesAndCheck.at(-1)(...values),
      ),
    ),
  );
