// A map from names to small numbers that lives outside the JavaScript heap. A Map would hold on to
// the whole piece of the list that each name was cut from, and ends at 2^24 names.

/** A record is the value, the name's length and its hash, four bytes each, and then the name. */
const HEADER_SIZE = 12;
const FNV_PRIME = 0x01000193;

export class NameTable {
  /** No list can be made in advance whose names all collide. */
  readonly #seed = Math.floor(Math.random() * 2 ** 31);
  #records = Buffer.alloc(4096);
  #end = HEADER_SIZE;
  /** The offsets of records. Zero marks a free slot. */
  #slots = new Uint32Array(256);
  #count = 0;

  /** `name` is byte text. */
  get(name: string): number | undefined {
    const offset = this.#slots[this.#slotOf(name, this.#hash(name))];
    return offset ? this.#records.readInt32LE(offset) : undefined;
  }

  set(name: string, value: number): void {
    const hash = this.#hash(name);
    const slot = this.#slotOf(name, hash);
    const offset = (this.#slots[slot] ||= this.#append(name, hash));
    this.#records.writeInt32LE(value, offset);
    if (2 * this.#count > this.#slots.length) this.#grow();
  }

  /** In the order in which the names came. */
  *entries(): Generator<[name: string, value: number]> {
    for (const offset of this.#offsets())
      yield [this.#nameAt(offset), this.#records.readInt32LE(offset)];
  }

  *#offsets(): Generator<number> {
    for (
      let offset = HEADER_SIZE;
      offset < this.#end;
      offset += HEADER_SIZE + this.#records.readUInt32LE(offset + 4)
    )
      yield offset;
  }

  #hash(name: string): number {
    let hash = this.#seed;
    for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), FNV_PRIME);
    return hash ^ (hash >>> 15);
  }

  #nameAt(offset: number): string {
    const start = offset + HEADER_SIZE;
    return this.#records.toString('latin1', start, start + this.#records.readUInt32LE(offset + 4));
  }

  /** The slot of this name, or else the free one where it belongs. */
  #slotOf(name: string | undefined, hash: number): number {
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const offset = this.#slots[slot];
      if (
        !offset ||
        (this.#records.readInt32LE(offset + 8) === hash && this.#nameAt(offset) === name)
      )
        return slot;
    }
  }

  #append(name: string, hash: number): number {
    const offset = this.#end;
    this.#end += HEADER_SIZE + name.length;
    if (this.#end > this.#records.length)
      this.#records = Buffer.concat([this.#records], 2 * this.#end);
    this.#records.writeUInt32LE(name.length, offset + 4);
    this.#records.writeInt32LE(hash, offset + 8);
    this.#records.write(name, offset + HEADER_SIZE, 'latin1');
    this.#count++;
    return offset;
  }

  #grow(): void {
    this.#slots = new Uint32Array(2 * this.#slots.length);
    for (const offset of this.#offsets())
      this.#slots[this.#slotOf(undefined, this.#records.readInt32LE(offset + 8))] = offset;
  }
}
