/** A name without its punctuation. */
export type Squash<Text extends string> = Text extends `${infer A}_${infer B}`
  ? Squash<`${A}${B}`>
  : Text extends `${infer A}-${infer B}`
    ? Squash<`${A}${B}`>
    : Text extends `${infer A}/${infer B}`
      ? Squash<`${A}${B}`>
      : Text;

/** A name in lower case, without its punctuation and spaces. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_/ ]/g, '');
}
