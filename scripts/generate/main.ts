// npm run generate writes all that follows from the registry. With --check, it only compares.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../setup/steps.mjs';
import { writeFactories } from './factories';
import { writeManPage } from './man-page';
import { writeSelfTest } from './self-test';
import { writeTable } from './table';
import { writeTypes } from './types';
import { checkVectors } from './vector-rules';
import { readVectors } from './vectors';

const NOTICE = 'Written by `npm run generate` from the registry.';
const TABLE = /(?<=<!-- Written by .*-->\n\n)[^]*?(?=\n\n)/;

const read = (path: string): string =>
  existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : '';

async function source(path: string, text: string): Promise<[string, string]> {
  const filepath = join(root, path);
  const options = { ...(await resolveConfig(filepath)), filepath };
  return [path, await format(`// ${NOTICE} Do not edit.\n${text}`, options)];
}

function withTable(path: string): [string, string] {
  if (!TABLE.test(read(path))) throw new Error(`${path} lacks the comment "${NOTICE}"`);
  return [path, read(path).replace(TABLE, writeTable)];
}

function runNode(...args: string[]): void {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

async function main(): Promise<void> {
  const vectors = readVectors();
  checkVectors(vectors);
  const stale = [
    await source('lib/core/algorithms/generated.ts', writeTypes()),
    await source('lib/core/hasher/factories.ts', writeFactories()),
    await source('lib/vectors/self-test-cases.ts', writeSelfTest(vectors)),
    withTable('docs/algorithms.md'),
    ['docs/meowsum.1', writeManPage('Written by `npm run generate`. Do not edit.')] as const,
  ].filter(([path, text]) => read(path) !== text);

  if (process.argv.includes('--check')) {
    for (const [path] of stale) console.error(`${path} is stale; run "npm run generate"`);
    process.exitCode = stale.length === 0 ? 0 : 1;
    return;
  }
  for (const [path, text] of stale) {
    writeFileSync(join(root, path), text);
    console.log(`wrote ${path}`);
  }
  if (process.argv.includes('--sources-only')) return;
  runNode('scripts/build.mjs');
  // The package can be loaded only now that it is built.
  (await import('./state-fixtures.js')).addStateFixtures(vectors);
  // That test refuses to drop a released line, so this can only add to its snapshots.
  runNode('node_modules/jest/bin/jest.js', '--updateSnapshot', 'test/public-api');
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
