// Each layout as its tool writes it, for files whose content is their own name.
import { nodeDigest } from '../support/common';

const upper = (algorithm, name) => nodeDigest(algorithm, name).toUpperCase();
const cut = (text, size) => text.match(new RegExp(`.{1,${size}}`, 'g'));
const tagOf = (algorithm) => algorithm.toUpperCase();

function gpgLines(algorithm, name, label = '') {
  const groups = cut(upper(algorithm, name), { md5: 2, sha1: 4 }[algorithm] ?? 8).join(' ');
  const start = `${name}: ${name.length > 40 ? '\n' : ''}${label}`;
  return start + cut(groups, 45).join('\n    ').replace(/ \n/g, '\n');
}
const gpg = (algorithm, name, label) =>
  algorithm === 'md5'
    ? `${name}: ${label ?? ''}${cut(cut(upper('md5', name), 2).join(' '), 24).join(' ')}`
    : gpgLines(algorithm, name, label);

export const LAYOUTS = {
  'gpg --print-md': (a, names) => names.map((name) => gpg(a, name)),
  'gpg --print-mds': (a, names) => names.map((name) => gpg(a, name, `${tagOf(a)} = `)),
  Debian: (a, names) => [
    'Origin: Example',
    'Date: Sat, 10 Feb 2024 11:07:25 UTC',
    a === 'md5' ? 'MD5Sum:' : `${tagOf(a)}:`,
    ...names.map(
      (name) => ` ${nodeDigest(a, name)} ${String(Buffer.byteLength(name)).padStart(16)} ${name}`,
    ),
    'Acquire-By-Hash: yes',
  ],
  "PowerShell's table": (a, names) => [
    `Algorithm       ${'Hash'.padEnd(70)} Path   `,
    `---------       ${'----'.padEnd(70)} ----   `,
    ...names.map((name) => `${tagOf(a).padEnd(16)}${upper(a, name).padEnd(70)} ${name}   `),
  ],
  "PowerShell's table of chosen columns": (a, names) => [
    '\x1b[32;1mPath\x1b[0m \x1b[32;1mHash\x1b[0m',
    '---- ----',
    ...names.map((name) => `${name}   ${upper(a, name)}`),
  ],
  "PowerShell's list": (a, names) =>
    names.flatMap((name) => [
      `Algorithm : ${tagOf(a)}`,
      `Hash      : ${cut(upper(a, name), 67).join(`\n${' '.repeat(12)}`)}`,
      `Path      : ${cut(name, 67).join(`\n${' '.repeat(12)}`)}`,
      '',
    ]),
  "PowerShell's CSV": (a, names) => [
    '#TYPE Microsoft.Powershell.Utility.FileHash',
    '"Algorithm","Hash","Path"',
    ...names.map((name) => `"${tagOf(a)}","${upper(a, name)}","${name.replaceAll('"', '""')}"`),
  ],
  'CSV with semicolons and a further column': (a, names) => [
    'Note; Path; Algorithm; Hash',
    ...names.map((name) => `x;"${name.replaceAll('"', '""')}";${tagOf(a)};${upper(a, name)}`),
  ],
  certutil: (a, names) =>
    names.flatMap((name) => [
      `${tagOf(a)} hash of ${name}:`,
      nodeDigest(a, name),
      'CertUtil: -hashfile command completed successfully.',
    ]),
  'older certutil': (a, names) =>
    names.flatMap((name) => [
      `${tagOf(a)} hash of file ${name}:`,
      cut(nodeDigest(a, name), 2).join(' '),
    ]),
  hashdeep: (a, names) => [
    '%%%% HASHDEEP-1.0',
    `%%%% size,${a},filename`,
    '## Invoked from: here',
    ...names.map((name) => `${Buffer.byteLength(name)},${nodeDigest(a, name)},${name}`),
  ],
  Gentoo: (a, names) =>
    names.flatMap((name) => [`# ${tagOf(a)} HASH`, `${nodeDigest(a, name)}  ${name}`]),
  'swapped columns': (a, names) => names.map((name) => `${name}\t ${nodeDigest(a, name)}`),
  'name and colon': (a, names) => names.map((name) => `${name}: ${nodeDigest(a, name)}`),
};
