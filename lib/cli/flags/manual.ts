// The prose that --help and the man page share.

export const EXAMPLES: [command: string, purpose: string][] = [
  ['meowsum -a sha256 FILE', 'print what sha256sum would'],
  ['meowsum -c SHA256SUMS', 'check a published list'],
  ['meowsum --expect DIGEST FILE', 'check one download'],
  ['meowsum -a sha256 -r -o SHA256SUMS', 'list all files under this folder'],
  ['meowsum -c SHA256SUMS --audit .', 'find added, missing and changed files'],
  ['meowsum -a sha256 --tree DIR', 'one digest for a whole folder'],
];

export const USAGES = [
  'meowsum [OPTION]... [FILE]...',
  'meowsum -c [OPTION]... [LIST]...',
  'meowsum --expect DIGEST [OPTION]... [FILE]',
  'meowsum --vectors [OPTION]... FILE...',
  'meowsum --vectors --emit -a ALGORITHM [OPTION]...',
];

export const DESCRIPTION = [
  'Computes a checksum of each FILE, or verifies the checksums in each LIST. Standard input is used if you name no file, and wherever you write - as a name. A long flag may be shortened to any start that no other flag shares, and a new flag never changes what such a start means.',
  'The default algorithm, meow, finds accidents, not tampering. Where someone may forge a file, ask for a secure algorithm, such as -a sha256.',
];

export const EXIT_STATUS =
  '0 if all is well; 1 for a mismatch, an unreadable file or nothing verified; 2 for wrong usage.';
