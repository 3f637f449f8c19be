import type { Machine, Summary } from '../results';
import { threeDigits } from '../tables';
import { findRow, medianRatio, medianValue, rowsOf } from './figures';

/** The body of the README's Speed section. */
export function headlines(sections: Summary[], { cores, cpu, features, node }: Machine): string {
  const times = (section: string, label: string, peer?: string): string =>
    medianRatio(findRow(sections, section, label), peer).toFixed(1);
  const range = (section: string, peer: string, label = /./): string => {
    const ratios = rowsOf(sections, section)
      .filter((row) => label.test(row.label))
      .flatMap(({ peers }) => peers.filter(({ name, yardstick }) => !yardstick && name === peer))
      .map(({ ratio }) => ratio.median);
    if (ratios.length === 0) throw new Error(`The section ${section} has no peer ${peer}`);
    return `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;
  };
  const speed = (section: string, label: string): string =>
    `${threeDigits(medianValue(findRow(sections, section, label)))} GB/s`;
  const avx512 = features.includes('avx512') ? 'with' : 'without';

  return `These are medians of three runs under Node ${parseInt(node)}, on ${cores} cores of ${cpu}, ${avx512} AVX-512.
[Benchmarks](docs/benchmarks.md) has the method, and the cases where meowh is slower.

- \`meowHash\` is ${times('meow', '1 KiB', 'xxhash-addon')} times as fast as xxhash-addon at 1 KiB. Meow hashes a cached file at ${speed('files', "`hashFile('meow')`, 1 GiB")}.
- On one long input, meowh is ${range('digests', 'node:crypto')} times as fast as \`node:crypto\`. On 64 bytes, it is ${range('short', '`crypto.hash`', /to hex/)} times as fast.
- \`hashMany\` is ${range('many', 'a `crypto.hash` loop', /^[a-z]/)} times as fast as a \`crypto.hash\` loop, on inputs of 4-28 KiB.
- With MD5, \`hashFiles\` is ${times('files', "`hashFiles('md5')`, 64")} times as fast as \`node:crypto\` on large files, and \`hashParts\` ${times('files', "`hashParts('md5')`")} times.
- A server with 32 uploads at once is ${times('uploads', '32 uploads of 8 MiB at once, MD5')} times as fast as with \`node:crypto\` for MD5, and ${times('uploads', '32 uploads of 8 MiB at once, SHA-256')} times for SHA-256.
- CRC-32 runs at ${speed('checksums', 'crc32')}, and CRC-64/NVME at ${speed('checksums', 'crc64nvme')}.
- On many small files, \`meowsum -r\` is ${times('command', '`meowsum -r')} times as fast as rhash.

![Speeds of meowh and node:crypto](docs/speed.svg)
`;
}
