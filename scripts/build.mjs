import { buildAddon, buildJavaScript, buildTypes, installPackages } from './setup/steps.mjs';

// npm has installed the packages before it runs `prepare`, and `install` sees to the addon.
if (!process.argv.includes('--javascript-only')) {
  installPackages();
  buildAddon();
}
buildJavaScript();
buildTypes();
