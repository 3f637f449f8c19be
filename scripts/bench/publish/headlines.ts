import { type FigureSet, nameOf } from './figures';
import { figuresOfJob, JOBS } from './jobs';

/** The body of the README's Speed section. */
export function headlines(sets: FigureSet[]): string {
  const lines = JOBS.filter(({ isHeadline }) => isHeadline).map((job) => {
    const cells = figuresOfJob(job, sets).map((figure) =>
      figure
        ? `${figure.meowh} ${figure.Unit}, **${Number(figure.Ratio).toFixed(1)}x**`
        : 'Not measured',
    );
    return `| ${[job.label, ...cells].join(' | ')} |`;
  });
  return `Each figure is the median of three runs, and is followed by how many times as fast it is as the fastest peer that was measured.
The chart names those. No peer has Meow, so it stands beside XXH128. [Benchmarks](docs/benchmarks.md) has the method, and every case where meowh is slower.

| Job | ${sets.map(nameOf).join(' | ')} |
|---|${'---|'.repeat(sets.length)}
${lines.join('\n')}

![How many times as fast meowh is as its best peer on each job](docs/speed.svg)
`;
}
