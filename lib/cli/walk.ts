import { type Dirent, readdirSync, statSync } from 'node:fs';
import { fromByteText, toByteText } from '../text/byte-text';

export interface WalkListener {
  unreadable(path: string | Buffer, thrown: unknown): void;
  brokenLink(path: string | Buffer, thrown: unknown): void;
}

function readEntries(folder: string | Buffer): Dirent<string | Buffer>[] {
  try {
    return readdirSync(folder, { withFileTypes: true, encoding: 'latin1' });
  } catch {
    // On a file system that gives no types, Node looks them up by name, which must then be exact.
    return readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  }
}

function leadsToFile(path: string, listener: WalkListener | undefined): boolean {
  try {
    return statSync(fromByteText(path)).isFile();
  } catch (thrown) {
    listener?.brokenLink(fromByteText(path), thrown);
    return false;
  }
}

/** The names in a folder, last first. Those of folders end in a slash, so whole paths sort right. */
function readFolder(prefix: string, listener: WalkListener | undefined): string[] {
  const names: string[] = [];
  try {
    for (const entry of readEntries(fromByteText(prefix))) {
      const name = typeof entry.name === 'string' ? entry.name : toByteText(entry.name);
      if (entry.isDirectory()) names.push(`${name}/`);
      else if (entry.isFile() || (entry.isSymbolicLink() && leadsToFile(prefix + name, listener)))
        names.push(name);
    }
  } catch (thrown) {
    listener?.unreadable(fromByteText(prefix), thrown);
  }
  return names.sort().reverse();
}

function isFolder(path: string): boolean {
  try {
    return statSync(fromByteText(path)).isDirectory();
  } catch {
    // Whoever opens it reports the failure.
    return false;
  }
}

/**
 * Replaces each folder among `operands`, which are byte text, by its files in byte order. Links to
 * folders are not followed, so there can be no loop, and no folder stays open. FIFOs, sockets and
 * devices are left out, as reading them may never end.
 */
export function* walk(operands: string[], listener?: WalkListener): Generator<string | Buffer> {
  for (const operand of operands) {
    if (!isFolder(operand)) {
      yield fromByteText(operand);
      continue;
    }
    const stack = [{ prefix: '', names: [operand.endsWith('/') ? operand : `${operand}/`] }];
    for (let level; (level = stack.at(-1));) {
      const name = level.names.pop();
      if (name === undefined) stack.pop();
      else if (name.endsWith('/'))
        stack.push({
          prefix: level.prefix + name,
          names: readFolder(level.prefix + name, listener),
        });
      else yield fromByteText(level.prefix + name);
    }
  }
}
