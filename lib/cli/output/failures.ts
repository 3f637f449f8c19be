import { getSystemErrorMap } from 'node:util';
import { fromByteText } from '../../text/byte-text';

/** A system error as C tools word it, without the path, which the caller shows. */
export function describeError(thrown: unknown): string {
  const { code, errno = 0, message } = thrown as NodeJS.ErrnoException;
  const description = code === 'EISDIR' ? 'is a directory' : getSystemErrorMap().get(errno)?.[1];
  return description === undefined
    ? message
    : description.replace(/^./, (letter) => letter.toUpperCase());
}

/** `path` is byte text. */
export function failureAt(path: string, cause: unknown): Error {
  return new Error(`${fromByteText(path).toString()}: ${describeError(cause)}`, { cause });
}
