// A back end without threads still has lanes. A Blob can be read at several places at once, so
// each lane takes a part of its own, and only a chunk of each is in memory.
import { callBackend } from '../backend';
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

export function suitsLanes(blob: Blob, engines: Engines, partSize: number): boolean {
  const hasLargeParts = partSize > MAX_SMALL_PART && blob.size > partSize;
  return backend.updateInLanes !== undefined && hasLargeParts && engines.lanes > 1;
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
  let [opened, hasEnded] = [0, false];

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
    const size = Math.min(Math.floor(STEP_SIZE / width), ...all.map(({ bytes }) => bytes.length));
    const pieces = all.map(({ bytes }) => bytes.subarray(0, size));
    for (const lane of all) lane.bytes = lane.bytes.subarray(size);
    for (const i of prototypes.engines.keys()) {
      const handles = all.map(({ engines }) => engines.handles[i] as number);
      callBackend(() => backend.updateInLanes?.(handles, pieces));
    }
    digests.size += size * all.length;
    return pieces;
  }

  async function run(): Promise<void> {
    while (!hasEnded) {
      while (lanes.size < width && opened * partSize < blob.size) open();
      if (lanes.size === 0) return;
      const empty = [...lanes].filter(({ bytes }) => bytes.length === 0);
      const waits =
        empty.length === 0
          ? step([...lanes]).flatMap((piece) => pace(piece) ?? [])
          : empty.map(refill);
      if (waits.length !== 0) await Promise.all(waits);
    }
  }

  try {
    await Promise.race([stopped, run()]);
  } finally {
    hasEnded = true;
    for (const { chunks, engines } of lanes) {
      quietly(() => chunks.return?.());
      engines.release();
    }
  }
}
