// The registry as the compiler needs it.
import type { NumberOption } from '../../lib/core/algorithms/generated';
import type { RegistryRow } from '../../lib/core/backend';
import { limits, rows } from './registry';
import { describeRange } from './table';

/** A union of more sizes than this says less to a reader than `number` does. */
const MAX_LISTED_SIZES = 8;

const union = (values: (string | number)[]): string =>
  values.map((value) => JSON.stringify(value)).join(' | ') || 'never';
const namesOf = (chosen: RegistryRow[]): string => union(chosen.map(({ name }) => name));

function bitsOf(): string {
  const groups = new Map<string, RegistryRow[]>();
  for (const row of rows) {
    const { choices } = row.sizes;
    if (!row.options.includes('bits') || !choices || choices.length > MAX_LISTED_SIZES) continue;
    groups.set(union(choices), [...(groups.get(union(choices)) ?? []), row]);
  }
  const cases = [...groups].map(([bits, group]) => `Algorithm extends ${namesOf(group)} ? ${bits}`);
  return [...cases, 'number'].join(' : ');
}

function numberValue(option: NumberOption): string {
  const rule = rows.map(({ numbers }) => numbers[option]).find(Boolean);
  return `${rule ? `/** A whole number ${describeRange(rule)}. */` : ''}\n${option}: number;`;
}

export function writeTypes(): string {
  const aliases = rows.flatMap(({ name, aliases }) =>
    aliases.map((alias) => `${alias.replace(/[-_/]/g, '')}: '${name}';`),
  );
  const byteValues = limits.byteOptions
    .filter((option) => option !== 'seed')
    .map((option) => `${option}: Input;`);
  const optionNames = [
    'hash',
    'bits',
    'length',
    ...limits.byteOptions,
    ...limits.numberOptions,
    'rounds',
    'totalLength',
  ];
  return `import type { Input } from '../input-types';
    import type { Squash } from './squash';

    /** Any string is allowed. Listing the known names as well lets an editor suggest them. */
    export type AnyName = AlgorithmName | (string & NonNullable<unknown>);

    /** The most bytes that one call produces. */
    export const MAX_OUTPUT_SIZE = ${limits.maxOutputSize};

    /** The options whose values are bytes, in the back end's order. */
    export const BYTE_OPTIONS = ${JSON.stringify(limits.byteOptions)} as const;
    export type ByteOption = (typeof BYTE_OPTIONS)[number];

    /** The options whose values are whole numbers from a range, in the back end's order. */
    export const NUMBER_OPTIONS = ${JSON.stringify(limits.numberOptions)} as const;
    export type NumberOption = (typeof NUMBER_OPTIONS)[number];

    export const OPTION_NAMES: readonly OptionName[] = ${JSON.stringify(optionNames)};

    /** Reads the OPTION_NAMES in order. A loop over the names would take longer than a short hash. */
    export function optionValues(options: Readonly<Partial<Record<OptionName, unknown>>>): unknown[] {
      return [${optionNames.map((name) => `options.${name}`).join(', ')}];
    }

    export interface OptionNamesByAlgorithm {
      ${rows.map(({ name, options }) => `${name}: ${union(options)};`).join('\n')}
    }

    /** The plain name of an algorithm. Functions also take other spellings, such as 'SHA-256'. */
    export type AlgorithmName = keyof OptionNamesByAlgorithm;
    /** The algorithms of \`hashTuple\`. Other functions give them a tuple of one item. */
    export type TupleAlgorithmName = ${namesOf(rows.filter(({ takesItems }) => takesItems))};
    /** The name of an option that some algorithm has. */
    export type OptionName = OptionNamesByAlgorithm[AlgorithmName];

    export type BySquashedName = { [Name in AlgorithmName as Squash<Name>]: Name } & {
      ${aliases.join('\n')}
    };

    export type BitsOf<Algorithm extends AlgorithmName> = ${bitsOf()};

    export interface OptionValues<Algorithm extends AlgorithmName = AlgorithmName> {
      /** The digest size. */
      bits: BitsOf<Algorithm>;
      /** The bytes of output that an XOF gives as its digest. */
      length: number;
      ${byteValues.join('\n')}
      /** A whole number or bytes, as the algorithm has it. */
      seed: Algorithm extends ${namesOf(rows.filter(({ seedBits }) => seedBits !== 0))} ? bigint | number : Input;
      ${limits.numberOptions.map(numberValue).join('\n')}
      /** The hash inside \`hmac\`. */
      hash: AnyName;
      /** The number of rounds, such as 2 for SipHash-2-4. */
      rounds: ${union([...new Set(rows.flatMap(({ roundChoices }) => roundChoices))])};
      /** The message's length in bytes, for a hasher that needs it first. */
      totalLength: number;
    }`;
}
