// An SVG chart with a bar for each job and class of CPU. A bar starts at 1, so a loss points left.
import { type Figure, type FigureSet, nameOf } from './figures';
import { figuresOfJob, JOBS } from './jobs';

const COLOURS = ['#1259a6', '#6cb2e8', '#e0913a'];
const [WIDTH, LABELS_END, EVEN, TOP, BAR_HEIGHT, GAP] = [840, 195, 255, 78, 13, 10];
/** The scale is logarithmic, so that twice and half as fast look alike. */
const PIXELS_PER_DOUBLING = 88;
const TICKS = [1, 2, 4, 8, 16];

const xOf = (ratio: number): number => Math.round(EVEN + PIXELS_PER_DOUBLING * Math.log2(ratio));

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes}>${content}</text>`;
}

function box(x: number, y: number, width: number, height: number, colour = ''): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${colour}"/>`;
}

function bar(figure: Figure | undefined, y: number, colour?: string): string[] {
  const x = xOf(Number(figure?.Ratio ?? 1));
  const caption = figure ? `${figure.Ratio} × ${figure.Against}` : 'not measured';
  return [
    box(Math.min(x, EVEN), y, Math.abs(x - EVEN), BAR_HEIGHT - 1, colour),
    text(Math.max(x, EVEN) + 5, y + 10, caption, ' font-size="11"'),
  ];
}

export function drawChart(sets: FigureSet[]): string {
  const jobHeight = BAR_HEIGHT * sets.length + GAP;
  const height = TOP + jobHeight * JOBS.length;
  const legend = sets.flatMap((set, i) => [
    box(EVEN + 190 * i, 32, 12, 12, COLOURS[i]),
    text(EVEN + 190 * i + 18, 43, nameOf(set)),
  ]);
  const grid = TICKS.flatMap((ratio) => [
    box(xOf(ratio), TOP - 6, 1, height - TOP, ratio === 1 ? '#7b8794' : '#e9edf1'),
    text(xOf(ratio), TOP - 11, `${ratio}×`, ' font-size="11" text-anchor="middle"'),
  ]);
  const bars = JOBS.flatMap((job, row) => {
    const y = TOP + jobHeight * row;
    return [
      text(LABELS_END, y + (jobHeight - GAP) / 2 + 4, job.label, ' text-anchor="end"'),
      ...figuresOfJob(job, sets).flatMap((figure, i) =>
        bar(figure, y + BAR_HEIGHT * i, COLOURS[i]),
      ),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="12" fill="#1f2933">`,
    box(0, 0, WIDTH, height, '#fff'),
    text(
      EVEN,
      20,
      'How many times as fast meowh is as its best peer',
      ' font-size="14" font-weight="bold"',
    ),
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
