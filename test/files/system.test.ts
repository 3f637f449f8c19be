// Files and limits that come from the operating system: /proc, block devices, locks and cgroups.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { hash, hashFile, hashFiles, hashFileSync } from 'meowh';
import { toWindowsPath } from '../../lib/node/files/windows-path';
import { collect, nodeDigest, pattern, root, runScript, temporaryFolder } from '../support/common';
import { openFilesUnder } from '../support/files';

const folder = temporaryFolder();
const content = pattern(6 << 20);
const md5 = (bytes) => nodeDigest('md5', bytes);
const testIf = (possible) => (possible ? test : test.skip);
const succeeds = (command, ...args) =>
  process.platform === 'linux' && spawnSync(command, args).status === 0;

for (const file of ['/proc/sys/net/core/rps_default_mask', '/proc/sys/kernel/pid_max']) {
  testIf(fs.existsSync(file))(`${file} answers only a whole read from its start`, async () => {
    const bytes = fs.readFileSync(file);
    expect(await collect(hashFiles('md5', [file]))).toEqual([
      { path: file, size: bytes.length, digest: md5(bytes) },
    ]);
    expect(await hashFile('md5', file, { end: 0 })).toBe(md5(bytes.subarray(0, 1)));
    expect(await hashFile('md5', file, { start: 1 })).toBe(md5(bytes.subarray(1)));
  });
}

testIf(succeeds('losetup', '--find') && process.getuid() === 0)(
  'meow reads a block device without a temporary file',
  () => {
    const attach = ['--find', '--show', '--read-only', folder.write('image', content)];
    const device = spawnSync('losetup', attach, { encoding: 'utf8' }).stdout.trim();
    try {
      const digests = runScript(
        `const device = ${JSON.stringify(device)};
         return [await meowh.hashFile(['meow', 'md5'], device), meowh.hashFileSync('meow', fs.openSync(device), { start: 5, end: 1e9 })];`,
        { env: { TMPDIR: folder.at('missing') } },
      );
      expect(digests).toEqual([
        { meow: hash('meow', content), md5: md5(content) },
        hash('meow', content.subarray(5)),
      ]);
    } finally {
      spawnSync('losetup', ['--detach', device]);
    }
  },
);

describe('POSIX locks', () => {
  // Node cannot take such a lock, so Python takes it and then becomes Node. The lock survives that.
  const lockThenRun = (path) => [
    'python3',
    '-c',
    `import fcntl, os, sys
os.dup2(os.open(sys.argv[1], os.O_RDWR), 9)
os.closerange(3, 9)
fcntl.lockf(9, fcntl.LOCK_EX)
os.execv(sys.argv[2], sys.argv[2:])`,
    path,
  ];
  const hasCloseRange = 'import ctypes; exit(ctypes.CDLL(None).syscall(436, 999, 999, 0))';
  const withLocks = testIf(succeeds('python3', '-c', hasCloseRange));

  withLocks('stay when a descriptor is hashed, or its hashing fails or is aborted', () => {
    const steps = runScript(
      `const steps = [];
       const note = (outcome) => steps.push([outcome, /POSIX/.test(fs.readFileSync('/proc/self/fdinfo/9', 'utf8'))]);
       note(await meowh.hashFile('md5', 9));
       note(meowh.hashFileSync('md5', 9));
       for await (const { digest } of meowh.hashFiles('md5', [9, 9])) note(digest);
       note(await meowh.hashFile('meow', 9, { totalLength: 1 }).catch(({ code }) => code));
       const controller = new AbortController();
       const hashing = meowh.hashFile('md5', 9, { signal: controller.signal });
       controller.abort();
       note(await hashing.catch(({ code }) => code));
       note(await meowh.hashFile('md5', 9, { start: 'current' }));
       note(fs.readSync(9, Buffer.alloc(1)));
       return steps;`,
      { prefix: lockThenRun(folder.write('locked', content)) },
    );
    const digest = md5(content);
    expect(steps).toEqual(
      [digest, digest, digest, digest, 'ERR_MEOWH_LENGTH_MISMATCH', 'ABORT_ERR', digest, 0].map(
        (outcome) => [outcome, true],
      ),
    );
  });

  withLocks("a locked file's descriptor may be closed and reused meanwhile", () => {
    const digest = runScript(
      `const hashing = meowh.hashFile('md5', 9);
       fs.closeSync(9);
       while (fs.openSync(process.execPath) < 9);
       return hashing;`,
      { prefix: lockThenRun(folder.write('locked', content)) },
    );
    expect(digest).toBe(md5(content));
  });

  withLocks('a copy is not closed while a lock that came meanwhile lasts', async () => {
    const path = folder.write('locked-later', '');
    fs.truncateSync(path, 2 ** 36);
    const [descriptor, locker] = [fs.openSync(path), fs.openSync(path, 'r+')];
    const controller = new AbortController();
    const hashing = hashFile('md5', descriptor, { signal: controller.signal });
    // This kind of lock belongs to the open file, so a child can take it on our behalf.
    const setLock = (type) => {
      const script = `import fcntl, struct; fcntl.fcntl(0, 37, struct.pack('hhqqi4x', fcntl.${type}, 0, 0, 0, 0))`;
      expect(spawnSync('python3', ['-c', script], { stdio: [locker] }).status).toBe(0);
    };
    setLock('F_WRLCK');
    controller.abort();
    await expect(hashing).rejects.toMatchObject({ code: 'ABORT_ERR' });
    expect(openFilesUnder(path)).toHaveLength(3);
    setLock('F_UNLCK');
    hashFileSync('md5', descriptor, { end: 0 });
    fs.closeSync(descriptor);
    fs.closeSync(locker);
    expect(openFilesUnder(path)).toEqual([]);
  });
});

describe('cgroup quotas', () => {
  const threads = `return require(${JSON.stringify(`${root}/build/Release/meowh.node`)}).threadCount();`;
  const mayMock =
    succeeds('unshare', '--mount', 'true') &&
    fs.existsSync(`${root}/build/Release/meowh.node`) &&
    succeeds('sh', '-c', '[ "$(nproc)" -gt 1 ]');
  const version1 = (group) => ({
    [`${group}/cpu.cfs_quota_us`]: '50000\n',
    [`${group}/cpu.cfs_period_us`]: '100000\n',
  });
  const V1 = 'cgroup cgroup rw,cpu,cpuacct';

  testIf(mayMock).each([
    ['a nested group', true, '5:cpuset:/\n4:cpu,cpuacct:/a/b', '/', V1, version1('a/b')],
    ['an ancestor', true, '4:cpu,cpuacct:/a/b', '/', V1, version1('a')],
    ['a group in a container', true, '4:cpu,cpuacct:/box/b', '/box', V1, version1('b')],
    ['version 2', true, '0::/a/b', '/', 'cgroup2 cgroup2 rw', { 'a/cpu.max': '50000 100000\n' }],
    ['another group', false, '5:cpuset:/c\n4:cpu,cpuacct:/a/b', '/', V1, version1('c')],
  ])('that of %s limits the pool: %p', (_, limits, groups, mountRoot, type, files) => {
    const tree = fs.mkdtempSync(folder.at('cgroup-'));
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(`${tree}/${name}`), { recursive: true });
      fs.writeFileSync(`${tree}/${name}`, text);
    }
    const prefix = [
      ...['unshare', '--mount', 'sh', '-ec'],
      'mount --bind "$1" /proc/$$/cgroup; mount --bind "$2" /proc/$$/mountinfo; shift 2; exec "$@"',
      'sh',
      folder.write('groups', `${groups}\n`),
      folder.write('mounts', `33 32 0:30 ${mountRoot} ${tree} rw shared:1 - ${type}\n`),
    ];
    expect(runScript(threads, { prefix, loads: false }) === 1).toBe(limits);
  });
});

test('a Windows path in a Buffer keeps its unpaired surrogates', () => {
  const name = Buffer.from('eda080' + '2d' + 'edbfbf' + 'c3a9' + 'f09f9088', 'hex');
  expect(toWindowsPath(Buffer.concat([Buffer.from('C:/a/../'), name]))).toEqual(
    Buffer.concat([Buffer.from('\\\\?\\C:\\'), name]),
  );
});
