import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { CHILD_ENV, root } from './common';

export const MEOWSUM = join(root, 'dist/meowsum.js');

/** Output is byte text, so that comparisons are exact. */
export function run(command, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'latin1',
    maxBuffer: Infinity,
    ...options,
    env: { ...CHILD_ENV, LC_ALL: 'C', ...options.env },
  });
  return { status, stdout, stderr };
}

export const meowsumIn =
  (cwd) =>
  (args, options = {}) =>
    run(process.execPath, [MEOWSUM, ...args], { cwd, ...options });

/** In the script, `meowsum` is our command. */
export const shellIn = (cwd) => (script) =>
  run('bash', ['-c', `meowsum() { "${process.execPath}" "${MEOWSUM}" "$@"; }; ${script}`], { cwd });

/** Runs the command on a terminal, presses Ctrl-C once `pattern` shows, and returns all that showed. */
export async function interruptOnTerminal(args, pattern, cwd) {
  const command = `exec "${process.execPath}" "${MEOWSUM}" ${args}`;
  const terminal = spawn('script', ['-qec', command, '/dev/null'], {
    cwd,
    env: CHILD_ENV,
    timeout: 60_000,
  });
  let shown = '';
  terminal.stdout.on('data', (chunk) => {
    if (!pattern.test(shown) && pattern.test(shown + chunk)) terminal.stdin.write('\x03');
    shown += chunk;
  });
  await once(terminal, 'close');
  return shown;
}

/** Tests against a real tool are skipped, and say so, where it is not installed. */
export const withTool = (tool, pattern = /./) =>
  pattern.test(run(tool, ['--version']).stdout ?? '') ? test : test.skip;
export const withCoreutils = withTool('sha256sum', /GNU coreutils\) (9|\d\d)\./);
