// The addon's raw functions: those of any back end, and the jobs of the thread pool.
import type { Backend } from '../core/backend';
import type { View } from '../core/input';
import { loadedAddon } from '../load-addon';

type FileArguments = [
  handles: number[],
  spoolDirectory: string,
  file: string | Uint8Array | number,
  start: number | undefined,
  end: number | undefined,
  threads: number | undefined,
];

interface Addon extends Backend {
  /** With `wasRegular`, any other kind of file fails the job. */
  createFileJob(...args: [...file: FileArguments, wasRegular?: boolean]): number;
  createPartsJob(...args: [...file: FileArguments, partSize: number, wasRegular?: boolean]): number;
  /** Undefined unless the input is in a SharedArrayBuffer. */
  createMemoryJob(
    handles: number[],
    spoolDirectory: string,
    input: View,
    threads: number | undefined,
  ): number | undefined;
  createBatchJob(handles: number[], paths: (string | Uint8Array)[]): number;
  createFeedJob(
    handles: number[],
    spoolDirectory: string,
    length: number | undefined,
    threads: number | undefined,
  ): number;
  startJob(job: number, listener: () => void): void;
  runJob(job: number): void;
  /** Returns whether to wait for the listener before feeding more. */
  feedJob(job: number, bytes: View | undefined): boolean;
  holdJob(job: number, held: boolean): void;
  isJobFinished(job: number): boolean;
  jobBytesHashed(job: number): number;
  jobTotalBytes(job: number): number | undefined;
  cancelJob(job: number): void;
  jobResultSize(job: number): number;
  readJobResult(job: number, output: Uint8Array): void;
  closeJob(job: number): void;
  threadCount(): number;
}

// The copy has fast properties, where the original is a dictionary.
export const addon: Addon = { ...(loadedAddon as Addon) };
