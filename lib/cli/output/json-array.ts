import { toByteText } from '../../text/byte-text';
import { describeError } from './failures';
import { print } from './print';
import { printableJson } from './terminal';

/** One array, printed as it grows. */
export class JsonArray {
  #separator = '[';

  add(item: object): void {
    print(toByteText(`${this.#separator}\n  ${printableJson(item)}`));
    this.#separator = ',';
  }

  end(): void {
    print(this.#separator === '[' ? '[]\n' : '\n]\n');
  }
}

/** JSON cannot hold a name that is not UTF-8, so such a one also comes in base64. */
export function nameFields(key: string, name: string | Buffer): object {
  if (typeof name === 'string') return { [key]: name };
  return { [key]: name.toString(), [`${key}Base64`]: name.toString('base64') };
}

export function errorFields(thrown: unknown): object {
  return {
    error: { code: (thrown as NodeJS.ErrnoException).code, message: describeError(thrown) },
  };
}
