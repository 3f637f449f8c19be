// Says where and what was measured.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { capabilities } from 'meowh';
import { root } from '../../setup/steps.mjs';
import { isSmokeRun } from '../sizes';
import type { CpuClass } from './figures';

/** A virtual machine may call every one of them "AMD EPYC". These are its family, and first model. */
const AMD_CORES: [family: number, model: number, name: string][] = [
  [23, 0, 'Zen'],
  [23, 48, 'Zen 2'],
  [25, 0, 'Zen 3'],
  [25, 16, 'Zen 4'],
  [25, 32, 'Zen 3'],
  [25, 96, 'Zen 4'],
  [26, 0, 'Zen 5'],
];

function cpuName(): string {
  const brand = cpus()[0]?.model.trim().replaceAll(',', '') ?? 'An unknown CPU';
  if (!brand.startsWith('AMD') || !existsSync('/proc/cpuinfo')) return brand;
  const found = /^cpu family\s*: (\d+)\nmodel\s*: (\d+)/m.exec(
    readFileSync('/proc/cpuinfo', 'latin1'),
  );
  const cores = AMD_CORES.filter(
    ([family, model]) => family === Number(found?.[1]) && model <= Number(found?.[2]),
  );
  return cores.length === 0 ? brand : `AMD ${cores.at(-1)?.[2]}`;
}

function classOf(features: string[]): CpuClass {
  if (process.arch === 'arm64') return 'arm64';
  if (features.includes('avx2')) return features.includes('avx512') ? 'avx512' : 'avx2';
  throw new Error('No figures are published for a CPU without AVX2');
}

export function describeMachine(): { cpuClass: CpuClass; description: string } {
  if (process.env['MEOWH_MAX_BACKEND'])
    throw new Error('MEOWH_MAX_BACKEND would make this CPU pass for another class, so unset it');
  const { platform, arch, versions } = process;
  return {
    cpuClass: classOf(capabilities().features),
    description: `${cpuName()}, ${availableParallelism()} cores, ${platform}-${arch}, Node ${versions.node}, OpenSSL ${versions.openssl}`,
  };
}

export function currentCommit(): string {
  const git = (...args: string[]): string =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();
  if (!isSmokeRun && git('status', '--porcelain', 'lib', 'native', 'scripts') !== '')
    throw new Error('Published figures name their commit, so commit the changes first');
  return git('rev-parse', '--short', 'HEAD');
}
