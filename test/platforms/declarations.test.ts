// The published declarations, with their own checks on, under the oldest compiler that they suit.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import current from 'typescript';
import { root, temporaryFolder } from '../support/common';
import { loadTool } from './support';

const folder = temporaryFolder();
const ts = loadTool('typescript-5.0');

function compile(entries, options) {
  const program = ts.createProgram(
    entries.map((entry) => join(root, 'dist', entry)),
    {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.Node16,
      target: ts.ScriptTarget.ES2020,
      typeRoots: [join(root, 'node_modules/@types')],
      ...options,
    },
  );
  const files = program.getSourceFiles();
  const ours = files.filter(({ fileName }) => !fileName.includes('/node_modules/'));
  expect([ts.versionMajorMinor, ours.length > 10]).toEqual(['5.0', true]);
  const diagnostics = ours.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  return {
    errors: ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})),
    usesNodeTypes: files.some(({ fileName }) => fileName.includes('/@types/node/')),
  };
}

test('the declarations compile together on TypeScript 5.0 for ES2020', () => {
  const entries = ['types/index.d.ts', 'types/node/crypto/index.d.ts', 'web.d.mts'];
  expect(compile(entries, { types: ['node'] })).toEqual({ errors: '', usesNodeTypes: true });
});

test("those of meowh/web need none of Node's", () => {
  expect(compile(['web.d.mts'], { types: [] })).toEqual({ errors: '', usesNodeTypes: false });
});

test("the configuration in porting.md suits webpack's own types", () => {
  const page = readFileSync(join(root, 'docs/porting.md'), 'utf8');
  const example = page.split('```').find((block) => block.includes('hashFunction:'));
  mkdirSync(folder.at('node_modules'));
  symlinkSync(root, folder.at('node_modules/meowh'), 'junction');
  symlinkSync(
    join(__dirname, 'tools/node_modules/webpack'),
    folder.at('node_modules/webpack'),
    'junction',
  );
  const file = folder.write(
    'webpack.config.mts',
    example.replace(/^js/, '').replace(/;\s*$/, " satisfies import('webpack').Configuration;"),
  );
  const program = current.createProgram([file], {
    strict: true,
    noEmit: true,
    module: current.ModuleKind.Node16,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  });
  const source = program.getSourceFile(file);
  expect(source.text).toContain('satisfies');
  const diagnostics = current.getPreEmitDiagnostics(program, source);
  expect(current.formatDiagnostics(diagnostics, current.createCompilerHost({}))).toBe('');
});
