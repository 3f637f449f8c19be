// The entry point of the second bundle, which on-demand.ts loads.
export { formatChecksumLine } from './checksums/format';
export { parseChecksumList } from './checksums/parse';
export { verifyChecksumList } from './checksums/verify';
export { toJUnit } from './vectors/junit';
export { runVectors, selfTest } from './vectors/run';
