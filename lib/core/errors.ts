/** docs/errors.md says when each is thrown. */
export type ErrorCode = `ERR_MEOWH_${
  | 'BUFFER_TOO_SMALL'
  | 'CANCELLED'
  | 'DETACHED_BUFFER'
  | 'FILE_CHANGED'
  | 'INVALID_ARGUMENT'
  | 'INVALID_BACKEND'
  | 'INVALID_CACHE'
  | 'INVALID_ENCODING'
  | 'INVALID_KERNEL'
  | 'INVALID_LENGTH'
  | 'INVALID_LIST'
  | 'INVALID_OPTION'
  | 'INVALID_SIZE'
  | 'INVALID_STATE'
  | 'INVALID_THIS'
  | 'INVALID_VECTORS'
  | 'LENGTH_MISMATCH'
  | 'LIMIT_EXCEEDED'
  | 'LOAD_FAILED'
  | 'MALFORMED_INPUT'
  | 'MISALIGNED'
  | 'MISSING_OPTION'
  | 'NONCE_REUSED'
  | 'NO_THREAD'
  | 'OUT_OF_MEMORY'
  | 'OUT_OF_RANGE'
  | 'RELEASED'
  | 'RUNTIME'
  | 'SQUEEZING'
  | 'STREAM_UNFINISHED'
  | 'STREAM_USED'
  | 'UNKNOWN_ALGORITHM'
  | 'UNSUPPORTED_OPERATION'
  | 'UNSUPPORTED_OPTION'
  | 'VERIFICATION_FAILED'}`;

/** An error with a `code`, such as ERR_MEOWH_UNKNOWN_ALGORITHM, to tell its cause by. */
export interface CodedError extends Error {
  code: string;
}

export function error(code: ErrorCode, message: string, options?: { cause: unknown }): CodedError {
  return Object.assign(new Error(message, options), { code });
}

export function typeError(code: ErrorCode, message: string): CodedError {
  return Object.assign(new TypeError(message), { code });
}

export function rangeError(code: ErrorCode, message: string): CodedError {
  return Object.assign(new RangeError(message), { code });
}

export function codeOf(thrown: unknown): string | undefined {
  const code = (thrown as Partial<CodedError> | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/**
 * The back end's errors belong to the realm that loaded it, so under jest they fail `instanceof`.
 * This makes them again in the caller's realm, and passes anything else through.
 */
export function localError(thrown: unknown): unknown {
  const code = codeOf(thrown);
  if (thrown instanceof Error || !code?.startsWith('ERR_MEOWH_')) return thrown;
  const { name, message } = thrown as Error;
  const make = name === 'TypeError' ? typeError : name === 'RangeError' ? rangeError : error;
  return make(code as ErrorCode, message);
}

const MAX_SHOWN_LENGTH = 60;
const ESCAPES: Partial<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  "'": "\\'",
};

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase();
  return ESCAPES[character] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
}

function showPrimitive(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'string') return Object.is(value, -0) ? '-0' : String(value);
  const quoted = `'${value.slice(0, MAX_SHOWN_LENGTH).replace(/[\p{Cc}\p{Cs}\\']/gu, escapeCharacter)}'`;
  const more = value.length - MAX_SHOWN_LENGTH;
  return more > 0 ? `${quoted}... ${more} more character${more === 1 ? '' : 's'}` : quoted;
}

/**
 * Describes a value briefly, for an error message. It never shows an object's contents, which may
 * be secret.
 */
export function show(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return showPrimitive(value);
  try {
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
  } catch {
    return 'an Object';
  }
}

export function invalidArgument(name: string, value: unknown, expected: string): CodedError {
  return typeError(
    'ERR_MEOWH_INVALID_ARGUMENT',
    `${name} is ${show(value)}; it must be ${expected}`,
  );
}

export function invalidThis(expected: string): CodedError {
  return typeError('ERR_MEOWH_INVALID_THIS', `This member must be used on ${expected}`);
}
