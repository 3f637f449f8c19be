// This module copies a call's arguments into the module's memory: first a slot for each, and then
// the bytes that the slots point to.
import { sizeOf, type View } from '../core/input';
import { type Heap, Kind, SLOT_SIZE } from './slots';
import { encoder } from './text';

const MAX_BYTES_PER_UNIT = 3;

const isView = (value: unknown): value is View => ArrayBuffer.isView(value);
const padded = (size: number): number => Math.ceil(size / SLOT_SIZE) * SLOT_SIZE;

/** Returns the most memory that a list of values needs. */
export function roomFor(values: readonly unknown[]): number {
  let room = SLOT_SIZE * values.length;
  for (const value of values) {
    if (typeof value === 'number') continue;
    if (typeof value === 'string') room += padded(MAX_BYTES_PER_UNIT * value.length);
    else if (isView(value)) room += padded(sizeOf(value));
    else if (Array.isArray(value)) room += roomFor(value);
  }
  return room;
}

/** Writes the values from `start` on, and never past `limit`. Returns where they end. */
export function writeValues(
  heap: Heap,
  values: readonly unknown[],
  start: number,
  limit: number,
): number {
  let end = start + SLOT_SIZE * values.length;
  for (let i = 0; i < values.length; i++) {
    const [value, slot] = [values[i], start + SLOT_SIZE * i];
    if (typeof value === 'number') {
      heap.setNumber(slot, value);
    } else if (typeof value === 'bigint') {
      heap.setBigint(slot, value);
    } else if (typeof value === 'string') {
      const { written } = encoder().encodeInto(value, heap.bytes.subarray(end, limit));
      heap.setSpan(slot, Kind.Text, written, end, value.length);
      end += padded(written);
    } else if (isView(value)) {
      // If another thread has grown a shared buffer since roomFor(), this throws.
      const size = sizeOf(value);
      heap.bytes.subarray(end, limit).set(value as Uint8Array);
      heap.setSpan(slot, Kind.Bytes, size, end);
      end += padded(size);
    } else if (Array.isArray(value)) {
      heap.setSpan(slot, Kind.Array, value.length, end);
      end = writeValues(heap, value, end, limit);
    } else {
      heap.setSpan(slot, typeof value === 'object' && value !== null ? Kind.Object : Kind.Other);
    }
  }
  return end;
}
