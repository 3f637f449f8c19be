// Prints the addon's C++ files for binding.gyp, so that a new family needs no entry there.
import { readdirSync } from 'node:fs';

const native = new URL('../../native/', import.meta.url);
for (const folder of readdirSync(native, { withFileTypes: true })) {
  if (!folder.isDirectory()) continue;
  for (const file of readdirSync(new URL(`${folder.name}/`, native))) {
    if (file.endsWith('.cpp')) console.log(`native/${folder.name}/${file}`);
  }
}
