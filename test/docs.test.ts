import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { algorithms, hash } from 'meowh';
import { run } from './support/cli';
import { onCpu, root, temporaryFolder } from './support/common';

const read = (path) => readFileSync(join(root, path), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const rowsOf = (page, pattern) =>
  read(page)
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1)
        .map((cell) => cell.trim()),
    )
    .filter(([first]) => pattern.test(first ?? ''));

describe('examples', () => {
  const folder = temporaryFolder();
  mkdirSync(folder.at('node_modules'));
  symlinkSync(root, folder.at('node_modules/meowh'), 'junction');
  folder.write('README.md', read('README.md'));
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/^```js\n([^]*?)^```/gm)].map(([, code], index) => [
      page,
      index + 1,
      code,
    ]),
  );

  // A line that ends in "; // => VALUE" must give that value.
  test.each(examples)('%s, example %i', (_page, _index, code) => {
    const asserting = code.replace(/^(.+); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2);');
    expect(asserting).not.toContain('// =>');
    const script = folder.write(
      'example.mjs',
      `import { deepStrictEqual } from 'node:assert';\n${asserting}`,
    );
    expect(run(process.execPath, [script], { cwd: folder.path })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });

  test('all of them pass the type checker', () => {
    const files = pages.flatMap((page) =>
      [...read(page).matchAll(/^```([jt]s)\n([^]*?)^```/gm)].map(([, language, code], index) =>
        folder.write(`${basename(page)}-${index + 1}.m${language}`, code),
      ),
    );
    expect(files.length).toBeGreaterThan(examples.length);
    // An example for a page leaves these to the reader.
    const given = folder.write(
      'given.d.ts',
      'declare const file: File, signal: AbortSignal, show: (...values: unknown[]) => void;',
    );
    const program = ts.createProgram([given, ...files], {
      strict: true,
      // JavaScript does not annotate its parameters.
      noImplicitAny: false,
      allowJs: true,
      checkJs: true,
      noEmit: true,
      module: ts.ModuleKind.Node16,
      target: ts.ScriptTarget.ES2022,
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    });
    const diagnostics = files.flatMap((file) =>
      ts.getPreEmitDiagnostics(program, program.getSourceFile(file)),
    );
    expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');
  });
});

test('every error code is documented, and native code uses no other', () => {
  const documented = rowsOf('docs/errors.md', /^`[A-Z_]+`$/).map(([code]) => code.slice(1, -1));
  expect(documented).toEqual(read('lib/core/errors.ts').match(/(?<=\| ')[A-Z_]+(?=')/g));
  const sources = readdirSync(join(root, 'native'), { recursive: true }).filter((path) =>
    /\.(h|cpp)$/.test(path),
  );
  expect(documented).toEqual(
    expect.arrayContaining(
      sources.flatMap((path) => read(`native/${path}`).match(/(?<=ERR_MEOWH_)\w+/g) ?? []),
    ),
  );
});

describe('algorithms.md lists', () => {
  const listUnder = (heading) =>
    read('docs/algorithms.md').split(`## ${heading}\n\n`)[1].split('\n\n')[1].match(/\w+/g);
  const namesWhere = (condition) =>
    algorithms()
      .filter(condition)
      .map(({ name }) => name);

  onCpu(process.arch === 'x64')('the algorithms with lanes on x64', () => {
    expect(listUnder('Lanes')).toEqual(
      namesWhere(({ kernels }) => kernels.some(({ lanes }) => lanes > 1)),
    );
  });

  test('the hashes that HMAC takes', () => {
    const isTaken = ({ name }) => {
      try {
        return hash('hmac', '', { hash: name, key: 'key' }) !== '';
      } catch {
        return false;
      }
    };
    expect(listUnder('HMAC')).toEqual(namesWhere(isTaken));
  });
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    (read(path).match(/(?<=^#+ ).*/gm) ?? []).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path === '' ? page : join(dirname(page), path);
    return (
      !existsSync(join(root, target)) || (anchor !== '' && !anchorsOf(target).includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
