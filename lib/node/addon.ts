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
  /** If set, any kind of file but a regular one fails the job. */
  wasRegular: boolean,
];

/** A finished job's result, with the length of each run of digests in place of its bytes. */
interface Outline {
  /** The size of each message. It is -1 for a file that a batch has left out. */
  sizes: number[];
  /** For each algorithm, the length of its digests of all the messages, end to end. */
  digests: number[];
  /** The same for the parts of a file. */
  partDigests?: number[];
  /** A listing's answers to its first questions, in the form that folders/storage.ts gives. */
  answers?: string[];
}

/** Open it as one kind of job, run it, read its result and close it. It can then be opened again. */
export interface NativeJob {
  openFile(...args: [...file: FileArguments, cache: NativeCache | undefined]): void;
  openParts(...args: [...file: FileArguments, partSize: number]): void;
  openBatch(
    handles: number[],
    paths: (string | Uint8Array)[],
    wereRegular: boolean,
    cache: NativeCache | undefined,
  ): void;
  openListing(paths: (string | Uint8Array)[], areLinks: boolean[], wantsSizes: boolean): void;
  openFeed(
    handles: number[],
    spoolDirectory: string,
    length: number | undefined,
    threads: number | undefined,
  ): void;
  /** Returns false, and stays closed, unless the input is in a SharedArrayBuffer. */
  openMemory(
    handles: number[],
    spoolDirectory: string,
    input: View,
    threads: number | undefined,
  ): boolean;
  /**
   * Runs the job on the pool. The listener hears when it has finished, or a feed has room again.
   * Jobs that name the same source share their part of the threads and of the descriptors.
   */
  start(listener: () => void, source: string): void;
  /** Runs the job on this thread for a while instead, and returns whether it has finished. */
  runTurn(): boolean;
  /** Undefined ends the message. Returns whether to wait for the listener before feeding more. */
  feed(bytes: View | undefined): boolean;
  /** Whether a started job keeps the process alive, as it does at first. */
  hold(held: boolean): void;
  isFinished(): boolean;
  bytesHashed(): number;
  totalBytes(): number | undefined;
  cancel(): void;
  /** Throws the failure of a job that has failed. */
  outline(): Outline;
  /** JavaScript makes the target, since N-API would end the process for lack of memory. */
  copyDigests(ofParts: boolean, algorithm: number, target: Uint8Array): void;
  /** Cancels the job and releases all that it holds. Its collection does the same. */
  close(): void;
}

/** The entries of a digest cache. Jobs look them up and add to them. */
export interface NativeCache {
  /** Makes it empty. This comes before any other use. */
  reset(maxEntries: number): void;
  /** `changes` grows whenever an entry comes, goes or changes, but not by loading one. */
  counts(): Record<'entries' | 'hits' | 'misses' | 'changes', number>;
  /** Adds the whole stored entries that the bytes start with, and returns their size. */
  load(bytes: Uint8Array): number;
  startSaving(): void;
  /** Writes the next entries that fit, and returns their size. Zero means that there are no more. */
  saveMore(room: Uint8Array): number;
}

interface Addon extends Backend {
  Job: new () => NativeJob;
  Cache: new () => NativeCache;
  threadCount(): number;
  /** Gives the pool all that this thread has fed. Returns whether nothing is left to give. */
  handOverFeeds(onlyIfRipe: boolean): boolean;
}

// The copy has fast properties, where the original is a dictionary.
export const addon: Addon = { ...(loadedAddon as Addon) };
