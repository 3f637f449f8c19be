// meowsum --completions
import { FLAG_ROWS, type FlagRow, type Flags } from './table';
import type { Value } from './values';

/** How a shell is told to offer each kind of completion. */
interface Actions {
  words(words: string): string;
  files: string;
  folders: string;
  nothing: string;
}

function actionFor({ completion }: Value, actions: Actions): string {
  return typeof completion === 'function'
    ? actions.words(completion().join(' '))
    : actions[completion ?? 'nothing'];
}

function spellingsOf(name: string, { short }: FlagRow): string[] {
  return short ? [`-${short}`, `--${name}`] : [`--${name}`];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bash(): string[] {
  const actions: Actions = {
    words: (words) => `COMPREPLY=($(compgen -W '${words}' -- "$word"))`,
    files: ':',
    folders: 'compopt +o default -o dirnames',
    nothing: 'compopt +o default',
  };
  const cases = FLAG_ROWS.flatMap(([name, row]) =>
    row.value
      ? `    ${spellingsOf(name, row).join('|')}) ${actionFor(row.value, actions)}; return ;;`
      : [],
  );
  return [
    '_meowsum() {',
    '  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}',
    '  [[ $word == = ]] && word=',
    '  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}',
    '  COMPREPLY=()',
    '  case $previous in',
    ...cases,
    '  esac',
    '  if [[ $word == -* ]]; then',
    `    ${actions.words(FLAG_ROWS.map(([name]) => `--${name}`).join(' '))}`,
    '  fi',
    '}',
    'complete -o default -F _meowsum meowsum',
  ];
}

function zsh(): string[] {
  const actions: Actions = {
    words: (words) => `(${words})`,
    files: '_files',
    folders: '_files -/',
    nothing: ' ',
  };
  const specifications = FLAG_ROWS.flatMap(([name, row]) => {
    const value = row.value ? `:${row.value.placeholder}:${actionFor(row.value, actions)}` : '';
    return spellingsOf(name, row).map((spelling) => {
      const flag = row.value ? spelling + (spelling.startsWith('--') ? '=' : '+') : spelling;
      return `    ${quoted(`${row.multiple ? '*' : ''}${flag}[${row.help.replaceAll(':', '\\:')}]${value}`)} \\`;
    });
  });
  return [
    '#compdef meowsum',
    '_meowsum() {',
    '  _arguments -s -S \\',
    ...specifications,
    "    '*:file:_files'",
    '}',
    'if [[ $funcstack[1] == _meowsum ]]; then _meowsum "$@"; else compdef _meowsum meowsum; fi',
  ];
}

function fish(): string[] {
  const actions: Actions = {
    words: (words) => ` -x -a '${words}'`,
    files: ' -r',
    folders: " -x -a '(__fish_complete_directories)'",
    nothing: ' -x',
  };
  return FLAG_ROWS.map(
    ([name, { short, value, help }]) =>
      `complete -c meowsum${short ? ` -s ${short}` : ''} -l ${name}${value ? actionFor(value, actions) : ''} -d ${quoted(help)}`,
  );
}

export function completionsFor({ completions = 'bash' }: Flags): string {
  return `${{ bash, zsh, fish }[completions]().join('\n')}\n`;
}
