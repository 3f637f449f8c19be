import type { CodedError, ErrorCode } from './errors';
import type { VerificationError } from './expected';

interface OtherError extends CodedError {
  code: Exclude<ErrorCode, VerificationError['code']>;
}

/** Any error of meowh's own. Comparing its `code` narrows it, and a misspelt code does not compile. */
export type MeowhError = VerificationError | OtherError;
