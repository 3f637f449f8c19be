import { buildAddon, buildJavaScript, buildTypes, installPackages } from './setup/steps.mjs';

installPackages();
if (!process.argv.includes('--packages-only')) {
  buildAddon();
  buildJavaScript();
  buildTypes();
}
