import { scheduler } from 'node:timers/promises';

/** Resolves when setImmediate would call back. A test that fakes the timers leaves this one alone. */
export function nextTurn(): Promise<void> {
  return scheduler.yield();
}
