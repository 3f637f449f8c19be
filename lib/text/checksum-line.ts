// One line of a checksum list, as GNU coreutils writes it. A folder's digest is made of these too.

/** The options of `formatChecksumLine`. */
export interface LineStyle {
  /** The algorithm to name in a BSD-style line, as `--tag` does. */
  tag?: string | undefined;
  /** Marks the name with `*`, as `-b` does. */
  binary?: boolean | undefined;
  /** Ends the line with NUL and escapes nothing, as `-z` does. */
  zero?: boolean | undefined;
}

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

export function escapeName(name: string): string {
  // Few names need it, and a replacement costs several times as much as a test.
  if (!/[\\\n\r]/.test(name)) return name;
  return name.replace(/[\\\n\r]/g, (character) => ESCAPES[character] ?? character);
}

/** Byte text in and out. `style.tag` is the tag itself here. */
export function writeLine(name: string, digest: string, { tag, binary, zero }: LineStyle): string {
  const shown = zero ? name : escapeName(name);
  const line =
    tag === undefined ? `${digest} ${binary ? '*' : ' '}${shown}` : `${tag} (${shown}) = ${digest}`;
  return `${shown === name ? '' : '\\'}${line}${zero ? '\0' : '\n'}`;
}
