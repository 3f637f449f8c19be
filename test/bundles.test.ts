// The JavaScript that the package ships.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { nodeDigest, onLinux, root, runScript } from './support/common';

const bundles = readdirSync(join(root, 'dist'))
  .filter((name) => name.endsWith('.js'))
  .map((name) => [name, readFileSync(join(root, 'dist', name), 'utf8')]);

// One other character would make V8 keep the whole source in two bytes for each.
test.each(bundles)('%s is ASCII', (_name, text) => {
  expect(text.match(/.*[\x80-\uffff].*/g)).toBeNull();
});

test.each(bundles)(
  'no string of %s holds a line break, which re-indenting would corrupt',
  (name, text) => {
    const broken = [];
    const visit = (node) => {
      const isText = ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
      if (isText && node.getText().includes('\n')) broken.push(node.getText());
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
    expect(broken).toEqual([]);
  },
);

test('meowh and meowh/crypto load the addon once between them', () => {
  const found = runScript(
    `const { dlopen } = process;
     let loads = 0;
     process.dlopen = (...args) => (loads++, dlopen(...args));
     const entries = ${JSON.stringify([require.resolve('meowh'), require.resolve('meowh/crypto')])};
     return [entries.map((entry) => require(entry).hash('md5', 'a')), loads];`,
    { loads: false },
  );
  expect(found).toEqual([Array(2).fill(nodeDigest('md5', 'a')), 1]);
});

test('the filters are Transforms before the first is made', () => {
  const found = runScript(`const { Transform } = require('node:stream');
    return [meowh.HashFilter, meowh.HashVerificationFilter].map((Filter) => Filter.prototype instanceof Transform);`);
  expect(found).toEqual([true, true]);
});

onLinux('with no descriptor free, every call that needs no file works', () => {
  const abc = nodeDigest('sha256', 'abc');
  const { refusal, digests, others } = runScript(
    `const crypto = require(${JSON.stringify(require.resolve('meowh/crypto'))});
     const { Readable } = require('node:stream');
     const last = async (items) => { let item; for await (item of items); return item; };
     const codeOf = (call) => { try { call(); } catch ({ code }) { return code; } };
     const taken = [];
     const refusal = codeOf(() => { for (;;) taken.push(fs.openSync('/dev/null')); });
     const tap = meowh.createHashStream('sha256');
     await last(Readable.from(['abc']).pipe(tap));
     const webTap = new meowh.HashTransformStream('sha256');
     await last(new Blob(['abc']).stream().pipeThrough(webTap));
     const line = String(meowh.formatChecksumLine('name', '${abc}'));
     const digests = [
       tap.digest,
       webTap.digest,
       await meowh.hashAsync('sha256', 'abc'),
       await meowh.hashStream('sha256', Readable.from(['abc'])),
       String(await last(Readable.from(['abc']).pipe(new meowh.HashFilter(meowh.sha256(), 'hex')))),
       meowh.hash('sha256', 'abc', { bitLength: 24 }),
       meowh.hashMany('sha256', ['abc'])[0],
       meowh.hashRecords('sha256', 'abc', { recordSize: 3 }).toString('hex'),
       meowh.importState(meowh.sha256().update('abc').exportState()).digest('hex'),
       crypto.createHash('sha256').update('abc').digest('hex'),
       (await last(meowh.parseChecksumList(Readable.from([line]), { algorithm: 'sha256' }))).digest,
     ];
     const others = [
       meowh.combineChecksums('crc32', meowh.hash('crc32', '1234'), meowh.hash('crc32', '56789'), 5),
       codeOf(() => meowh.hash('sha265', 'abc')),
       meowh.hashTuple('tuplehash128', ['a']).length,
       meowh.allocAligned(64).length,
       meowh.createHasher({ init: () => ({}), update() {}, final: () => Uint8Array.of(1) }).digest('hex'),
       meowh.vmac().getNextIV().length > 0,
       meowh.toJUnit(meowh.selfTest()).includes('failures="0"'),
     ];
     taken.forEach((descriptor) => fs.closeSync(descriptor));
     return { refusal, digests, others };`,
    { prefix: ['sh', '-c', 'ulimit -n 64; exec "$@"', 'sh'] },
  );
  expect([refusal, digests]).toEqual(['EMFILE', Array(11).fill(abc)]);
  expect(others).toEqual(['cbf43926', 'ERR_MEOWH_UNKNOWN_ALGORITHM', 64, 64, '01', true, true]);
});

test('the core loads without Node, and asks nothing of a back end until it is called', () => {
  const exported = runScript(
    `const { outputFiles } = require(${JSON.stringify(require.resolve('esbuild'))}).buildSync({
       stdin: { contents: "export * from './hash'; export * from './hash-many'; export * from './capabilities'; export * from './hasher/factories'; export * from './meow/meow-hash';", resolveDir: ${JSON.stringify(join(root, 'lib/core'))} },
       bundle: true, platform: 'neutral', format: 'iife', globalName: 'core', write: false,
     });
     return Object.keys(require('node:vm').runInNewContext(outputFiles[0].text + '; core'));`,
    { loads: false },
  );
  expect(exported).toEqual(expect.arrayContaining(['hash', 'hashMany', 'sha256', 'meowHash']));
});
