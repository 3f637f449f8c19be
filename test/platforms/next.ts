// Builds and runs a standalone Next.js server that has one route.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { succeed, tool } from './support';

const NEXT_ENV = { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' };

/** Returns the build's log. */
export function buildNextApp(project, route, { bundler = '--turbopack', settings = {} }) {
  // Turbopack follows no symbolic link out of the project. Hard links spare it a long copy.
  const share = 'cp -rln "$0/." node_modules 2>/dev/null || cp -rn "$0/." node_modules';
  succeed('sh', ['-c', share, tool('')], { cwd: project });
  const config = JSON.stringify({ output: 'standalone', ...settings });
  writeFileSync(join(project, 'next.config.js'), `module.exports = ${config};`);
  mkdirSync(join(project, 'app/probe'), { recursive: true });
  writeFileSync(join(project, 'app/probe/route.js'), route);
  return succeed('sh', ['-c', `node node_modules/next/dist/bin/next build ${bundler} 2>&1`], {
    cwd: project,
    env: NEXT_ENV,
  });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function askNextServer(script, env = {}) {
  const PORT = await freePort();
  const server = spawn(process.execPath, [script], {
    env: { ...process.env, ...NEXT_ENV, ...env, PORT, HOSTNAME: '127.0.0.1' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    let output = '';
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => /Ready/.test((output += text)) && resolve());
      ended.then(() => reject(new Error(`The server ended: ${output}`)));
    });
    const response = await fetch(`http://127.0.0.1:${PORT}/probe`);
    expect(response.status).toBe(200);
    return await response.json();
  } finally {
    server.kill();
    await ended;
  }
}
