// Node starts by opening /dev/null, for reading and writing, in place of a closed descriptor. Many
// programs discard a child's output in just that way, and that must stay no error. So only the parent
// process can show that the descriptor was closed, and only Linux lets us look.
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

const SHELL = /^((a|ba|da|fi|k|mk|z)?sh|busybox)$/;
const ACCESS_BITS = 3;
const READ_AND_WRITE = 2;

function looksReopened(pid: number | 'self'): boolean {
  if (readlinkSync(`/proc/${pid}/fd/1`) !== '/dev/null') return false;
  const info = readFileSync(`/proc/${pid}/fdinfo/1`, 'latin1');
  const [, flags = ''] = /^flags:\s*(\d+)/m.exec(info) ?? [];
  return (parseInt(flags, 8) & ACCESS_BITS) === READ_AND_WRITE;
}

/** A shell's `> /dev/null` opens it for writing only, so what it did not pass on, it has closed. */
function wasClosedByParent(): boolean {
  const { ppid } = process;
  const isShell = SHELL.test(basename(readlinkSync(`/proc/${ppid}/exe`)));
  const isOpenThere = readdirSync(`/proc/${ppid}/fd`).includes('1');
  return !isOpenThere || (isShell && !looksReopened(ppid));
}

/** Whether standard output was closed when the command started, as by `>&-`. */
export function wasOutputClosed(): boolean {
  try {
    // Process 1 may only have adopted this one.
    if (process.platform !== 'linux' || process.ppid === 1) return false;
    return looksReopened('self') && wasClosedByParent();
  } catch {
    return false;
  }
}
