// A back end without threads still has lanes. A Blob can be read at several places at once, so
// each lane takes a part of its own, and only a chunk of each is in memory.
import { callBackend } from '../backend';
import { privateField } from '../checks';
import { backend, host } from '../host';
import { toBytes } from '../input';
import type { Engines } from '../jobs/engines';
import { quietly } from '../promises';
import { readBlob } from '../streams/blob';
import { paced } from '../streams/flow';
import type { Chunks } from '../streams/pulled';
import { MAX_SMALL_PART } from './in-order';
import type { PartDigests } from './part-digests';

interface Lane {
  index: number;
  engines: Engines;
  chunks: Chunks;
  /** What is left of the last chunk. */
  bytes: Uint8Array;
}

/** The pieces of one step fit the memory that WebAssembly keeps for a call. */
const STEP_SIZE = 128 * 1024;

/** The field marks fs.openAsBlob, whose slices would end at its false size. */
export function suitsLanes(value: unknown, engines: Engines, partSize: number): value is Blob {
  const isBlob = / (Blob|File)]$/.test(Object.prototype.toString.call(value));
  if (!backend.updateInLanes || !isBlob || privateField(value as Blob, 'kNotCloneable'))
    return false;
  return partSize > MAX_SMALL_PART && (value as Blob).size > partSize && engines.lanes > 1;
}

export async function hashInLanes(
  blob: Blob,
  prototypes: Engines,
  digests: PartDigests,
  stopped: Promise<never>,
): Promise<void> {
  const { partSize } = digests;
  const [width, lanes] = [prototypes.lanes, new Set<Lane>()];
  const pace = paced(() => undefined);
  let opened = 0;

  function open(): void {
    const part = blob.slice(opened * partSize, (opened + 1) * partSize);
    const lane = {
      index: opened++,
      engines: prototypes.copy(),
      chunks: readBlob(part),
      bytes: host.allocate(0),
    };
    lanes.add(lane);
    lane.engines.expectLength(part.size);
  }

  async function refill(lane: Lane): Promise<void> {
    const { done, value } = await lane.chunks.next();
    if (!done) return void (lane.bytes = toBytes(value));
    digests.set(
      lane.index,
      lane.engines.engines.map((engine) => engine.finish()),
    );
    lanes.delete(lane);
    lane.engines.release();
  }

  function step(all: Lane[]): Uint8Array[] {
    const size = Math.min(STEP_SIZE / width, ...all.map(({ bytes }) => bytes.length));
    const pieces = all.map(({ bytes }) => bytes.subarray(0, size));
    for (const lane of all) lane.bytes = lane.bytes.subarray(size);
    for (const i of prototypes.engines.keys()) {
      const handles = all.map(({ engines }) => engines.handles[i] as number);
      callBackend(() => backend.updateInLanes?.(handles, pieces));
    }
    digests.size += size * all.length;
    return pieces;
  }

  try {
    for (;;) {
      while (lanes.size < width && opened * partSize < blob.size) open();
      if (lanes.size === 0) return;
      const empty = [...lanes].filter(({ bytes }) => bytes.length === 0);
      const waits =
        empty.length === 0
          ? step([...lanes]).flatMap((piece) => pace(piece) ?? [])
          : empty.map(refill);
      if (waits.length !== 0) await Promise.race([stopped, Promise.all(waits)]);
    }
  } finally {
    for (const { chunks, engines } of lanes) {
      quietly(() => chunks.return?.());
      engines.release();
    }
  }
}
