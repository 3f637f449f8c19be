// The vector runner against lane kernels with faults, which a wrapper around hashMany plants.
import { algorithms, runVectors, selfTest } from '../../lib';
import { SELF_TEST_CASES } from '../../lib/vectors/self-test-cases';
import { infoOf, nodeDigest, temporaryFolder } from '../support/common';

let mockFault;
jest.mock('../../lib/core/hash-many', () => {
  const { hashMany } = jest.requireActual('../../lib/core/hash-many');
  return { hashMany: (name, inputs, options) => hashMany(name, mockFault([...inputs]), options) };
});

const folder = temporaryFolder();
const laneKernelsOf = ({ kernels }) => kernels.filter(({ lanes, usable }) => usable && lanes > 1);
const sha1Kernels = laneKernelsOf(infoOf('sha1'));
const withLanes = (title, tests) =>
  sha1Kernels.length > 0
    ? describe(title, tests)
    : describe.skip(`${title}, which this CPU lacks`, tests);

const swap = (a, b) => (inputs) =>
  b < inputs.length ? inputs.map((_, i) => inputs[i === a ? b : i === b ? a : i]) : inputs;
const copy = (from, to) => (inputs) =>
  from < inputs.length ? inputs.map((input, i) => (i === to ? inputs[from] : input)) : inputs;

async function failingKernels(file, fault) {
  mockFault = fault;
  return (await runVectors([file])).files[0].failures.map(({ kernel }) => kernel);
}
const kernelsWithLane = (lane) =>
  sha1Kernels.filter(({ lanes }) => lane < lanes).map(({ name }) => name);

withLanes('on a CPU with lane kernels', () => {
  const empty = folder.write(
    'empty.jsonl',
    JSON.stringify({ algorithm: 'sha1', input: '', digest: nodeDigest('sha1', '') }),
  );

  test('the self-test fails on every lane kernel when two lanes are swapped', () => {
    mockFault = swap(0, 1);
    const { ok, files } = selfTest();
    const failed = files[0].failures.map(({ algorithm, kernel }) => `${algorithm} ${kernel}`);
    const { hash } = JSON.parse(SELF_TEST_CASES.find((line) => line.includes('"hmac"')));
    const expected = algorithms().flatMap((info) =>
      laneKernelsOf(info.name === 'hmac' ? infoOf(hash) : info).map(
        ({ name }) => `${info.name} ${name}`,
      ),
    );
    expect([ok, new Set(failed)]).toEqual([false, new Set(expected)]);
    expect(files[0].failures[0].message).toMatch(/^lane 0 disagrees with the portable kernel/);
  });

  test("one case, even an empty message, shows any lane that gets another's input", async () => {
    expect(await failingKernels(empty, (inputs) => inputs)).toEqual([]);
    for (let high = 1; high < 16; high++) {
      for (let low = 0; low < high; low++) {
        for (const fault of [swap(low, high), copy(high, low)])
          expect([low, high, await failingKernels(empty, fault)]).toEqual([
            low,
            high,
            kernelsWithLane(high),
          ]);
      }
    }
  });

  test("the case's own message visits every lane", async () => {
    for (let lane = 0; lane < 16; lane++) {
      const spoilEmpty = (inputs) =>
        inputs.map((input, i) => (i === lane && input.length === 0 ? 'x' : input));
      expect([lane, await failingKernels(empty, spoilEmpty)]).toEqual([
        lane,
        kernelsWithLane(lane),
      ]);
    }
  });

  test('a Monte Carlo case shows swapped lanes', async () => {
    const values = Array(3).fill(nodeDigest('sha1', 'seed'));
    for (let step = 0; step < 1000; step++)
      values.push(nodeDigest('sha1', Buffer.from(values.slice(-3).join(''), 'hex')));
    const file = folder.write(
      'SHA1Monte.rsp',
      `Seed = ${values[0]}\nCOUNT = 0\nMD = ${values.at(-1)}\n`,
    );
    expect(await failingKernels(file, (inputs) => inputs)).toEqual([]);
    expect(await failingKernels(file, swap(0, 1))).toEqual(kernelsWithLane(1));
  });
});
