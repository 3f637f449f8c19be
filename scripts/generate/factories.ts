// One factory for each algorithm, with its hover text.
import type { RegistryRow, Security } from '../../lib/core/backend';
import { rows } from './registry';

const WARNINGS: Record<Security, string[]> = {
  cryptographic: [],
  broken: ['**Broken:** inputs that collide can be made. Use it only for compatibility.'],
  'non-cryptographic': ['**Not cryptographic:** it finds accidents, not tampering.'],
};

function writeFactory({ name, standard, security, lengths, needsLength }: RegistryRow): string {
  const factory = name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
  const required = [
    ...Object.entries(lengths).flatMap(([option, { required }]) => (required ? [option] : [])),
    ...(needsLength ? ['totalLength'] : []),
  ];
  const options = required.length === 0 ? '' : `{ ${required.join(', ')} }`;
  const text = [
    `Starts a hasher for \`${name}\`. Defined in: ${standard}.`,
    ...WARNINGS[security],
    `@example ${factory}(${options}).update(message).digest('hex')`,
  ];
  return `/**\n * ${text.join('\n *\n * ')}\n */\nexport const ${factory} = factory('${name}');\n`;
}

export function writeFactories(): string {
  // An algorithm over another hash takes that hash first, so its factory is in other-factories.ts.
  const factories = rows.filter(({ wrapsHash }) => !wrapsHash).map(writeFactory);
  return `import { factory } from './factory';\n\n${factories.join('\n')}`;
}
