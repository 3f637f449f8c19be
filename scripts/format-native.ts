// Formats the C++ sources with clang-format, or with --check only verifies them.
import { execFileSync, spawnSync } from 'node:child_process';

const files = execFileSync(
  'git',
  ['ls-files', '--cached', '--others', '--exclude-standard', '*.h', '*.cpp'],
  { encoding: 'utf8' },
)
  .split('\n')
  .filter(Boolean);
const mode = process.argv.includes('--check') ? ['--dry-run', '--Werror'] : ['-i'];
const { status, error } = spawnSync(
  process.env['CLANG_FORMAT'] ?? 'clang-format',
  [...mode, ...files],
  { stdio: 'inherit' },
);
if (error) console.error(`Cannot run clang-format (version 14 is the reference): ${error.message}`);
process.exitCode = status ?? 1;
