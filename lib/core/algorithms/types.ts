// These types work out an algorithm's options from any spelling of its name.
import type {
  AlgorithmName,
  AnyName,
  BySquashedName,
  OptionName,
  OptionNamesByAlgorithm,
  OptionValues,
} from './generated';
import type { Squash } from './squash';

export type { AlgorithmName, AnyName, OptionName, OptionNamesByAlgorithm };

type WithSize<Text> = {
  [Stem in keyof BySquashedName]: Text extends `${Stem}${bigint}`
    ? Text extends `blake${224 | 256 | 384 | 512}`
      ? 'blake'
      : Stem extends 'blake'
        ? never
        : BySquashedName[Stem]
    : never;
}[keyof BySquashedName];

type Lookup<Text> = Text extends keyof BySquashedName
  ? BySquashedName[Text]
  : Text extends `hmac${string}`
    ? 'hmac'
    : [WithSize<Text>] extends [never]
      ? AlgorithmName
      : WithSize<Text>;

/** The algorithm that a spelling means. If the compiler cannot tell, this is every algorithm. */
export type AlgorithmOf<Name extends string> = Extract<
  string extends Name ? AlgorithmName : Lookup<Squash<Lowercase<Name>>>,
  AlgorithmName
>;

export type OptionNamesOf<Name extends string> = OptionNamesByAlgorithm[AlgorithmOf<Name>];

/** The options of an algorithm. Those that it lacks are left out, so no editor offers them. */
export type AlgorithmOptions<Name extends string = string> = {
  // With `kernel` the type is never empty, so the compiler refuses a variable of foreign options.
  [
    Option in OptionName | 'kernel' as Option extends OptionNamesOf<Name> | 'kernel'
      ? Option
      : never
  ]?: (OptionValues<AlgorithmOf<Name>> & Record<'kernel', string>)[Option] | undefined;
} & {
  /** Runs this kernel instead of the best one. `algorithms()` lists them. */
  kernel?: string | undefined;
};
