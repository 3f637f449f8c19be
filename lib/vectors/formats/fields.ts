// Lines of the form "Name = value", which several formats are made of.
import type { Line } from '../../text/lines';
import { checkCaseSize, MAX_FIELDS } from '../limits';
import { invalidVector } from './format';

export interface Field {
  /** As the file spells it. */
  name: string;
  /** The name in lower case. */
  key: string;
  value: string;
  line: number;
  /** The length of the line, all of which stays in memory with the field. */
  size: number;
}

const FIELD = /^([A-Za-z][\w.-]{0,63}(?: \w{1,32})?)\s*=([^]*)$/;

export function parseField({ number: line, text }: Line, pattern = FIELD): Field | undefined {
  const [, name, value = ''] = pattern.exec(text.trim()) ?? [];
  return name === undefined
    ? undefined
    : { name, key: name.toLowerCase(), value: value.trim(), line, size: text.length };
}

/** The fields of one case. A reader takes those that it knows, and must then account for the rest. */
export class Fields {
  readonly #fields = new Map<string, Field>();
  #repeated: string | undefined;

  /** The line of the first field. */
  get line(): number | undefined {
    return this.#fields.values().next().value?.line;
  }

  add(field: Field): void {
    if (this.#fields.has(field.key)) this.#repeated ??= field.name;
    if (this.#fields.size < MAX_FIELDS) this.#fields.set(field.key, field);
    checkCaseSize(this, field.line);
  }

  [Symbol.iterator](): Iterator<Field> {
    return this.#fields.values();
  }

  has(key: string): boolean {
    return this.#fields.has(key);
  }

  take(key: string): string | undefined {
    const value = this.#fields.get(key)?.value;
    this.#fields.delete(key);
    return value;
  }

  /** The fields that were not taken. It fails if one of a field's two values would be lost. */
  rest(): [name: string, value: string][] {
    if (this.#repeated) throw invalidVector(`${this.#repeated} is given twice`);
    return Array.from(this.#fields.values(), ({ name, value }) => [name, value]);
  }
}
