import { codeOf } from '../../core/errors';

export class UsageError extends Error {}

/** What the library refuses before any work has begun is wrong usage too. */
export function asUsage<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    // The environment is at fault for this one, and --help would not help.
    if (codeOf(thrown) === 'ERR_MEOWH_INVALID_BACKEND') throw thrown;
    throw new UsageError((thrown as Error).message);
  }
}
