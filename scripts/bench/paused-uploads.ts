// Prints the kilobytes that each stalled upload keeps. It needs a new process, with --expose-gc.
import { setTimeout } from 'node:timers/promises';
import { KIB, scaled } from './sizes';
import { upload, type Way } from './uploads';

const LOAD = { count: scaled(2000), atOnce: 32, size: 512 * KIB, stalls: true };

async function residentAfterUploads(way: Way): Promise<number> {
  await upload(way, 'md5', LOAD);
  for (let i = 0; i < 2; i++) {
    await setTimeout(250);
    globalThis.gc?.();
  }
  return process.memoryUsage.rss();
}

async function main(way: Way): Promise<void> {
  // The first uploads also pay for the threads, the compiled code and the size of the young heap.
  const before = await residentAfterUploads(way);
  console.log(((await residentAfterUploads(way)) - before) / LOAD.count / 1000);
}

void main(process.argv[2] as Way);
