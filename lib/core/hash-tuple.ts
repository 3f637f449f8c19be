import type { TupleAlgorithmName } from './algorithms/generated';
import { configure } from './algorithms/spec';
import { isIterable, toOptions } from './checks';
import { invalidArgument, rangeError } from './errors';
import type { HashOptions } from './hash';
import { backend } from './host';
import {
  checkInputEncoding,
  detachedBuffer,
  type Input,
  type InputEncoding,
  isBinary,
  sizeOf,
  toBytes,
  toView,
  type View,
} from './input';
import {
  type AnyDigest,
  checkEncoding,
  collect,
  type Encoded,
  type Encoding,
  type NumberEncoding,
} from './output';

/** Any string is allowed, as for every other function, since a name has many spellings. */
type TupleName = TupleAlgorithmName | (string & NonNullable<unknown>);

/** The options of `hashTuple`. */
export type TupleOptions<
  Name extends string = string,
  E extends Encoding | NumberEncoding = Encoding,
> = Omit<HashOptions<Name, E>, 'concurrency' | 'totalLength'>;

const CALL_OPTIONS = ['encoding', 'inputEncoding'];
const MAX_ITEMS = 2 ** 24;

/** Also returns the size that the items had together when they were read. */
function readItems(
  items: Iterable<unknown>,
  inputEncoding: InputEncoding | undefined,
): { views: View[]; total: number } {
  // A generator may fill one buffer again and again, so what it yields is copied.
  const mayReuse = !Array.isArray(items);
  const views: View[] = [];
  let total = 0;
  for (const item of items) {
    if (views.length === MAX_ITEMS)
      throw rangeError('ERR_MEOWH_LIMIT_EXCEEDED', `A tuple has at most ${MAX_ITEMS} items`);
    const view = toView(item, inputEncoding, `items[${views.length}]`);
    views.push(mayReuse && typeof item !== 'string' ? new Uint8Array(toBytes(view)) : view);
    total += sizeOf(view);
  }
  return { views, total };
}

/**
 * Returns the TupleHash of a list of items. The borders between items count, so `['a', 'bc']` and
 * `['ab', 'c']` have different digests.
 *
 * @example hashTuple('tuplehash128', [user, path], { customization: 'cache key' })
 */
export function hashTuple<Name extends TupleName, E extends Encoding | NumberEncoding = 'hex'>(
  algorithm: Name,
  items: Iterable<Input>,
  options?: TupleOptions<Name, E>,
): Encoded<E>;
export function hashTuple<Name extends TupleName, E extends Encoding | NumberEncoding>(
  algorithm: Name,
  items: Iterable<Input>,
  encoding: E,
): Encoded<E>;
export function hashTuple(name: unknown, items: unknown, options?: unknown): AnyDigest {
  if (!isIterable(items) || isBinary(items))
    throw invalidArgument('items', items, 'an array or another iterable of inputs');
  const given = toOptions(options);
  const { encoding: wanted } = given;
  // The iterable runs first, so that it cannot shrink an option's bytes after they were looked at.
  const { views, total } = readItems(items, checkInputEncoding(given['inputEncoding']));
  const { algorithm, size, spec } = configure(name, given, CALL_OPTIONS);
  const encoding = checkEncoding(wanted, 'hex', algorithm.name, size);
  // A getter may have shrunk an item that was read before it ran.
  if (views.reduce((sum, view) => sum + sizeOf(view), 0) !== total) throw detachedBuffer('An item');
  return collect(size, encoding, (target) => backend.hashTuple(views, target, ...spec));
}
