// A route of Next.js in its edge runtime.
import { join } from 'node:path';
import { temporaryFolder } from '../../support/common';
import { askNextServer, buildNextApp } from '../next';
import { pack } from '../support';
import { EXPECTED_WEB_PROBE } from './expected-probe';
import { makeWebProject, withWasm } from './support';

const folder = temporaryFolder();

const ROUTE = `import { load } from 'meowh/web';
  import { probe } from '../../web-probe.mjs';
  export const runtime = 'edge';
  export const GET = async () => Response.json(await probe(await load()));`;

withWasm('it needs no setting', async () => {
  const project = makeWebProject(folder.at('site'), pack(folder.path));
  expect(buildNextApp(project, ROUTE, {})).not.toContain('node_modules/meowh');
  expect(await askNextServer(join(project, '.next/standalone/server.js'))).toEqual(
    EXPECTED_WEB_PROBE,
  );
});
