// The vectors in the form in which in-page.mjs takes them.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { algorithms } from 'meowh';
import '../../../lib/node/host';
import { resolveName } from '../../../lib/core/algorithms/names';
import { readVectors } from '../../../lib/vectors/read';
import { pattern, root, rowOf } from '../../support/common';
import { vectorsOf } from '../../support/vectors';

export function toJson(value) {
  return JSON.stringify(value, function (key, converted) {
    const item = this[key];
    if (typeof item === 'bigint') return { bigint: String(item) };
    if (!Buffer.isBuffer(item)) return converted;
    return item.equals(pattern(item.length))
      ? { pattern: item.length }
      : { hex: item.toString('hex') };
  });
}

const PUBLISHED = join(root, '../shared/vectors/public');

/** Chains and messages of megabytes are left to the addon, which runs the same C++. */
async function publishedVectors() {
  if (!existsSync(PUBLISHED)) {
    process.stderr.write('skipped in the browser: ../shared/vectors/public does not exist\n');
    return [];
  }
  const vectors = [];
  const files = readdirSync(PUBLISHED, { recursive: true, withFileTypes: true });
  for (const file of files.filter((entry) => entry.isFile() && !/^README/.test(entry.name))) {
    for await (const item of readVectors(
      join(file.parentPath ?? file.path, file.name),
      undefined,
    )) {
      const isPlain =
        item.kind === 'case' && !item.monteCarlo && !item.repeatTo && !item.outputBits;
      if (!isPlain || item.relation === 'different' || item.message.length > 2e6) continue;
      const { algorithm, options, bitLength, message, items, expected, line } = item;
      vectors.push({
        place: `${file.name}:${line}`,
        algorithm,
        options: { ...options, bitLength },
        message,
        items,
        digest: expected.toString('hex'),
      });
    }
  }
  return vectors;
}

export async function everyVector() {
  const own = algorithms().flatMap(({ name }) => vectorsOf(name));
  return [...own, ...(await publishedVectors())].map((vector) => ({
    ...vector,
    base: (
      resolveName(vector.algorithm).hash?.algorithm ??
      rowOf(vector.options.hash ?? vector.algorithm)
    ).name,
  }));
}
