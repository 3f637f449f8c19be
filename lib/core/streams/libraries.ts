// The stream libraries of npm push their chunks, and each has its own rules for a second reader.
import { hasMethod, privateField } from '../checks';
import { type Destination, host } from '../host';
import { copyOf } from '../input';
import { streamUsed } from './used';

type Members = Record<string, unknown>;

/** What every library's stream has. Whatever else we read of one may be missing. */
export interface Stream extends Members {
  on(event: string, listener: (value: unknown) => void): unknown;
  prependListener(event: string, listener: (value: unknown) => void): unknown;
  listenerCount(event: string): number;
  pipe(destination: Destination, options: { end: boolean }): unknown;
  read(size: number): unknown;
  pause(): unknown;
  resume(): unknown;
  destroy(): unknown;
  cork?(): void;
  uncork?(): void;
  promise?(): Promise<unknown>;
  _readableState?: Members;
}

/** Is done with a chunk when it returns. A promise asks for a pause, and never rejects. */
export type Receive = (chunk: unknown) => Promise<unknown> | undefined;

/** One stream, in the terms of its library. */
export interface Library {
  readonly stream: Stream;
  hasEnded(): boolean;
  /** The name of the encoding that makes text of its bytes, or true if there is one of no name. */
  encoding(): unknown;
  /** Whether anything reads it besides us. */
  isShared: () => boolean;
  /** Whether an earlier reader has taken an unknown part of it, or may keep it from flowing. */
  isTaken(): boolean;
  /** Lets `receive` see each chunk before any other reader can change it. */
  connect(receive: Receive, fail: (reason: Error) => void, onDestroy: () => void): void;
}

/** To resume a shared stream would undo the other reader's pause, so that reader sets the pace. */
function pausing(
  stream: Stream,
  receive: Receive,
  isShared: () => boolean,
): (chunk: unknown) => void {
  return (chunk) => {
    const wait = receive(chunk);
    if (!wait || isShared()) return;
    stream.pause();
    void wait.then(() => stream.resume());
  };
}

/** Node's own streams, and those of readable-stream 2 to 4. */
function node(stream: Stream, state: Members): Library {
  const { createDestination } = host;
  const isShared = (): boolean =>
    stream.listenerCount('data') + stream.listenerCount('readable') > (createDestination ? 2 : 1);
  return {
    stream,
    isShared,
    hasEnded: () => (stream['readableEnded'] ?? state['endEmitted']) === true,
    encoding: () => stream['readableEncoding'] ?? state['encoding'],
    isTaken: () => stream.listenerCount('readable') !== 0 && stream['readableDidRead'] !== false,
    connect(receive, fail) {
      if (!createDestination) {
        stream.prependListener('data', pausing(stream, receive, isShared));
        return void stream.resume();
      }
      // The listener is ahead of every destination, and ours holds the stream back while it waits.
      const brake = createDestination((item) => (item instanceof Promise ? item : undefined));
      brake.on('unpipe', () => fail(streamUsed('was unpiped while it was being hashed')));
      stream.prependListener('data', (chunk) => {
        const wait = receive(chunk);
        if (!wait || state['flowing'] === false) return;
        brake.write(wait);
        // A Transform would queue the next chunk and call its writer back, who may then refill it.
        if (!stream['_transform']) return;
        stream.cork?.();
        void wait.then(() => stream.uncork?.());
      });
      stream.pipe(brake, { end: false });
    },
  };
}

/** It allows one destination, so we leave that place free. */
function streamx(stream: Stream, state: Members): Library {
  const isPulled = (): boolean => stream.listenerCount('readable') !== 0;
  const isLed = (): boolean => isPulled() || state['pipeTo'] !== null;
  /** The destination comes before any listener, so it gets a copy that it is free to change. */
  function giveCopies(): void {
    const destination = state['pipeTo'] as Destination | null;
    state['pipeTo'] = destination && {
      write: (chunk: unknown) => destination.write(copyOf(chunk)),
      end: () => destination.end(),
    };
  }
  return {
    stream,
    hasEnded: () => state['ended'] === true,
    encoding: () => state['map'] !== null,
    isShared: () => isLed() || stream.listenerCount('data') > 1,
    // The lowest bit is set until the stream has opened.
    isTaken: () => isPulled() && ((stream['_duplexState'] as number) & 1) === 0,
    connect(receive) {
      giveCopies();
      stream.on('piping', giveCopies);
      stream.prependListener('data', pausing(stream, receive, isLed));
      // The flow would pass by a loop that starts later in this turn.
      stream.pause();
      host.defer(() => isPulled() || stream.resume());
    },
  };
}

/** It flows inside the very call that adds a reader, and keeps no count of what it has given. */
function minipass(stream: Stream): Library {
  const pipesOf = (owner: Stream): { dest: Destination }[] =>
    (privateField(owner, 'pipes') ?? owner['pipes']) as never[];
  const isShared = (): boolean => pipesOf(stream).length + stream.listenerCount('data') > 1;
  const wasWritten = ({ dest }: { dest: Destination }): boolean =>
    dest._writableState?.sync !== true || dest._writableState.length !== 0;
  return {
    stream,
    isShared,
    hasEnded: () => stream['emittedEnd'] === true,
    encoding: () => stream['encoding'],
    isTaken: () =>
      pipesOf(stream).length ? [...pipesOf(stream)].some(wasWritten) : stream['flowing'] === true,
    connect(receive, _fail, onDestroy) {
      let base: object = stream;
      while (!Object.hasOwn(base, 'emittedEnd')) base = Object.getPrototypeOf(base) as object;
      const Minipass = base.constructor as new (options: object) => Stream & Destination;
      const [spare, destination] = [new Minipass({}), new Minipass({ objectMode: true })];
      let started = false;
      const onChunk = pausing(stream, receive, () => isShared() || !stream['flowing']);
      destination.on('data', (chunk) => ((started = true), onChunk(chunk)));
      // pipe() would empty the buffer before a second reader comes, so a spare stream lends its pipe.
      spare.pipe(destination, { end: false });
      pipesOf(stream).unshift(...pipesOf(spare));
      if (stream['bufferLength'] === 0) stream.resume();
      else host.defer(() => started || stream.resume());
      // A loop starts the flow by listening, which no longer works once there is a destination.
      const startFlow = (): unknown => stream.listenerCount('data') && stream.resume();
      stream.on('newListener', (event) => event === 'data' && queueMicrotask(startFlow));
      // It forgets to end if its decoder has made nothing of the last chunk.
      stream.on('resume', () => queueMicrotask(() => stream.read(0)));
      stream.promise?.().catch(onDestroy);
    },
  };
}

export function libraryOf(source: unknown): Library | undefined {
  if (!hasMethod(source, 'pipe')) return undefined;
  const stream = source as Stream;
  const state = stream._readableState;
  if (typeof stream['emittedEnd'] === 'boolean') return minipass(stream);
  if (typeof stream['_duplexState'] === 'number') return state ? streamx(stream, state) : undefined;
  const ended = stream['readableEnded'] ?? state?.['endEmitted'];
  return typeof ended === 'boolean' ? node(stream, state ?? {}) : undefined;
}
