// A file is replaced whole or not at all, by writing a temporary one beside it and renaming that.
import { constants } from 'node:fs';
import { basename } from 'node:path';
import { fromByteText } from '../../text/byte-text';

/** A file of this name is one that some run is writing, or that a killed one left behind. */
export const TEMPORARY_NAME = /(^|[/\\])\.meowsum-[\da-z]+-[\da-z]+\.tmp$/;

/** Node's permission model forbids fsync, so each write then goes straight to the disk instead. */
export const MAY_FSYNC = !('permission' in process);
export const CREATE =
  constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL | (MAY_FSYNC ? 0 : constants.O_SYNC);

/** `path` is byte text. Workers and containers may share a process id, so chance plays a part. */
export function temporaryBeside(path: string): string | Buffer {
  const folder = path.slice(0, path.lastIndexOf(basename(path)));
  const chance = Math.floor(Math.random() * 2 ** 52).toString(36);
  return fromByteText(`${folder}.meowsum-${process.pid.toString(36)}-${chance}.tmp`);
}
