// Checksum lists and vector files are a third of the code, and few programs use them. So they are
// a bundle of their own, which is compiled at the first call rather than at start-up.
import type * as Verification from './verification';

type Functions = typeof Verification;

function load(): Functions {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('./verification') as Functions;
}

function onDemand<Name extends keyof Functions>(name: Name): Functions[Name] {
  return ((...args: unknown[]): unknown =>
    Reflect.apply(load()[name], undefined, args)) as Functions[Name];
}

export const formatChecksumLine = onDemand('formatChecksumLine');
export const parseChecksumList = onDemand('parseChecksumList');
export const verifyChecksumList = onDemand('verifyChecksumList');
export const runVectors = onDemand('runVectors');
export const selfTest = onDemand('selfTest');
export const toJUnit = onDemand('toJUnit');
