// Keeps names and other people's text from commanding a terminal.

/** Control characters, and those that reorder text. */
const UNSAFE = /[^ -~\xa0-\uffff]|[\u202a-\u202e\u2066-\u2069]/g;

function escapeCode(character: string): string {
  const code = character.charCodeAt(0).toString(16);
  return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u${code}`;
}

/** Text that cannot command a terminal. Of bytes that are not UTF-8, only ASCII shows as it is. */
export function printable(text: string | Buffer): string {
  const readable =
    typeof text === 'string' ? text : text.toString('latin1').replace(/[\x80-\xff]/g, escapeCode);
  return readable.replace(UNSAFE, escapeCode);
}

/** JSON leaves some of the unsafe characters raw. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(UNSAFE, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
