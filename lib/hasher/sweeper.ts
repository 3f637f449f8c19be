// The addon frees abandoned hashers as it makes new ones. This does the same after each garbage
// collection, so that an abandoned key is wiped even if no hasher is ever made again.
import { setImmediate } from 'node:timers';
import { addon } from '../addon';

/** About a quarter of a millisecond's work. */
const SLOTS_PER_STEP = 2048;

let watching = false;
const collections = new FinalizationRegistry<undefined>(() => sweep(0));

function sweep(swept: number): void {
  const slots = addon.sweepHashers(SLOTS_PER_STEP);
  if (swept + SLOTS_PER_STEP < slots) {
    setImmediate(sweep, swept + SLOTS_PER_STEP);
    return;
  }
  watching = false;
  if (slots !== 0) sweepAfterNextCollection();
}

export function sweepAfterNextCollection(): void {
  if (watching) return;
  watching = true;
  collections.register({}, undefined);
}
