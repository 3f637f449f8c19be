// The folders of the file system, as they really are. All paths are byte text.
import { type BigIntStats, constants, lstatSync, promises as fs, statSync } from 'node:fs';
import { fromByteText } from '../../text/byte-text';
import { withoutArchives } from '../files/asar';
import { FoundFile, locate } from '../files/paths';
import { systemError } from '../jobs/errors';
import { type Job, resultOf } from '../jobs/job';
import { type Answer, orFailure, type Storage, withSlash } from './storage';

/** Undefined for a path that cannot be examined, which whoever reads it then reports. */
export function examine(look: typeof statSync, path: string): BigIntStats | undefined {
  try {
    return look(fromByteText(path), { bigint: true });
  } catch {
    return undefined;
  }
}

/**
 * On Windows, a listing calls every reparse point a link, even a mounted volume or a folder of
 * OneDrive. Only lstat tells those from symbolic links and junctions.
 */
function isReallyFolder(link: string): boolean {
  // Unless it is known to be a link, a folder must not be left out.
  const own = examine(lstatSync, link) ?? examine(statSync, link);
  if (!own?.isDirectory()) return false;
  // A volume that is mounted inside itself stays a link, or the walk would not end.
  return !Array.from(link.matchAll(/[/\\]/g)).some(({ index }) => {
    const above = examine(statSync, link.slice(0, index + 1));
    return own.ino !== 0n && above?.ino === own.ino && above.dev === own.dev;
  });
}

type Run = (job: Job) => Promise<void>;

async function look(paths: string[], run: Run, wantsSizes: boolean): Promise<Answer[]> {
  const located = paths.map((path) => orFailure(() => locate(fromByteText(path))));
  // No file has an empty name, so the job finds nothing where it may not look.
  const targets = located.map((one) => ('failure' in one ? '' : (one.target as string | Buffer)));
  const areLinks = paths.map((path) => !path.endsWith('/'));
  const { answers } = await resultOf(
    (native) => native.openListing(targets, areLinks, wantsSizes),
    run,
  );
  return answers.map((answer, i) => {
    const place = located[i] as (typeof located)[number];
    if ('failure' in place) return place;
    // The job gives a failure as an exclamation mark and the error's name or number.
    if (!answer.startsWith('!')) return answer;
    return { failure: systemError(answer.slice(1), areLinks[i] ? 'stat' : 'scandir', place.path) };
  });
}

function withForwardSlashes(path: Buffer): string {
  const text = path.toString('latin1');
  return process.platform === 'win32' ? text.replaceAll('\\', '/') : text;
}

/** An Electron archive is a file here, so that a folder has the same digest as in Node. */
export function diskThrough(run: Run, wantsSizes: boolean): Storage {
  return {
    look: (paths) => look(paths, run, wantsSizes),
    isReallyFolder: (link) => withoutArchives(() => isReallyFolder(link)),
    fileAt: (path) => new FoundFile(fromByteText(path)),
    // The file may have become a FIFO since it was listed.
    read: (path) =>
      fs.readFile(fromByteText(path), {
        encoding: 'latin1',
        flag: constants.O_RDONLY | constants.O_NONBLOCK,
      }),
    readLink: (path) =>
      fs
        .readlink(fromByteText(path), 'buffer')
        .then(withForwardSlashes, (failure: unknown) => ({ failure })),
    realFolder: async (path) =>
      withSlash(withForwardSlashes(await fs.realpath(fromByteText(path), { encoding: 'buffer' }))),
  };
}
