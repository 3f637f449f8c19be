// Sources that have one reader at a time, so that we may ask them for each chunk.
import { host } from '../host';
import { copyOf, type InputEncoding, toView } from '../input';
import { quietly } from '../promises';
import { inSteps, paced, type Source, type Take } from './flow';
import { readToItsEnd, streamUsed } from './used';

export type Step = { done?: boolean | undefined; value?: unknown };
export type Chunks = { next(): Step | Promise<Step>; return?(): unknown };

/** The part of a web ReadableStream that is needed, so that the DOM's and Node's types both fit. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export function pulled(open: () => Chunks, encoding?: InputEncoding): Source['pour'] {
  async function readAll(chunks: Chunks, take: Take): Promise<void> {
    for (let step; !(step = await chunks.next()).done;)
      await inSteps(toView(step.value, encoding, 'A chunk'), take);
  }
  return async (take, stopped) => {
    const chunks = open();
    const read = readAll(chunks, paced(take));
    await Promise.race([read, stopped ?? read]).catch((thrown: unknown) => {
      // This does not wait, because a pending read may never finish.
      quietly(() => chunks.return?.());
      throw thrown;
    });
  };
}

export function readWebStream(stream: WebStream & { locked?: unknown }, isOurs = false): Chunks {
  if (stream.locked === true)
    throw streamUsed('is locked: something else is reading it, or has read it');
  let mayBeUsedUp = host.wasRead(stream);
  const reader = stream.getReader();
  async function next(): Promise<Step> {
    const step = await reader.read();
    if (step.done) reader.releaseLock();
    if (step.done && mayBeUsedUp) throw readToItsEnd();
    mayBeUsedUp = false;
    // The writer of a TransformStream may refill its chunk while we are between two steps.
    const size = (step.value as Uint8Array | undefined)?.byteLength ?? 0;
    return size > host.stepSize && !isOurs ? { value: copyOf(step.value) } : step;
  }
  return { next, return: () => reader.cancel() };
}
