// Standard output and error. Writes are synchronous, so a slow reader slows the work rather than
// filling memory, and a failed write cannot go unnoticed.
import { closeSync, fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { codeOf } from '../../core/errors';
import { fromByteText, toByteText } from '../../text/byte-text';
import { wasOutputClosed } from './closed-output';
import { printable, printableJson } from './terminal';

const FLUSH_SIZE = 64 * 1024;

interface Target {
  descriptor: number;
  isTerminal: boolean;
}

export const stderrIsTerminal = isatty(2);

const errors: Target = { descriptor: 2, isTerminal: stderrIsTerminal };
let output: Target = { descriptor: 1, isTerminal: isatty(1) };
let pending = '';
let statusShown = false;
let stdoutUsed = false;
let failOutput = (thrown: unknown): never => {
  throw thrown;
};

/** A write may fail in a timer, where no caller could catch that. */
export function onOutputFailure(end: typeof failOutput): void {
  failOutput = end;
}

/** Sends all that is printed to this open file instead. */
export function redirectOutput(descriptor: number): void {
  output = { descriptor, isTerminal: false };
}

function write(target: Target, bytes: Buffer): void {
  // Only Node's streams can give UTF-8 to a Windows console.
  if (process.platform === 'win32' && target.isTerminal) {
    (target === output ? process.stdout : process.stderr).write(bytes);
    return;
  }
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(target.descriptor, bytes, written);
    } catch (thrown) {
      if (codeOf(thrown) !== 'EAGAIN') return target === output ? failOutput(thrown) : undefined;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Shows one line on the terminal, in place of the last one. An empty one clears it. */
export function showStatus(line: string): void {
  if (statusShown || line !== '') write(errors, Buffer.from(`\r${line}\x1b[K`));
  statusShown = line !== '';
}

export function flush(): void {
  if (pending === '') return;
  if (output.isTerminal) showStatus('');
  const bytes = Buffer.from(pending, 'latin1');
  pending = '';
  if (!stdoutUsed && output.descriptor === 1) {
    stdoutUsed = true;
    if (wasOutputClosed()) failOutput(new Error('Bad file descriptor'));
  }
  write(output, bytes);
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
    output.isTerminal
      ? toByteText(printable(fromByteText(line.slice(0, -1)))) + line.slice(-1)
      : line,
  );
}

export function printJson(value: unknown): void {
  print(toByteText(`${printableJson(value, 2)}\n`));
}

/** Takes byte text. */
export function printToStderr(text: string): void {
  flush();
  showStatus('');
  write(errors, Buffer.from(text, 'latin1'));
}

/** Prints one message, made of these parts, to standard error. */
export function warn(...parts: (string | Buffer)[]): void {
  printToStderr(toByteText(`meowsum: ${parts.map(printable).join(': ')}\n`));
}
