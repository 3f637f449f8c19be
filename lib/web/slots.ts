// A slot carries one argument or result. native/wasm/host.h has the same kinds and layout.
import { decoder } from './text';

export const SLOT_SIZE = 16;

/** The offsets of a slot's fields. A number or a bigint takes up both FIRST and SECOND. */
export const enum Field {
  Kind = 0,
  Size = 4,
  First = 8,
  Second = 12,
}

export const enum Kind {
  Other,
  Number,
  Bigint,
  Bytes,
  Text,
  Array,
  Object,
  Flag,
  Error,
}

/** Views of the module's memory. Growing it detaches them, so call `refresh` after the module ran. */
export class Heap {
  bytes = new Uint8Array(0);
  #fields = new DataView(this.bytes.buffer);

  constructor(private readonly memory: WebAssembly.Memory) {
    this.refresh();
  }

  refresh(): void {
    if (this.bytes.length !== 0) return;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.#fields = new DataView(this.memory.buffer);
  }

  word(at: number): number {
    return this.#fields.getUint32(at, true);
  }

  number(slot: number): number {
    return this.#fields.getFloat64(slot + Field.First, true);
  }

  /** Reads `size` bytes of UTF-8, or else up to a NUL. */
  text(at: number, size = this.bytes.indexOf(0, at) - at): string {
    return decoder().decode(this.bytes.subarray(at, at + size));
  }

  setSpan(slot: number, kind: Kind, size = 0, at = 0, units = 0): void {
    this.#fields.setUint32(slot + Field.Kind, kind, true);
    this.#fields.setUint32(slot + Field.Size, size, true);
    this.#fields.setUint32(slot + Field.First, at, true);
    this.#fields.setUint32(slot + Field.Second, units, true);
  }

  setNumber(slot: number, value: number): void {
    this.#fields.setUint32(slot + Field.Kind, Kind.Number, true);
    this.#fields.setFloat64(slot + Field.First, value, true);
  }

  setBigint(slot: number, value: bigint): void {
    const fits = value === BigInt.asUintN(64, value);
    this.#fields.setUint32(slot + Field.Kind, fits ? Kind.Bigint : Kind.Other, true);
    this.#fields.setBigUint64(slot + Field.First, value, true);
  }
}
