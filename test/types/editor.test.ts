// What an editor shows for the published declarations, asked of TypeScript's language service.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { algorithms } from 'meowh';
import { root } from '../support/common';

const file = join(__dirname, 'unsaved.ts');
const { exports: entries } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const modules = Object.keys(entries)
  .filter((entry) => entry !== './package.json')
  .map((entry) => `meowh${entry.slice(1)}`);
let text = '';

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? text : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  }),
});

/** The caret is at the bar. */
function completions(call) {
  const typed = `import * as meowh from 'meowh'; meowh.${call}`;
  text = typed.replace('|', '');
  const found = service.getCompletionsAtPosition(file, typed.indexOf('|'), {});
  return (found?.entries ?? []).map(({ name }) => name).sort();
}

function hovers(module) {
  text = `import * as all from '${module}';`;
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const { moduleSpecifier } = program.getSourceFile(file).statements[0] as ts.ImportDeclaration;
  return checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)).map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return {
      name: alias.name,
      text: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      hasExample: symbol.getJsDocTags(checker).some(({ name }) => name === 'example'),
    };
  });
}

const TAKE_ONE_NAME = ['hash', 'hashMany', 'hashRecords', 'createHash'];
const TAKE_LISTS = [
  'hashFile',
  'hashFileSync',
  'hashFiles',
  'hashParts',
  'hashDirectory',
  'hashStream',
  'hashAsync',
  'createHashStream',
];

test.each([
  ...[...TAKE_ONE_NAME, ...TAKE_LISTS].map((name) => `${name}('|')`),
  ...TAKE_LISTS.map((name) => `${name}(['md5', '|'])`),
])('%s completes the names', (call) => {
  expect(completions(call)).toEqual(expect.arrayContaining(['blake3', 'crc32', 'sha256']));
});

test.each([
  ["createHash('sha256', { | })", ['kernel']],
  ["createHash('SHA-256', { | })", ['kernel']],
  ['sha256({ | })', ['kernel']],
  ["createHash('blake2b', { | })", ['bits', 'kernel', 'key', 'personalization', 'salt']],
  ["hash('md5', '', { | })", ['concurrency', 'encoding', 'inputEncoding', 'kernel']],
  [
    "hash('sha256', '', { | })",
    ['bitLength', 'concurrency', 'encoding', 'inputEncoding', 'kernel'],
  ],
  [
    "hashFile('sha256', 'f', { | })",
    [
      'cache',
      'concurrency',
      'encoding',
      'end',
      'expected',
      'kernel',
      'onProgress',
      'signal',
      'start',
    ],
  ],
])('%s completes only the options that it allows', (call, options) => {
  expect(completions(call)).toEqual(options);
});

test.each([
  ["hash('sha256', '', { encodng: 'hex' })", 350],
  ["hashDirectory('sha256', '', { encodng: 'hex' })", 350],
  // With two overloads, the compiler reports both.
  ["hashMany('sha256', [], { encodng: 'hex' })", 750],
  ["hashFile('sha256', '', { encodng: 'hex' })", 750],
])('the error of %s suggests the option, in under %i characters', (call, limit) => {
  text = `import * as meowh from 'meowh'; meowh.${call}`;
  const [{ messageText }] = service.getSemanticDiagnostics(file);
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  expect(message).toContain("Did you mean to write 'encoding'?");
  expect(message.length).toBeLessThan(limit);
});

test('the hover for hash names its options, and does not spell them out', () => {
  text = "import { hash } from 'meowh'; hash('sha256', 'abc');";
  const { displayParts } = service.getQuickInfoAtPosition(file, text.lastIndexOf('hash'));
  expect(ts.displayPartsToString(displayParts)).toContain(
    'options?: OneCallOptions<"sha256", "hex"> | undefined): string',
  );
});

// The WebAssembly module has no named export.
test.each(modules.filter((module) => !module.endsWith('.wasm')))(
  'every export of %s has hover text',
  (module) => {
    const shown = hovers(module);
    expect(shown.length).toBeGreaterThan(0);
    expect(shown.filter(({ text }) => text === '').map(({ name }) => name)).toEqual([]);
  },
);

test('the common functions have an example', () => {
  const withExample = hovers('meowh').flatMap(({ name, hasExample }) => (hasExample ? [name] : []));
  const common = [...TAKE_ONE_NAME, ...TAKE_LISTS, 'meowHash', 'hmac', 'sha256', 'blake3'];
  expect(withExample).toEqual(expect.arrayContaining(common));
});

test('a weak algorithm says so', () => {
  const shown = new Map(hovers('meowh').map(({ name, text }) => [name.toLowerCase(), text]));
  const warnings = { broken: /Broken/, 'non-cryptographic': /Not cryptographic/ };
  const weak = algorithms().filter(({ security }) => security !== 'cryptographic');
  expect(weak.length).toBeGreaterThan(10);
  for (const { name, security } of weak)
    expect(shown.get(name.replaceAll('_', ''))).toMatch(warnings[security]);
});
