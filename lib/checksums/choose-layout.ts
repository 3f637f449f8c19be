// One line may fit several layouts: "#1.mp3 352441C2" is a comment, or a name and a CRC. So the
// layout that reads the most of a list's first lines is the first to see each of them.
import type { Line } from '../text/lines';
import { LAYOUTS } from './layouts/all';
import { gnu } from './layouts/gnu';
import type { Layout, ListContext } from './layouts/layout';
import { ListParser, MARKED } from './list-parser';

const SAMPLE_LINES = 64;
/** An SFV list may start with a comment for each of its files. */
const MAX_SAMPLE_LINES = 4096;
const MAX_SAMPLE_LENGTH = 1024 * 1024;

/** The first lines of a list, or undefined if there may be too few of them yet. */
export function sampleOf(lines: readonly Line[]): Line[] | undefined {
  let [unmarked, length] = [0, 0];
  const last = lines.findIndex(({ text }, i) => {
    if (text !== '' && !MARKED.test(text)) unmarked++;
    length += text.length;
    return unmarked === SAMPLE_LINES || i === MAX_SAMPLE_LINES || length > MAX_SAMPLE_LENGTH;
  });
  return last < 0 ? undefined : lines.slice(0, last + 1);
}

/** The score's first number counts the most. */
function tryLayout(layout: Layout, context: ListContext): { score: number[]; parser: ListParser } {
  const parser = new ListParser(context, [layout], layout);
  parser.parse(context.sample, true);
  const { unmarked, marked, markedAndSpaced, headings } = parser.tally;
  const signs = headings + Number(layout.isLikely?.(context) ?? 0);
  // What may be comments counts for less, and what looks most like them only where nothing else does.
  return {
    score: [unmarked, marked, unmarked + marked === 0 ? markedAndSpaced : 0, signs],
    parser,
  };
}

function beats(score: number[], other: number[]): boolean {
  const differences = score.map((points, i) => points - (other[i] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

export function parserFor(context: ListContext): ListParser {
  let best = { layout: gnu, ...tryLayout(gnu, context) };
  for (const layout of LAYOUTS) {
    const trial = { layout, ...tryLayout(layout, context) };
    if (beats(trial.score, best.score)) best = trial;
  }
  return new ListParser(context, LAYOUTS, best.layout, best.parser.digestLengths);
}
