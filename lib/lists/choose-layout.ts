// One line may fit several layouts: "#1.mp3 352441C2" is a comment, or a name and a CRC. So the
// layout that reads the most of a list's first lines is the first to see each of them.
import type { Line } from '../text/lines';
import { LAYOUTS } from './layouts/all';
import { gnu } from './layouts/gnu';
import type { Layout, ListContext } from './layouts/layout';
import { isSureEntry, ListParser, MARKED } from './list-parser';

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

interface Trial {
  layout: Layout;
  digestLengths: Set<number>;
  /** The lines that went into entries, without a comment's mark and with one. */
  unmarked: number;
  marked: number;
  /** Decides between layouts that read as many lines. */
  signs: number;
}

function tryLayout(layout: Layout, context: ListContext): Trial {
  const signs = Number(layout.isLikely?.(context) ?? 0);
  const trial: Trial = { layout, digestLengths: new Set(), unmarked: 0, marked: 0, signs };
  new ListParser(context, [layout], layout, trial.digestLengths, ({ text, lines }, items) => {
    if (items.length === 0) trial.signs++;
    if (items.some(isSureEntry)) trial[MARKED.test(text) ? 'marked' : 'unmarked']++;
    if (items.some(({ kind }) => kind === 'entry')) trial.unmarked += lines - 1;
  }).parse(context.sample, true);
  return trial;
}

/** Lines that may be comments count only where the others leave a tie. */
function bestFirst(a: Trial, b: Trial): number {
  return (
    b.unmarked - a.unmarked ||
    b.marked - a.marked ||
    b.signs - a.signs ||
    Number(b.layout === gnu) - Number(a.layout === gnu)
  );
}

export function parserFor(context: ListContext): ListParser {
  const [best] = LAYOUTS.map((layout) => tryLayout(layout, context)).sort(bestFirst) as [Trial];
  return new ListParser(context, LAYOUTS, best.layout, best.digestLengths);
}
