// The imports of lib/ go one way. Those of types count too, as a reader must follow them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { root } from './support/common';

const imports = new Map(
  readdirSync(join(root, 'lib'), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [
      path.slice(0, -3),
      ts
        .preProcessFile(readFileSync(join(root, 'lib', path), 'utf8'), true, true)
        .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
        .map(({ fileName }) => posix.join(path, '..', fileName)),
    ]),
);

const BELOW = {
  core: [],
  web: ['core'],
  text: ['core'],
  node: ['core', 'text', 'load-addon'],
  lists: ['core', 'text', 'node'],
  vectors: ['core', 'text', 'node'],
};

test.each(Object.entries(BELOW))('%s imports only from %j', (folder, below) => {
  const used = [...imports].filter(([module]) => module.startsWith(`${folder}/`));
  expect(used.flatMap(([, others]) => others)).not.toEqual([]);
  const strays = used.flatMap(([module, others]) =>
    others
      .filter((other) => ![folder, ...below].includes(other.split('/')[0]))
      .map((other) => `${module} imports ${other}`),
  );
  expect(strays).toEqual([]);
});

test('no imports make a circle', () => {
  const [done, circles] = [new Set(), []];
  const visit = (module, way) => {
    if (way.includes(module)) circles.push([...way.slice(way.indexOf(module)), module].join(' > '));
    else if (!done.has(module))
      for (const next of imports.get(module) ?? []) visit(next, [...way, module]);
    done.add(module);
  };
  for (const module of imports.keys()) visit(module, []);
  expect(circles).toEqual([]);
});
