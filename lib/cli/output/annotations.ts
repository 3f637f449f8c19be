// GitHub Actions takes commands from a step's output, such as "::error file=a,line=1::text".
import { isAbsolute, relative, sep } from 'node:path';
import { describeFailure } from '../../vectors/junit';
import type { VectorFailure, VectorReport } from '../../vectors/report';
import { printable } from './terminal';

/**
 * Keeps a file's name or text from being taken for a command. One starts a line with "::", or has
 * "##[" anywhere. The escapes are JSON's, so a JSON report keeps its meaning.
 */
export function withoutCommands(line: string): string {
  return line.replace(/^(\s*):(?=:)/, '$1\\u003a').replaceAll('##[', '#\\u0023[');
}

function escapeData(text: string): string {
  return printable(text).replaceAll('##[', '#\\u0023[').replaceAll('%', '%25');
}

/** GitHub finds a file by its path from the top of the checkout. */
function fileProperty(path: string): string {
  const inside = relative(process.env['GITHUB_WORKSPACE'] ?? '.', path);
  const isOutside = isAbsolute(inside) || inside.split(sep)[0] === '..';
  const shown = isOutside ? path : inside.replaceAll(sep, '/');
  return escapeData(shown).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** A case fails once for each kernel, but it gets only one annotation. */
function byCase(failures: VectorFailure[]): VectorFailure[] {
  const cases = new Map<string, VectorFailure>();
  for (const failure of failures) {
    const key = JSON.stringify({ ...failure, kernel: undefined });
    const earlier = cases.get(key)?.kernel;
    cases.set(
      key,
      earlier ? { ...failure, kernel: `${earlier}, ${failure.kernel ?? ''}` } : failure,
    );
  }
  return [...cases.values()];
}

export function annotationsOf({ files }: VectorReport): string[] {
  return files.flatMap(({ file, failures }) =>
    byCase(failures).map((failure) => {
      const line = failure.line === undefined ? '' : `,line=${failure.line}`;
      return `::error file=${fileProperty(file)}${line}::${escapeData(describeFailure(failure))}`;
    }),
  );
}
