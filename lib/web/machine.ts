// One instance of the WebAssembly module, and the way to call the functions of native/calls in it.
import { error, type ErrorCode, rangeError, typeError } from '../core/errors';
import { roomFor, writeValues } from './arguments';
import { Owners } from './owners';
import { Field, Heap, Kind, SLOT_SIZE } from './slots';

/** native/wasm/exports.cpp defines these. An address above 2 GiB arrives as a negative number. */
interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  functionAt(index: number): number;
  call(entry: number, slots: number, count: number): number;
  allocate(size: number): number;
  release(address: number): void;
}

/** The positions of the arguments that need more than to be copied in and wiped. */
export interface Roles {
  /** It is not wiped, since that would cost more than some hashes. */
  message?: number;
  /** It is copied back. */
  output?: number;
}

export type RawFunction = (...values: unknown[]) => unknown;

/** A longer message goes in pieces of this size, which stay in the CPU's cache. */
export const PIECE_SIZE = 128 * 1024;
/** The arguments of most calls fit in this much memory, which is kept for them. */
const WORKSPACE_SIZE = PIECE_SIZE + 4096;
const MAX_ALLOCATION = 2 ** 31;
/** In the order of ErrorKind in native/core/error.h. */
const ERROR_MAKERS = [error, typeError, rangeError];

export class Machine {
  readonly #heap: Heap;
  readonly #workspace: number;

  private constructor(
    private readonly exports: Exports,
    private readonly owners: Owners,
  ) {
    exports._initialize();
    this.#heap = new Heap(exports.memory);
    this.#workspace = this.#allocate(WORKSPACE_SIZE);
  }

  static async start(module: WebAssembly.Module): Promise<Machine> {
    const owners = new Owners();
    const instance = await WebAssembly.instantiate(module, { owners: owners.imports });
    return new Machine(instance.exports as unknown as Exports, owners);
  }

  /** Returns the module's functions by name. */
  functions(roles: Partial<Record<string, Roles>>): Record<string, RawFunction> {
    const found: Record<string, RawFunction> = {};
    for (let i = 0, entry: number; (entry = this.exports.functionAt(i)) !== 0; i++) {
      const [name, address] = [this.#heap.text(this.#heap.word(entry)), entry];
      const { message = -1, output = -1 } = roles[name] ?? {};
      found[name] = (...values) => this.#call(address, values, message, output);
    }
    return found;
  }

  #allocate(size: number): number {
    const address = size < MAX_ALLOCATION ? this.exports.allocate(size) >>> 0 : 0;
    this.#heap.refresh();
    if (address !== 0) return address;
    throw rangeError('ERR_MEOWH_OUT_OF_MEMORY', `WebAssembly has no room for ${size} more bytes`);
  }

  #call(entry: number, values: unknown[], message: number, output: number): unknown {
    const heap = this.#heap;
    if (values[output] instanceof ArrayBuffer) values[output] = new Uint8Array(values[output]);
    const room = roomFor(values);
    const start = room <= WORKSPACE_SIZE ? this.#workspace : this.#allocate(room);
    let end = start + room;
    try {
      end = writeValues(heap, values, start, end);
      this.owners.current = values[0];
      const result = this.exports.call(entry, start, values.length) >>> 0;
      heap.refresh();
      const value = result === 0 ? undefined : this.#read(result);
      const target = values[output];
      if (typeof target === 'object')
        (target as Uint8Array).set(this.#bytesOf(start + SLOT_SIZE * output));
      return value;
    } finally {
      this.owners.current = undefined;
      heap.refresh();
      this.#wipe(start, end, room > 1024 && message >= 0 ? start + SLOT_SIZE * message : 0);
      if (start !== this.#workspace) this.exports.release(start);
    }
  }

  #bytesOf(slot: number): Uint8Array {
    const at = this.#heap.word(slot + Field.First);
    return this.#heap.bytes.subarray(at, at + this.#heap.word(slot + Field.Size));
  }

  /** The arguments may hold a key. Only the bytes of the slot `spared`, if any, are left. */
  #wipe(start: number, end: number, spared: number): void {
    const { bytes } = this.#heap;
    if (spared !== 0 && (this.#heap.word(spared) as Kind) === Kind.Bytes) {
      const { byteOffset, length } = this.#bytesOf(spared);
      bytes.fill(0, byteOffset + length, end);
      end = byteOffset;
    }
    bytes.fill(0, start, end);
  }

  #read(slot: number): unknown {
    const heap = this.#heap;
    const kind = heap.word(slot + Field.Kind) as Kind;
    if (kind === Kind.Number) return heap.number(slot);
    if (kind === Kind.Flag) return heap.number(slot) !== 0;
    const [size, at] = [heap.word(slot + Field.Size), heap.word(slot + Field.First)];
    if (kind === Kind.Error) {
      const make = ERROR_MAKERS[size] ?? error;
      throw make(heap.text(at) as ErrorCode, heap.text(heap.word(slot + Field.Second)));
    }
    const text = heap.text(at, size);
    heap.bytes.fill(0, at, at + size);
    return text;
  }
}
