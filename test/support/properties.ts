import fc from 'fast-check';
import { SEED } from './common';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);

/** A seeded property test of 1,000 cases. With FUZZ_SECONDS, it goes on for that long, and says how far it got. */
export function fuzzTest(name, ...arbitrariesAndCheck) {
  const check = arbitrariesAndCheck.pop();
  test(
    name,
    async () => {
      let cases = 0;
      const property = fc.asyncProperty(
        ...arbitrariesAndCheck,
        (...values) => (cases++, check(...values)),
      );
      const effort = seconds
        ? { numRuns: 1e9, interruptAfterTimeLimit: 1000 * seconds }
        : { numRuns: 1000 };
      await fc.assert(property, { seed: SEED, ...effort });
      if (seconds) process.stderr.write(`${name}: ${cases} cases\n`);
    },
    1000 * (seconds + 120),
  );
}
