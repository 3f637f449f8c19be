import { spawnSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { nodeDigest, root } from '../support/common';
import { vectorsOf } from '../support/vectors';

jest.setTimeout(900_000);

export const loadTool = createRequire(join(__dirname, 'tools/package.json'));
export const tool = (path) => join(__dirname, 'tools/node_modules', path);
export const runtime = (path) => join(root, '.cache/runtimes', path);
export const PREBUILDS = `node_modules/meowh/prebuilds/${process.platform}-${process.arch}`;
export const onPath = (command) => spawnSync('sh', ['-c', `command -v ${command}`]).status === 0;

/** A test that is skipped, and says so, without its tools. */
export const needing = (available) => (available ? test : test.skip);

/** Runs a command that must succeed, and returns its output. */
export function succeed(command, args, options = {}) {
  // What `npm run` has set would send a nested npm to this checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), ...options.env };
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 800_000,
    shell,
    ...options,
    env,
  });
  if (status !== 0)
    throw new Error(
      `${command} ${args.join(' ')} ended with ${status}: ${error ?? ''}\n${stdout}\n${stderr}`,
    );
  return stdout;
}

/** Packs the checkout as it is built, and returns the tarball's path. */
export function pack(destination) {
  return join(
    destination,
    succeed('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', destination], {
      cwd: root,
    })
      .trim()
      .split('\n')
      .at(-1),
  );
}

const SAMPLE = vectorsOf('meow').find(
  ({ message, options }) => message.length > 2e6 && !options.seed,
);

/** A project with the probe and its sample, and with meowh unpacked into it if `tarball` is given. */
export function makeProject(path, tarball) {
  mkdirSync(path, { recursive: true });
  writeFileSync(
    join(path, 'package.json'),
    '{ "name": "project", "version": "1.0.0", "private": true }',
  );
  writeFileSync(join(path, 'sample é'), SAMPLE.message);
  writeFileSync(join(path, 'vectors.jsonl'), readFileSync(join(root, 'test/vectors/md5.jsonl')));
  cpSync(join(__dirname, 'probe.js'), join(path, 'probe.js'));
  if (tarball) succeed('npm', ['install', '--offline', '--ignore-scripts', tarball], { cwd: path });
  return path;
}

const FOLDER_LIST = ['a-b', 'a/b', 'é', '猫/\uff5e', '猫/😀']
  .map((name) => `${nodeDigest('md5', Buffer.alloc(name === 'é' ? 5e6 : 1))}  ${name}\n`)
  .join('');

export const EXPECTED_PROBE = {
  folder: [nodeDigest('md5', FOLDER_LIST), 'ENOENT', 'ENOTDIR'],
  likeNode: [
    nodeDigest('sha3-256', SAMPLE.message),
    createHmac('sm3', 'key').update(SAMPLE.message).digest('hex'),
  ],
  cache: [true, 0, 1],
  selfTest: true,
  lists: ['ok', true],
  meow: Array(6).fill(SAMPLE.digest),
  sha256: Array(9).fill(nodeDigest('sha256', SAMPLE.message)),
  empty: Array(3).fill(nodeDigest('md5', '')),
  pieces: nodeDigest('sha256', 'é\ufffd\ufffd😀!'),
  errors: [
    'ENOENT',
    'EISDIR',
    'ERR_MEOWH_INVALID_LENGTH',
    'ERR_MEOWH_DETACHED_BUFFER',
    'ABORT_ERR',
    'ERR_MEOWH_STREAM_USED',
    'ERR_MEOWH_STREAM_USED',
  ],
};

/** Runs the probe in `project`, checks what it found, and returns that. */
export function expectProbeToPass(
  project,
  command = [process.execPath],
  { script = 'probe.js', ...options } = {},
) {
  const result = join(project, 'result.json');
  writeFileSync(result, '{}');
  succeed(command[0], [...command.slice(1), script], {
    cwd: project,
    ...options,
    env: { PROBE_RESULT: 'result.json', ...options.env },
  });
  const found = JSON.parse(readFileSync(result, 'utf8'));
  expect(found).toMatchObject(EXPECTED_PROBE);
  return found;
}

export const MEOWSUM = 'node_modules/meowh/dist/meowsum.js';

/** Runs the installed meowsum in `project`, on checks that must all pass. */
export function expectCommandToPass(project, command, args = ['--self-test'], options = {}) {
  expect(
    succeed(command[0], [...command.slice(1), MEOWSUM, ...args], { cwd: project, ...options }),
  ).toMatch(/\n\d+ passed, 0 failed/);
}

export const hasFile = (path) => existsSync(join(root, path));

/** Writes the probe again as an ES module, and returns its name. */
export function writeEsmProbe(project) {
  const source = readFileSync(join(project, 'probe.js'), 'utf8')
    .replace(/^const (\w+) = require\((.*)\)/gm, 'import * as $1 from $2')
    .replace(/^const (.*) = require\((.*)\)/gm, 'import $1 from $2')
    .replace('module.exports =', 'export default');
  writeFileSync(join(project, 'probe.mjs'), source);
  return 'probe.mjs';
}

export const runWebpack = (config) =>
  new Promise((resolve, reject) =>
    loadTool('webpack')(config, (error, stats) => (error ? reject(error) : resolve(stats))),
  );
