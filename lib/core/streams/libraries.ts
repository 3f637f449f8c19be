// The stream libraries of npm push their chunks, and each has its own rules for a second reader.
import { hasMethod, privateField } from '../checks';
import { type Destination, host } from '../host';
import { copyOf } from '../input';
import { ignore } from '../promises';
import { cutShort, streamUsed } from './used';

type Members = Record<string, unknown>;
type Listener = (value: unknown) => void;

/** What every library's stream has. Whatever else we read of one may be missing. */
export interface Stream extends Members, Record<'pause' | 'resume' | 'destroy', () => unknown> {
  on(event: string, listener: Listener): Stream;
  prependListener(event: string, listener: Listener): unknown;
  listenerCount(event: string): number;
  pipe(destination: Destination, options: { end: boolean }): unknown;
  read(size: number): unknown;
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
  /** Whether anything reads it besides us. */
  isShared: () => boolean;
  /** Whether an earlier reader has taken an unknown part of it, or may keep it from flowing. */
  isTaken(): boolean;
  /** Lets `receive` see each chunk before any other reader can change it. */
  connect(receive: Receive, settle: (failure?: unknown) => void): void;
}

/** To resume a stream that another reader leads would undo that reader's pause. */
function pausing(stream: Stream, receive: Receive, isLed: () => boolean): Listener {
  return (chunk) => {
    const wait = receive(chunk);
    if (!wait || isLed()) return;
    stream.pause();
    void wait.then(() => stream.resume());
  };
}

/** Only a Writable of Node shows that it has had no bytes yet. */
function mayHaveBytes({ _writableState: state }: Destination): boolean {
  return state?.sync !== true || state.length !== 0;
}

/** Node's own streams, and those of readable-stream 2 to 4. */
function node(stream: Stream, state: Members): Library {
  const isPulled = (): boolean => stream.listenerCount('readable') !== 0;
  const ownListeners = host.createDestination ? 2 : 1;
  const isShared = (): boolean => isPulled() || stream.listenerCount('data') > ownListeners;
  const hasFlowed = (): boolean => stream.listenerCount('data') !== 0 && !state['resumeScheduled'];
  return {
    stream,
    isShared,
    hasEnded: () => (stream['readableEnded'] ?? state['endEmitted']) === true,
    isTaken: () => stream['readableDidRead'] !== false && (isPulled() || hasFlowed()),
    connect(receive, settle) {
      // The listener is ahead of every destination, and ours holds the stream back while it waits.
      const brake = host.createDestination?.();
      // Every stream is unpiped at its end, when an error would only be costly to make.
      brake?.on('unpipe', () => {
        if (!state['endEmitted']) settle(streamUsed('was unpiped while it was being hashed'));
      });
      const onChunk: Receive = (chunk) => {
        const wait = receive(chunk);
        if (!wait || state['flowing'] === false) return undefined;
        // A Transform would queue the next chunk and call its writer back, who may then refill it.
        // With more writes queued, a cork could outlast end(), after which Node never finishes.
        const { length, writelen } = (stream['_writableState'] ?? {}) as Members;
        const transform = stream['_transform'] && length === writelen ? stream : undefined;
        transform?.cork?.();
        void wait.then(() => queueMicrotask(() => transform?.uncork?.()));
        return brake ? void brake.write(wait) : wait;
      };
      stream.prependListener('data', pausing(stream, onChunk, isShared));
      if (brake) stream.pipe(brake, { end: false });
      else stream.resume();
    },
  };
}

/** It allows one destination, so we leave that place free. */
function streamx(stream: Stream, state: Members): Library {
  const destination = (): Destination | null => state['pipeTo'] as Destination | null;
  const isPulled = (): boolean => stream.listenerCount('readable') !== 0;
  const isLed = (): boolean => isPulled() || destination() !== null;
  const isOpen = ((stream['_duplexState'] as number) & 1) === 0;
  /** The destination comes before any listener, so it gets a copy that it is free to change. */
  function giveCopies(): void {
    const real = destination();
    const write = (chunk: unknown): unknown => real?.write(copyOf(chunk));
    state['pipeTo'] = real && { write, end: () => real.end() };
  }
  return {
    stream,
    hasEnded: () => state['ended'] === true,
    isShared: () => isLed() || stream.listenerCount('data') > 2,
    isTaken: () => isOpen && isLed() && (isPulled() || mayHaveBytes(destination() as Destination)),
    connect(receive) {
      giveCopies();
      stream.on('piping', giveCopies).prependListener('data', pausing(stream, receive, isLed));
      // Older versions emit data only after on(). The flow would pass by a loop that starts later.
      stream.on('data', ignore).pause();
      host.defer(() => isPulled() || stream.resume());
    },
  };
}

/** It flows inside the very call that adds a reader, and keeps no count of what it has given. */
function minipass(stream: Stream): Library {
  const pipesOf = (owner: Stream): { dest: Destination }[] =>
    (privateField(owner, 'pipes') ?? owner['pipes']) as never[];
  const earlier = Array.from(pipesOf(stream), ({ dest }) => dest);
  const isShared = (): boolean => pipesOf(stream).length + stream.listenerCount('data') > 1;
  return {
    stream,
    isShared,
    // One without bytes ends before anything reads it.
    hasEnded: () => Boolean(stream['emittedEnd'] && (stream['flowing'] || stream['paused'])),
    isTaken: () => (earlier.length ? earlier.some(mayHaveBytes) : stream['flowing'] === true),
    connect(receive, settle) {
      let base = stream;
      while (!Object.hasOwn(base, 'emittedEnd')) base = Object.getPrototypeOf(base) as Stream;
      const Minipass = base.constructor as new (options: object) => Stream & Destination;
      const [spare, destination] = [new Minipass({}), new Minipass({ objectMode: true })];
      let started = false;
      const onChunk = pausing(stream, receive, () => isShared() || !stream['flowing']);
      destination.on('data', (chunk) => ((started = true), onChunk(chunk)));
      // pipe() would empty the buffer before a second reader comes, so a spare stream lends its pipe.
      spare.pipe(destination, { end: false });
      pipesOf(stream).unshift(...pipesOf(spare));
      if (stream['bufferLength'] === 0) base.resume.call(stream);
      else host.defer(() => started || base.resume.call(stream));
      // A loop starts the flow by listening, which no longer works once there is a destination.
      const startFlow = (): unknown => stream.listenerCount('data') && stream.resume();
      stream.on('newListener', (event) => event === 'data' && queueMicrotask(startFlow));
      // It forgets to end if its decoder has made nothing of the last chunk.
      stream.on('resume', () => queueMicrotask(() => stream.read(0)));
      stream.promise?.().then(settle, () => settle(cutShort()));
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
