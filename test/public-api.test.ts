// Programs depend on all that these snapshots hold. Adding to them is fine; anything else is a break.
// A release's snapshots never change. Those named "added" are the second release's, and those named
// "unreleased" hold what has come since.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import * as meowh from 'meowh';
import { meowsumIn } from './support/cli';
import { everyNth, root, runScript } from './support/common';

const entry = join(root, 'dist/types/index.d.ts');
const program = ts.createProgram([entry], {
  strict: true,
  module: ts.ModuleKind.Node16,
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

/**
 * The declarations of the exports, and of every type of ours that those mention. The core's `Bytes`
 * is Buffer here, as test/types/usage.ts proves.
 */
function publicDeclarations() {
  const found = new Map();
  const visitSymbol = (symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target.declarations ?? []) {
      const file = node.getSourceFile();
      const topLevel =
        ts.isSourceFile(node.parent ?? node) ||
        (ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent));
      const internal =
        file.fileName.includes('/node_modules/') ||
        /\/((native-)?engine|host)\.d\.ts$/.test(file.fileName);
      if (!topLevel || internal || found.has(node)) continue;
      found.set(node, [target.name, printer.printNode(ts.EmitHint.Unspecified, node, file)]);
      visitNode(node);
    }
  };
  const visitNode = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) visitSymbol(symbol);
    ts.forEachChild(node, visitNode);
  };
  exported().forEach(visitSymbol);
  return [...found.values()]
    .sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0))
    .map(([, text]) => text)
    .join('\n')
    .replace(/\bBytes\b/g, 'Buffer');
}

const exported = () =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));

const recorded = {};
new Function(
  'exports',
  readFileSync(join(__dirname, '__snapshots__/public-api.test.ts.snap'), 'utf8'),
)(recorded);

// Whether a type is exported from its own file is nothing that a program can see.
const tokensOf = (line) =>
  line.replace(/^export (?=type |interface )/, '').match(/[\w$]+|\S/g) ?? [];

/** A line lives on in a wider one, as when a union or a list of options gains a member. */
function livesOnIn(released, line) {
  const [first, ...rest] = tokensOf(released);
  const tokens = tokensOf(line);
  return tokens[0] === first && rest.every((token) => tokens.includes(token));
}

/** Pins `items`: those of each release in a snapshot of its own, and the rest in another. */
function pin(key, items, separator = '\n') {
  const read = (name) => recorded[name].trim().slice(1, -1);
  const [first, second] = [read(key), read(key.replace(/ \d+$/, ': added$&'))];
  const later = second.split('\n').slice(1, -1);
  const released = [...first.split(separator), ...later];
  const added = [...items];
  const changed = released.filter((item) => {
    const found = added.indexOf(item);
    if (found >= 0) added.splice(found, 1);
    return found < 0;
  });
  // A union that was never exported may be spelled out where it was used.
  const unions = new Map(
    changed.flatMap((item) => [/^type (\w+) = ('.*');$/.exec(item)?.slice(1)].filter(Boolean)),
  );
  const newer = [...added, ...later.filter((item) => items.includes(item))];
  const lost = changed.filter((item) => {
    // These lines only passed on functions whose own declarations are pinned too.
    if (/^export \{ .* \} from|: typeof Verification\.|^$/.test(item)) return false;
    const spelledOut = item.replace(/\w+/g, (word) => unions.get(word) ?? word);
    return !unions.has(item.split(' ')[1]) && !newer.some((now) => livesOnIn(spelledOut, now));
  });
  // This fails even under `jest -u`, which would drop the lost lines from the snapshot.
  expect(lost).toEqual([]);
  expect(first).toMatchSnapshot();
  expect(second).toMatchSnapshot('added');
  expect(['', ...added, ''].join('\n')).toMatchSnapshot('unreleased');
}

test('exports', () => {
  pin('exports 1', Object.keys(meowh).sort(), ' ');
});

test('types', () => {
  pin(
    'types 1',
    exported()
      .map(({ name }) => name)
      .sort(),
    ' ',
  );
  pin('types 2', publicDeclarations().split('\n'));
});

test('algorithms', () => {
  const lines = meowh
    .algorithms()
    .map(({ name, aliases, sizes, options }) =>
      [name, `(${aliases})`, sizes.default, `${sizes.min}-${sizes.max}`, ...options].join(' '),
    );
  pin('algorithms 1', lines);
});

test('flags', () => {
  const flags = [...meowsumIn(root)(['--help']).stdout.matchAll(/^ +((?:-\w, )?--[\w-]+)/gm)].map(
    ([, flag]) => flag,
  );
  pin('flags 1', flags);
  // Each is known to the parser, whatever else may be wrong with the command.
  for (const flag of everyNth(
    7,
    flags.flatMap((names) => names.split(', ')),
  ))
    expect([flag, meowsumIn(root)([flag, '--version', '--version']).stderr]).toEqual([
      flag,
      expect.not.stringContaining('Unknown'),
    ]);
});

test('require and import give one instance, with every export', () => {
  const { bin, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect([Object.keys(bin), Object.keys(exports)]).toEqual([
    ['meowsum'],
    ['.', './aws', './crypto', './web', './web.wasm', './package.json'],
  ]);
  const shared =
    runScript(`const imported = await import(require('node:url').pathToFileURL(require.resolve(${JSON.stringify(root)})));
    return Object.keys(meowh).filter((name) => imported[name] === meowh[name]).sort();`);
  expect(shared).toEqual(Object.keys(meowh).sort());
});
