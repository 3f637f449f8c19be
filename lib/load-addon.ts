import { join } from 'node:path';
import findBuild from 'node-gyp-build';

export function loadAddon(): unknown {
  return findBuild(join(__dirname, '..'));
}
