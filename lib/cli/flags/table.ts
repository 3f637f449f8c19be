// The one table of meowsum's flags. The parser, --help, the man page and the completions all read it.
import type { AlgorithmOptions } from '../../core/algorithms/types';
import { LINK_RULES } from '../../node/folders/choice';
import {
  ALGORITHM,
  anyText,
  BYTES,
  COUNT,
  DIR,
  FILE,
  JOBS,
  KEY_FILE,
  KEY_VARIABLE,
  oneOf,
  SEED,
  SIZE,
  type Value,
} from './values';

/** Each but the last is started by the flag of its name. Of several such flags, the first here wins. */
export const MODES = [
  'help',
  'version',
  'completions',
  'check',
  'expect',
  'emit',
  'vectors',
  'self-test',
  'capabilities',
  'list',
  'sum',
] as const;

export type Mode = (typeof MODES)[number];

/** The options that flags may give an algorithm. Its name carries its size. */
export type Parameters = Omit<AlgorithmOptions, 'bits' | 'length'>;

export interface FlagRow {
  short?: string;
  value?: Value;
  multiple?: true;
  /** The modes in which it has a meaning. */
  modes: readonly Mode[];
  /** The algorithm's option that its value becomes. */
  sets?: keyof Parameters;
  /** As in coreutils, it overrules these flags where they come before it. */
  cancels?: readonly Flag[];
  /** It does not go with these flags. */
  conflicts?: readonly Flag[];
  /** Why other modes refuse it, if that is not plain. */
  refusal?: string;
  /** The release that brought it, from the third on. A start of an older flag keeps its meaning. */
  release?: number;
  help: string;
}

const SUM = ['sum'] as const;
const LISTS = ['sum', 'check'] as const;
const FILES = [...LISTS, 'expect'] as const;
const DIGESTS = [...FILES, 'emit'] as const;

function parameter<Read>(
  sets: keyof Parameters,
  value: Value<Read>,
  help: string,
): Pick<FlagRow, 'modes' | 'help'> & { sets: keyof Parameters; value: Value<Read> } {
  return { value, modes: DIGESTS, sets, help };
}

const HASHING = {
  algorithm: {
    short: 'a',
    value: ALGORITHM,
    multiple: true,
    modes: [...DIGESTS, 'vectors'],
    help: 'sha256, blake3, sha3-256, ...; several, with commas between, share one read',
  },
  length: {
    short: 'l',
    value: anyText('BITS'),
    modes: [...DIGESTS, 'vectors'],
    help: 'digest size, where the algorithm has a choice',
  },
  jobs: {
    short: 'j',
    value: JOBS,
    modes: FILES,
    help: 'read N files at once; 1 suits spinning disks',
  },
  'part-size': {
    value: SIZE,
    modes: FILES,
    help: "the digest of the parts' digests and their count, as in S3's ETag; SIZE may end in K, M or G",
  },
  cache: {
    value: FILE,
    modes: SUM,
    conflicts: ['part-size'],
    refusal:
      'a check must read each file, since rot changes no time. If the cache lies in the folder, name it in --exclude',
    release: 3,
    help: 'keep digests in FILE, and read only the files that have changed since',
  },
  'no-progress': { modes: [...FILES, 'vectors'], help: 'no progress bar on a terminal' },
} as const;

const CHOOSING = {
  recursive: { short: 'r', modes: SUM, help: 'hash the files under each folder, in sorted order' },
  tree: {
    modes: ['sum', 'expect'],
    conflicts: ['recursive', 'part-size'],
    help: 'one digest for each whole folder',
  },
  exclude: {
    value: anyText('PATTERN'),
    multiple: true,
    modes: FILES,
    help: 'leave out what matches, as in .gitignore',
  },
  'exclude-from': {
    value: FILE,
    multiple: true,
    modes: FILES,
    help: 'read such patterns from FILE',
  },
  include: {
    value: anyText('PATTERN'),
    multiple: true,
    modes: FILES,
    release: 3,
    help: 'take only what matches, or lies in a folder that does; --exclude wins',
  },
  gitignore: {
    modes: FILES,
    release: 3,
    help: 'leave out .git, and obey each .gitignore in the folder and below it',
  },
  links: {
    value: oneOf('RULE', [...LINK_RULES]),
    modes: FILES,
    release: 3,
    help: 'files takes links to files (the default), skip takes none, follow enters linked folders too, and text, for --tree, hashes the targets as text',
  },
  'files-from': { value: FILE, modes: SUM, help: 'read names, one a line, or NUL-ended with -z' },
  directory: {
    short: 'C',
    value: DIR,
    modes: FILES,
    help: 'names are relative to DIR; lists and the files of other flags are not',
  },
} as const;

const OUTPUT = {
  output: {
    short: 'o',
    value: FILE,
    modes: SUM,
    help: 'write the list to FILE, whole or not at all',
  },
  update: {
    value: { ...FILE, placeholder: 'LIST' },
    modes: SUM,
    conflicts: ['output', 'json', 'raw', 'no-names', 'tree', 'part-size'],
    release: 3,
    help: 'add a line for each file that LIST lacks, in its algorithm and style',
  },
  tag: {
    modes: SUM,
    cancels: ['untagged'],
    help: 'BSD-style lines; the default for several algorithms',
  },
  untagged: { modes: LISTS, cancels: ['tag'], help: 'plain lines' },
  binary: { short: 'b', modes: SUM, cancels: ['text'], help: 'mark names with *' },
  text: {
    short: 't',
    modes: SUM,
    cancels: ['binary'],
    help: 'mark names with a space (the default)',
  },
  base64: { modes: SUM, help: 'digests in base64' },
  'no-names': { modes: SUM, conflicts: ['json', 'tag', 'sfv'], help: 'digests alone, one a line' },
  raw: {
    modes: SUM,
    conflicts: ['json', 'sfv', 'base64', 'part-size', 'recursive', 'files-from'],
    help: 'the bytes of one digest',
  },
  sfv: {
    modes: SUM,
    conflicts: ['json', 'tag', 'zero', 'binary', 'base64', 'part-size', 'tree'],
    help: 'an SFV list, which holds CRC-32',
  },
  json: {
    modes: [...LISTS, 'vectors', 'self-test', 'capabilities', 'list'],
    conflicts: ['tag', 'binary'],
    help: 'a JSON array',
  },
  zero: { short: 'z', modes: LISTS, help: 'end lines with NUL, and escape nothing' },
} as const;

const CHECKING = {
  check: { short: 'c', modes: ['check'], help: 'check the files that each LIST names' },
  expect: {
    value: anyText('DIGEST'),
    modes: ['expect'],
    help: 'check one FILE, or with --tree a folder, against hex, base64, sha256-BASE64, sha256:HEX or the value of an HTTP header',
  },
  audit: {
    value: DIR,
    modes: ['check'],
    help: 'with -c, also fail for each file under DIR that no LIST names',
  },
  quiet: { modes: ['check', 'expect'], cancels: ['status', 'warn'], help: 'print no OK lines' },
  status: {
    modes: ['check', 'expect'],
    cancels: ['quiet', 'warn'],
    help: 'let only the exit status tell',
  },
  strict: {
    modes: ['check', 'vectors'],
    help: 'fail if a line of a list cannot be understood, or if --vectors skips a case',
  },
  warn: {
    short: 'w',
    modes: ['check'],
    cancels: ['quiet', 'status'],
    help: 'report each line that cannot be understood',
  },
  'ignore-missing': { modes: ['check'], help: 'pass over files that do not exist' },
} as const;

const PARAMETERS = {
  'key-file': parameter('key', KEY_FILE, 'the key is all the bytes of FILE'),
  'key-env': parameter('key', KEY_VARIABLE, 'the key is the VALUE in this environment variable'),
  seed: parameter('seed', SEED, 'a whole number, but 128 bytes in hex for meow5'),
  salt: parameter('salt', BYTES, 'for BLAKE and BLAKE2'),
  personalization: parameter('personalization', BYTES, 'for BLAKE2 and Skein'),
  nonce: parameter('nonce', BYTES, 'for Skein and Poly1305-AES, among others'),
  customization: parameter('customization', BYTES, 'for cSHAKE, KMAC and K12, among others'),
  'function-name': parameter('functionName', BYTES, 'for cSHAKE'),
  context: parameter('context', BYTES, 'for BLAKE3: derive a key from the input'),
  domain: parameter('domain', COUNT, 'for TurboSHAKE, from 1 to 127; the default is 31'),
  'chunk-size': parameter('chunkSize', SIZE, 'for ParallelHash; the default is 8K'),
  hash: {
    value: ALGORITHM,
    modes: DIGESTS,
    help: 'the hash inside -a hmac; or say -a hmac-sha256',
  },
  rounds: parameter('rounds', COUNT, '2 for SipHash-2-4, 4 for SipHash-4-8'),
} as const;

const VECTORS = {
  vectors: {
    modes: ['vectors', 'emit'],
    help: 'run files or folders of test vectors: JSONL, NIST .rsp and ACVP, and more',
  },
  emit: {
    modes: ['emit'],
    help: "with --vectors, write JSONL vectors at the block edges of -a's algorithm",
  },
  'self-test': { modes: ['self-test'], help: 'run a small built-in set' },
  junit: { value: FILE, modes: ['vectors', 'self-test'], help: 'also write a JUnit report' },
} as const;

const INFORMATION = {
  list: { modes: ['list'], help: 'list the algorithms' },
  capabilities: { modes: ['capabilities'], help: "show the CPU's features and the chosen kernels" },
  completions: {
    value: oneOf('SHELL', ['bash', 'zsh', 'fish']),
    modes: ['completions'],
    help: 'print completions for bash, zsh or fish',
  },
  help: { short: 'h', modes: ['help'], help: 'show the flags' },
  version: { short: 'V', modes: ['version'], help: 'show the version' },
} as const;

export const FLAG_GROUPS: { title: string; note?: string; flags: Record<string, FlagRow> }[] = [
  { title: 'Hashing', flags: HASHING },
  { title: 'Choosing files', flags: CHOOSING },
  { title: 'Output', flags: OUTPUT },
  {
    title: 'Checking',
    note: "The algorithm comes from a line's tag, then -a, then the list's name. Failing those, the usual ones of the digest's size are tried.",
    flags: CHECKING,
  },
  {
    title: 'Parameters',
    note: 'A VALUE is text, or bytes as hex:... or base64:...',
    flags: PARAMETERS,
  },
  { title: 'Vectors', note: 'They run on every kernel that this CPU has.', flags: VECTORS },
  { title: 'Information', flags: INFORMATION },
];

export const FLAGS = {
  ...HASHING,
  ...CHOOSING,
  ...OUTPUT,
  ...CHECKING,
  ...PARAMETERS,
  ...VECTORS,
  ...INFORMATION,
};

export type Flag = keyof typeof FLAGS;

export const FLAG_ROWS = Object.entries(FLAGS satisfies Record<Flag, FlagRow>) as [Flag, FlagRow][];

/** The flags that were given, with their values. Text among these is byte text. */
export type Flags = {
  [Name in Flag]?: (typeof FLAGS)[Name] extends { value: Value<infer Read> }
    ? (typeof FLAGS)[Name] extends { multiple: true }
      ? Read[]
      : Read
    : true;
};
