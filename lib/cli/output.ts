// Standard output and error. Writes are synchronous, so a slow reader slows the work rather than
// filling memory, and a failed write cannot go unnoticed.
import { closeSync, fstatSync, writeSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { codeOf } from '../core/errors';
import { fromByteText, toByteText } from '../text/byte-text';
import { wasOutputClosed } from './closed-output';
import { isTerminal, printable, printableJson } from './terminal';

const FLUSH_SIZE = 64 * 1024;
/** What a shell reports for a tool that a closed pipe has ended. */
const BROKEN_PIPE_STATUS = 141;

const terminals = [false, isTerminal(1), isTerminal(2)];
/** Where standard output and error go. */
const targets = [0, 1, 2];
let pending = '';
let statusShown = false;
let stdoutUsed = false;

export const stderrIsTerminal = terminals[2] === true;

/** Sends all that is printed to this open file instead. */
export function redirectOutput(descriptor: number): void {
  targets[1] = descriptor;
  terminals[1] = false;
}

function write(descriptor: 1 | 2, bytes: Buffer): void {
  // Only Node's streams can give UTF-8 to a Windows console.
  if (process.platform === 'win32' && terminals[descriptor]) {
    process[descriptor === 1 ? 'stdout' : 'stderr'].write(bytes);
    return;
  }
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(targets[descriptor] ?? descriptor, bytes, written);
    } catch (thrown) {
      if (codeOf(thrown) !== 'EAGAIN') return descriptor === 1 ? failOutput(thrown) : undefined;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function failOutput(thrown: unknown): never {
  showStatus('');
  if (codeOf(thrown) === 'EPIPE' || codeOf(thrown) === 'EOF') process.exit(BROKEN_PIPE_STATUS);
  warn(`write error: ${describeError(thrown)}`);
  process.exit(1);
}

/** Shows one line on the terminal, in place of the last one. An empty one clears it. */
export function showStatus(line: string): void {
  if (statusShown || line !== '') write(2, Buffer.from(`\r${line}\x1b[K`));
  statusShown = line !== '';
}

export function flush(): void {
  if (pending === '') return;
  if (terminals[1]) showStatus('');
  const bytes = Buffer.from(pending, 'latin1');
  pending = '';
  if (!stdoutUsed && targets[1] === 1) {
    stdoutUsed = true;
    if (wasOutputClosed()) failOutput(new Error('Bad file descriptor'));
  }
  write(1, bytes);
}

/** A network file system may report a full disk only when the file is closed. */
export function endOutput(): void {
  flush();
  // On Windows, Node never closes a standard descriptor.
  if (!stdoutUsed || process.platform === 'win32') return;
  try {
    if (fstatSync(1).isFile()) closeSync(1);
  } catch (thrown) {
    failOutput(thrown);
  }
}

/** Takes byte text. */
export function print(text: string): void {
  if (pending === '') setImmediate(flush);
  pending += text;
  if (pending.length >= FLUSH_SIZE) flush();
}

/** Prints one line of byte text that holds a name: exactly as it is, except to a terminal. */
export function printNamed(line: string): void {
  print(
    terminals[1] ? toByteText(printable(fromByteText(line.slice(0, -1)))) + line.slice(-1) : line,
  );
}

export function printJson(value: unknown): void {
  print(toByteText(`${printableJson(value, 2)}\n`));
}

/** Takes byte text. */
export function printToStderr(text: string): void {
  flush();
  showStatus('');
  write(2, Buffer.from(text, 'latin1'));
}

/** Prints one message, made of these parts, to standard error. */
export function warn(...parts: (string | Buffer)[]): void {
  printToStderr(toByteText(`meowsum: ${parts.map(printable).join(': ')}\n`));
}

/** A system error as C tools word it, without the path, which the caller shows. */
export function describeError(thrown: unknown): string {
  const { code, errno = 0, message } = thrown as NodeJS.ErrnoException;
  const description = code === 'EISDIR' ? 'is a directory' : getSystemErrorMap().get(errno)?.[1];
  return description === undefined
    ? message
    : description.replace(/^./, (letter) => letter.toUpperCase());
}
