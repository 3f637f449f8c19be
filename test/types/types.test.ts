import { join } from 'node:path';
import ts from 'typescript';
import { algorithms } from 'meowh';
import { root } from '../support/common';

const table = join(root, 'dist/types/core/algorithms/generated.d.ts');
const options = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noEmit: true,
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
};
const program = ts.createProgram([join(__dirname, 'usage.ts'), table], options);

test('right uses compile with exact types, and wrong ones do not compile', () => {
  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'));
  expect(ours.length).toBeGreaterThan(10);
  const diagnostics = ours.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');
});

test('Blob, Response and subtle.importKey take the bytes that come back', () => {
  const file = join(__dirname, 'web-apis.ts');
  const withDom = ts.createProgram([file], { ...options, lib: [...options.lib, 'lib.dom.d.ts'] });
  const diagnostics = ts.getPreEmitDiagnostics(withDom, withDom.getSourceFile(file));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe('');
});

test("the compiler's table of options equals the native registry", () => {
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(table)),
  );
  const rows = checker
    .getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'OptionNamesByAlgorithm'))
    .getProperties();
  const literals = (type) =>
    (type.isUnion() ? type.types : type.isLiteral() ? [type] : []).map(({ value }) => value).sort();
  expect(
    Object.fromEntries(rows.map((row) => [row.name, literals(checker.getTypeOfSymbol(row))])),
  ).toEqual(Object.fromEntries(algorithms().map(({ name, options }) => [name, options.sort()])));
});
