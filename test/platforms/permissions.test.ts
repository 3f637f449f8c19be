// Node's permission model, which native code would otherwise get around.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { nodeDigest, temporaryFolder } from '../support/common';
import { EXPECTED_PROBE, makeProject, MEOWSUM, needing, pack, runtime, succeed } from './support';

const folder = temporaryFolder();
const project = folder.at('project');
const spool = folder.at('spool');
const secret = folder.write('secret', 'secret');
const [MEOW] = EXPECTED_PROBE.meow;

beforeAll(() => {
  makeProject(project, pack(folder.path));
  cpSync(join(__dirname, 'permission-probe.js'), join(project, 'main.js'));
  mkdirSync(spool);
});

describe.each([
  ['node20', '--experimental-permission'],
  ['node22', '--permission'],
  ['node24', '--permission'],
])('%s %s', (name, flag) => {
  const node = runtime(`${name}/bin/node`);
  const flags = [flag, `--allow-fs-read=${project}`];
  const options = { cwd: project, env: { TMPDIR: spool }, encoding: 'utf8' };
  const run = (...args) =>
    JSON.parse(succeed(node, [...flags, '--allow-addons', ...args], options));
  const check = needing(existsSync(node));

  check('each file function refuses what node:fs refuses', () => {
    const allowed = ['package.json', join(project, 'sample é')];
    const denied = [secret, '../secret', `${project}/../secret`, folder.at('missing')];
    const digestOf = (path) => nodeDigest('sha256', readFileSync(resolve(project, path)));
    expect(run('main.js', ...allowed, 'missing', ...denied).reads).toEqual({
      ...Object.fromEntries(allowed.map((path) => [path, [digestOf(path)]])),
      ...Object.fromEntries(denied.map((path) => [path, ['ERR_ACCESS_DENIED FileSystemRead']])),
      missing: ['ENOENT undefined'],
    });
  });

  check('a folder is listed only where that is allowed', () => {
    expect(run('main.js').folders).toEqual([true, 'ERR_ACCESS_DENIED FileSystemRead']);
  });

  check('Meow writes a temporary file only where that is allowed', () => {
    const long = 'ERR_ACCESS_DENIED FileSystemWrite';
    expect(run('main.js')).toMatchObject({ shortWorks: true, sized: MEOW, long });
    expect(run(`--allow-fs-write=${spool}`, 'main.js')).toMatchObject({ long: MEOW });
  });

  check('meowsum -o replaces a list, and says what it needs for that', () => {
    const lists = folder.at(`lists-${name}`);
    const list = join(lists, 'SUMS');
    mkdirSync(lists);
    writeFileSync(list, 'old', { mode: 0o600 });
    const writeWithAccessTo = (path) => {
      const access = ['--allow-addons', `--allow-fs-read=${path}`, `--allow-fs-write=${path}`];
      const command = [MEOWSUM, '-a', 'md5', '-o', list, 'probe.js'];
      return spawnSync(node, [...flags, ...access, ...command], options);
    };
    expect(writeWithAccessTo(list)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/SUMS: .*give its folder to --allow-fs-read/),
    });
    expect(readFileSync(list, 'utf8')).toBe('old');
    expect(writeWithAccessTo(lists).status).toBe(0);
    const digest = nodeDigest('md5', readFileSync(join(project, 'probe.js')));
    expect(readFileSync(list, 'utf8')).toBe(`${digest}  probe.js\n`);
    expect([statSync(list).mode & 0o777, readdirSync(lists)]).toEqual([0o600, ['SUMS']]);
  });

  check('without --allow-addons, the error asks for it', () => {
    const { stderr } = spawnSync(node, [...flags, 'main.js'], options);
    expect(stderr).toMatch(/Cannot load the meowh addon.*Start it with --allow-addons/);
  });
});
