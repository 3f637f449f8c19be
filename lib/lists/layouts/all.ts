import { certutil } from './certutil';
import { comments } from './comments';
import { debian } from './debian';
import { gnu } from './gnu';
import { gpg } from './gpg';
import { hashdeep } from './hashdeep';
import type { Layout } from './layout';
import { nameFirst } from './name-first';
import { openssl } from './openssl';
import { posixCksum } from './posix-cksum';
import { powershellCsv } from './powershell-csv';
import { powershellList } from './powershell-list';
import { powershellTable } from './powershell-table';
import { rhash } from './rhash';
import { sfv } from './sfv';

/** A line that the list's own layout leaves goes to the first that takes it, so the surest come first. */
export const LAYOUTS: Layout[] = [
  comments,
  hashdeep,
  powershellCsv,
  powershellTable,
  powershellList,
  certutil,
  debian,
  posixCksum,
  openssl,
  gpg,
  rhash,
  sfv,
  nameFirst,
  gnu,
];
