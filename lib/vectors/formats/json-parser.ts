// Parses JSON a line at a time. JSON.parse keeps no positions, and cannot be stopped at a limit.
import type { RawOptions } from '../../core/checks';
import { fromByteText } from '../../text/byte-text';
import type { Line } from '../../text/lines';
import { checkValueCount, MAX_JSON_DEPTH, overLimit } from '../limits';
import { invalidVector } from './format';

const REPORTED_KEYS = [
  'digest',
  'out',
  'hash',
  'keyed_hash',
  'derive_key',
  'md',
  'mac',
  'testPassed',
  'tcId',
] as const;
/** An object keeps the lines of these keys, and its own first line, under symbols. */
const KEY_LINES = new Map<string, symbol>(REPORTED_KEYS.map((key) => [key, Symbol(key)]));
const FIRST_LINE = Symbol('first line');

/** A mark, the start of a string, or a run that must be a number or a keyword. */
const TOKEN = /[[\]{}:,"]|[^ \t\r[\]{}:,"]+/g;

type Parsed = Record<string | symbol, unknown>;

interface Open {
  container: Parsed | unknown[];
  key: string;
  /** What comes next. Only a container that is still empty may close in place of a member. */
  wants: 'member or end' | 'member' | 'colon' | 'value' | 'comma or end';
}

export function isRecord(value: unknown): value is RawOptions {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The line of the first of these keys that the value has, or else the one where it starts. */
export function lineOf(value: unknown, ...keys: string[]): number {
  if (!isRecord(value)) return 1;
  const key = keys.find((name) => KEY_LINES.has(name) && name in value);
  return ((value as Parsed)[KEY_LINES.get(key ?? '') ?? FIRST_LINE] as number | undefined) ?? 1;
}

/** Returns the place after the quote that ends a string, or 0 if there is none. */
function endOfString(text: string, start: number): number {
  for (let quote = start; (quote = text.indexOf('"', quote + 1)) >= 0;) {
    let before = quote - 1;
    while (text[before] === '\\') before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
  return 0;
}

export class JsonParser {
  readonly #open: Open[] = [];
  #line = 0;
  #values = 0;

  /** A caller that keeps every document gives `totalLimit`, which bounds their values together. */
  constructor(private readonly totalLimit?: number) {}

  get isInsideDocument(): boolean {
    return this.#open.length !== 0;
  }

  /** Yields each document that ends in this line. */
  *parse({ number, text }: Line): Generator {
    this.#line = number;
    for (let at = 0; ;) {
      TOKEN.lastIndex = at;
      const match = TOKEN.exec(text);
      if (!match) return;
      at = match[0] === '"' ? endOfString(text, match.index) : TOKEN.lastIndex;
      if (at === 0) throw this.#malformed();
      const document = this.#take(text.slice(match.index, at));
      if (document === undefined) continue;
      if (this.totalLimit === undefined) this.#values = 0;
      yield document;
    }
  }

  end(): void {
    if (this.isInsideDocument) throw this.#malformed();
  }

  #malformed(): Error {
    return invalidVector(`the JSON is malformed or cut short at line ${this.#line}`);
  }

  /** Returns the document that the token completes, if any. */
  #take(token: string): unknown {
    const open = this.#open.at(-1);
    if (!open || open.wants === 'value') return this.#startValue(token);
    const isArray = Array.isArray(open.container);
    if (token === (isArray ? ']' : '}') && open.wants.endsWith('end')) {
      this.#open.pop();
      // A copy of an array has none of the spare room that growing it has left.
      return this.#complete(
        Array.isArray(open.container) ? open.container.slice() : open.container,
      );
    }
    if (open.wants === 'comma or end' && token === ',') open.wants = 'member';
    else if (open.wants === 'colon' && token === ':') open.wants = 'value';
    else if (!open.wants.startsWith('member')) throw this.#malformed();
    else if (isArray) return this.#startValue(token);
    else if (token.startsWith('"'))
      [open.key, open.wants] = [this.#scalar(token) as string, 'colon'];
    else throw this.#malformed();
    return undefined;
  }

  #scalar(token: string): unknown {
    try {
      return JSON.parse(fromByteText(token).toString());
    } catch {
      throw this.#malformed();
    }
  }

  #startValue(token: string): unknown {
    checkValueCount(++this.#values, this.#line, this.totalLimit);
    if (token !== '[' && token !== '{') return this.#complete(this.#scalar(token));
    if (this.#open.length === MAX_JSON_DEPTH)
      throw overLimit(`line ${this.#line} nests deeper than the limit of ${MAX_JSON_DEPTH} levels`);
    const container = token === '[' ? [] : { [FIRST_LINE]: this.#line };
    this.#open.push({ container, key: '', wants: 'member or end' });
    return undefined;
  }

  #complete(value: unknown): unknown {
    const parent = this.#open.at(-1);
    if (!parent) return value;
    parent.wants = 'comma or end';
    if (Array.isArray(parent.container)) parent.container.push(value);
    else this.#setField(parent.container, parent.key, value);
    return undefined;
  }

  #setField(container: Parsed, key: string, value: unknown): void {
    const lineKey = KEY_LINES.get(key);
    // The second value could hide a wrong answer.
    if (lineKey && key in container)
      throw invalidVector(`${key} is given twice at line ${this.#line}`);
    if (lineKey) container[lineKey] = this.#line;
    // An assignment would change the prototype for "__proto__", and reserve 1,000 slots for "999".
    Object.defineProperty(container, key, {
      value,
      enumerable: true,
      configurable: true,
    });
  }
}
