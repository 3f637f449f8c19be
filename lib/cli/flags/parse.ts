// From the arguments to a mode, flags and operands, by the rules that the table gives each flag.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { listOf } from '../../core/checks';
import { nearestWords } from '../../core/spelling';
import { toByteText } from '../../text/byte-text';
import {
  type Flag,
  FLAG_ROWS,
  type FlagRow,
  FLAGS,
  type Flags,
  type Mode,
  MODES,
  type Parameters,
} from './table';
import { asUsage, UsageError } from './usage-error';

export interface CommandLine {
  mode: Mode;
  flags: Flags;
  /** What the flags set for the algorithm. */
  parameters: Parameters;
  /** In byte text. */
  operands: string[];
}

/** One flag as it was typed. */
interface Use {
  name: Flag;
  text: string;
}

const ALL = Object.keys(FLAGS) as Flag[];
const rowOf = (name: Flag): FlagRow => FLAGS[name];

/** Node replaces bytes that are not UTF-8, but on Linux the originals can be had. */
function rawArguments(): string[] {
  const given = process.argv.slice(2);
  if (process.platform !== 'linux' || !given.some((argument) => argument.includes('\ufffd')))
    return given.map(toByteText);
  const raw = readFileSync('/proc/self/cmdline', 'latin1')
    .split('\0')
    .slice(-given.length - 1, -1);
  return given.map((argument, i) =>
    Buffer.from(raw[i] ?? '', 'latin1').toString() === argument
      ? (raw[i] ?? '')
      : toByteText(argument),
  );
}

function dashed(flags: string[]): string {
  return listOf(
    flags.map((flag) => `--${flag}`),
    'or',
  );
}

/** Finds a long flag from its name, or from a start that no other flag shares. */
function completeFlag(typed: string): string {
  if (Object.hasOwn(FLAGS, typed)) return typed;
  if (typed === 'key')
    throw new UsageError(
      'a key on the command line is visible to other users; use --key-file or --key-env',
    );
  const longer = ALL.filter((flag) => flag.startsWith(typed));
  const releaseOf = (flag: Flag): number => rowOf(flag).release ?? 0;
  const first = Math.min(...longer.map(releaseOf));
  const oldest = longer.filter((flag) => releaseOf(flag) === first);
  // The start of both --exclude and --exclude-from can only be a start of the shorter.
  const shortest = oldest.find((flag) => oldest.every((other) => other.startsWith(flag)));
  if (shortest) return shortest;
  if (longer.length !== 0)
    throw new UsageError(`--${typed} is ambiguous: it may be ${dashed(longer)}`);
  const near = nearestWords(typed.slice(0, 64).toLowerCase(), ALL, String);
  const advice = near.length === 0 ? '' : `; did you mean ${dashed(near)}?`;
  throw new UsageError(`Unknown option '--${typed}'${advice}`);
}

/** No flag's value is mistaken for a flag here, as parseArgs refuses a separate one with a dash. */
function withWholeFlags(given: string[]): string[] {
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  return given.map((argument, i) =>
    i < end
      ? argument.replace(/^--([^=]+)/, (_, typed: string) => `--${completeFlag(typed)}`)
      : argument,
  );
}

function split(): { uses: Use[]; operands: string[] } {
  const args = withWholeFlags(rawArguments());
  const options = Object.fromEntries(
    FLAG_ROWS.map(([name, { short, value }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  try {
    const { positionals, tokens } = parseArgs({
      args,
      options,
      allowPositionals: true,
      tokens: true,
    });
    const uses = tokens.flatMap((token) =>
      token.kind === 'option' ? { name: token.name as Flag, text: token.value ?? '' } : [],
    );
    return { uses, operands: positionals };
  } catch (thrown) {
    const [sentence = ''] = (thrown as Error).message.split(/\.\s/);
    throw new UsageError(sentence);
  }
}

function readFlags(uses: Use[]): Pick<CommandLine, 'flags' | 'parameters'> {
  const texts = new Map<Flag, string[]>();
  for (const { name, text } of uses) {
    const { cancels = [], multiple } = rowOf(name);
    for (const other of cancels) texts.delete(other);
    texts.set(name, multiple ? [...(texts.get(name) ?? []), text] : [text]);
  }
  const given = FLAG_ROWS.filter(([name]) => texts.has(name));
  for (const [name, { conflicts, sets }] of given) {
    const rival = conflicts?.find((other) => texts.has(other));
    if (rival) throw new UsageError(`--${name} does not go with --${rival}`);
    const [twin] = given.find(([other, row]) => other !== name && sets && row.sets === sets) ?? [];
    if (twin) throw new UsageError(`give either --${name} or --${twin}, not both`);
  }
  const flags: Record<string, unknown> = {};
  const parameters: Record<string, unknown> = {};
  for (const [name, { value, multiple, sets }] of given) {
    const values = texts.get(name)?.map((text) => value?.read(text, `--${name}`) ?? true);
    flags[name] = multiple ? values : values?.[0];
    if (sets) parameters[sets] = flags[name];
  }
  return { flags, parameters };
}

function strayFlag(name: Flag, mode: Mode): UsageError {
  const { refusal } = rowOf(name);
  const place =
    mode === 'sum' ? 'when hashing files; it belongs to -c or --vectors' : `with --${mode}`;
  return new UsageError(`--${name} has no meaning ${place}${refusal ? `; ${refusal}` : ''}`);
}

export function parseCommandLine(): CommandLine {
  const { uses, operands } = split();
  const mode = MODES.find((one) => uses.some(({ name }) => name === one)) ?? 'sum';
  if (mode === 'help' || mode === 'version') return { mode, flags: {}, parameters: {}, operands };
  const stray = uses.find(({ name }) => !rowOf(name).modes.includes(mode));
  if (stray) throw strayFlag(stray.name, mode);
  return { mode, ...asUsage(() => readFlags(uses)), operands };
}
