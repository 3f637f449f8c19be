import { join } from 'node:path';
import { onLinux, runScript, temporaryFolder } from '../support/common';

jest.setTimeout(600_000);

const folder = temporaryFolder();

onLinux('100,000 mixed jobs with random aborts: right digests, flat memory and descriptors', () => {
  const { right, aborted, wrong, samples } = runScript(
    `return require(${JSON.stringify(join(__dirname, 'soak.js'))})(${JSON.stringify(folder.path)});`,
    // With so few descriptors, jobs often wait for one, and are aborted while they do.
    {
      flags: ['--expose-gc'],
      timeout: 600_000,
      prefix: ['sh', '-c', 'ulimit -n 128; exec "$@"', 'sh'],
    },
  );
  process.stderr.write(
    `Soak: ${right} right, ${aborted} aborted; RSS in MB after each tenth: ${samples.map(({ megabytes }) => megabytes).join(' ')}\n`,
  );
  expect([wrong.slice(0, 10), right + aborted]).toEqual([[], 100_000]);
  expect(Math.min(right, aborted)).toBeGreaterThan(5000);
  expect(new Set(samples.map(({ descriptors }) => descriptors)).size).toBe(1);
  // The first tenths warm the heap and the allocator up.
  expect(samples[9].megabytes - samples[2].megabytes).toBeLessThan(24);
});
