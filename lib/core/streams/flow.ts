// How bytes get from any source to whoever takes them.
import { host } from '../host';
import { detachedBuffer, type View } from '../input';

/** Hashes or copies the bytes before it returns. A promise asks the sender to wait. */
export type Take = (bytes: View) => Promise<unknown> | undefined;

export interface Source {
  /** The number of bytes that the source says it has. */
  size?: number | undefined;
  /** The bytes themselves, if they are all in memory. */
  bytes?: View;
  /** Gives every byte to `take`. A failure closes the source, as does a rejection of `stopped`. */
  pour: (take: Take, stopped?: Promise<never>) => Promise<unknown>;
}

/** What a chunk counts for at the least, so that tiny and empty ones also end a turn. */
const MIN_CHUNK_COST = 1024;

/** Also asks the sender to wait whenever the event loop is due for a turn. */
export function paced(take: Take): Take {
  let [cost, turnStart] = [0, Date.now()];
  return (bytes) => {
    const wait = take(bytes);
    if ((cost += Math.max(bytes.byteLength, MIN_CHUNK_COST)) < host.stepSize) return wait;
    cost = 0;
    if (Math.abs(Date.now() - turnStart) < host.turnMs) return wait;
    const turn = new Promise<void>((resolve) => host.defer(resolve));
    return Promise.all([wait, turn]).then(() => (turnStart = Date.now()));
  };
}

/** For bytes that their owner leaves alone while we wait. */
export function inSteps(bytes: View, take: Take): ReturnType<Take> {
  const { buffer, byteOffset, byteLength } = bytes;
  async function stepByStep(): Promise<void> {
    for (let at = 0; at < byteLength; at += host.stepSize) {
      // A transfer or a resize can come only between steps, where this notices it.
      if (byteOffset + byteLength > buffer.byteLength) throw detachedBuffer('The input');
      await take(new Uint8Array(buffer, byteOffset + at, Math.min(host.stepSize, byteLength - at)));
    }
  }
  return byteLength <= host.stepSize ? take(bytes) : stepByStep();
}
