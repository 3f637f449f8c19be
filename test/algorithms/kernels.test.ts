import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { algorithms, capabilities, createHash, hash } from 'meowh';
import {
  coded,
  pattern,
  requiredForHasher,
  root,
  runScript,
  SEED,
  shifted,
  onCpu,
} from '../support/common';
import { vectorsOf } from '../support/vectors';

const data = pattern(200_000);
const lengths = fc.oneof(fc.nat(1100), fc.nat(40_000), fc.nat(190_000));

describe.each(
  algorithms().filter(({ kernels }) => kernels.filter(({ lanes }) => lanes === 1).length > 1),
)('$name', ({ name, kernels }) => {
  for (const { name: kernel, usable } of kernels.filter(
    ({ lanes, name }) => lanes === 1 && name !== 'portable',
  )) {
    onCpu(usable)(`${kernel} equals portable over lengths, alignments and splits`, () => {
      const property = fc.property(
        lengths,
        fc.nat(63),
        fc.array(fc.nat(), { maxLength: 5 }),
        (length, offset, cuts) => {
          const message = shifted(data.subarray(offset, offset + length), offset);
          const options = requiredForHasher(name, length);
          const expected = hash(name, message, { ...options, kernel: 'portable' });
          const edges = [0, ...cuts.map((cut) => cut % (length + 1)).sort((a, b) => a - b), length];
          const pieces = edges.slice(1).map((end, i) => message.subarray(edges[i], end));
          expect(hash(name, message, { ...options, kernel })).toBe(expected);
          expect(
            createHash(name, { ...options, kernel })
              .absorb(pieces)
              .hexdigest(),
          ).toBe(expected);
        },
      );
      fc.assert(property, { seed: SEED, numRuns: name.startsWith('meow') ? 500 : 30 });
    });
  }
});

test('hashers run the kernel that capabilities() names', () => {
  const { kernels, arch } = capabilities();
  expect(arch).toBe(process.arch);
  for (const { name } of algorithms())
    expect([name, createHash(name, requiredForHasher(name)).kernel]).toEqual([name, kernels[name]]);
});

// Both kernels give the same digests, so only the tables can show that one stands in for the other.
test('no kernel hides portable code under its name', () => {
  const folder = join(root, 'native');
  const borrowing = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('kernels.h'))
    .flatMap((path) =>
      [
        ...readFileSync(join(folder, path), 'utf8')
          .replaceAll('MEOWH_VECTOR128_NAME', '"neon"')
          .matchAll(/\{"(?!portable)(\w+)",[^"]*?\},$/gm),
      ]
        .filter(([row]) => row.includes('Portable'))
        .map(([, kernel]) => `${basename(dirname(path))} ${kernel}`),
    );
  // These speed up one of two steps at every digest size: the tree's leaves, or the nonce's AES.
  expect(borrowing.sort()).toEqual(['keccak neon', 'poly1305 aesni', 'poly1305 armv8']);
});

test('an unknown kernel is refused, with those that exist', () => {
  expect(() => hash('sha256', '', { kernel: 'quantum' })).toThrow(
    coded('INVALID_KERNEL', /quantum.*portable/),
  );
});

describe('MEOWH_MAX_BACKEND', () => {
  const { features } = capabilities();
  const has = (...wanted) => wanted.every((feature) => features.includes(feature));
  const x64 = process.arch === 'x64';
  const sse = x64 && has('aes') ? 'aesni' : 'portable';
  const avx2 = has('avx2', 'vaes') ? 'vaes256' : sse;
  const vector = vectorsOf('meow').find(
    ({ message, options }) => message.length > 256 && !options.seed,
  );

  test.each([
    ['portable', 'portable', []],
    ['sse', sse, sse === 'aesni' ? [128] : []],
    ['avx2', avx2, undefined],
    ['avx512', has('avx512', 'vaes') ? 'vaes512' : avx2, undefined],
    ['neon', !x64 && has('aes') ? 'armv8' : 'portable', undefined],
  ])('%s caps Meow at %s', (backend, kernel, widths) => {
    const result = runScript(
      `const digest = meowh.meowHash(Buffer.from('${vector.message.toString('hex')}', 'hex'), { width: 512 });
       return { digest, ran: digest.kernel, ...meowh.capabilities() };`,
      { env: { MEOWH_MAX_BACKEND: backend } },
    );
    expect(result).toMatchObject({
      digest: vector.digest,
      ran: kernel,
      kernels: { meow: kernel },
      ...(widths && { meowWidths: widths }),
    });
    if (backend === 'portable')
      expect(new Set(Object.values({ ...result.kernels, ...result.laneKernels }))).toEqual(
        new Set(['portable']),
      );
  });

  test('an unknown value is an error that lists the known ones', () => {
    const errors = runScript(
      `return [() => meowh.meowHash('a'), () => meowh.hash('md5', 'a'), meowh.capabilities].map((call) => {
         try { call(); } catch ({ code, message }) { return { code, message }; }
       });`,
      { env: { MEOWH_MAX_BACKEND: 'avx3' } },
    );
    expect(errors).toEqual(
      Array(3).fill(coded('INVALID_BACKEND', /avx3.*portable, sse, avx2, avx512 or neon/)),
    );
  });
});
