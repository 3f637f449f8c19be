// The benchmark uses this too, so it has types.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

interface Settings {
  /** How long the kernel may cache a file's size. */
  attributeSeconds: number;
  /** Without threads, one call that hangs holds up all others on the mount. */
  threads?: boolean;
}

interface Mock {
  mount: string;
  /** Calls hang for as long as this file exists. */
  gate: string;
  remove(): void;
}

function succeeds(command: string, args: string[], env = {}): boolean {
  return (
    spawnSync(command, args, { stdio: 'ignore', env: { ...process.env, ...env } }).status === 0
  );
}

/** Mounts fuse-mock.cpp, unless libfuse 3 is missing or mounting is not allowed. */
export function mountMock({ attributeSeconds, threads }: Settings): Mock | undefined {
  const flags = spawnSync('pkg-config', ['--cflags', '--libs', 'fuse3'], { encoding: 'utf8' });
  if (process.platform !== 'linux' || flags.status !== 0) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'meowh-fuse-'));
  const [source, server] = [join(__dirname, 'fuse-mock.cpp'), join(folder, 'server')];
  const libraries = flags.stdout.trim().split(/\s+/);
  const built = spawnSync('c++', ['-std=c++17', source, '-o', server, ...libraries]);
  if (built.status !== 0) throw new Error(`The mock does not compile: ${String(built.stderr)}`);

  const [mount, gate] = [join(folder, 'mount'), join(folder, 'gate')];
  mkdirSync(mount);
  const env = { ATTRIBUTE_SECONDS: `${attributeSeconds}`, GATE: gate };
  const isMounted = succeeds(server, [threads ? '-omax_threads=2000' : '-s', mount], env);
  const remove = (): void => {
    if (isMounted && !succeeds('fusermount3', ['-uz', mount])) succeeds('umount', ['-l', mount]);
    rmSync(folder, { recursive: true });
  };
  return isMounted ? { mount, gate, remove } : (remove(), undefined);
}
