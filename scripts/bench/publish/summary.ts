// The written part of docs/benchmarks.md: the machine, and a line for each section.
import type { Machine, Summary } from '../results';
import { publishedPeers, showRatio } from '../tables';

function describeMachine(machine: Machine): string {
  const { cores, cpu, features, platform, node, openssl, unusableKernels } = machine;
  const unusable = Object.keys(unusableKernels)
    .sort()
    .map((kernel) => `\`${kernel}\``);
  const others =
    unusable.length === 0
      ? ''
      : `, and neither were these, which this CPU cannot run: ${unusable.join(', ')}`;
  return `Measured on ${cores} cores of ${cpu} (${features.join(', ')}), with the prebuild for ${platform}, under Node ${node} with OpenSSL ${openssl}.
The kernels of other architectures were not measured${others}.`;
}

function sectionLine(section: Summary): string {
  const ratios = section.rows
    .flatMap((row) => publishedPeers(section, row))
    .map(({ ratio }) => Number(showRatio(ratio.median)));
  const ends = new Set([Math.min(...ratios), Math.max(...ratios)].map(showRatio));
  const losses = ratios.filter((ratio) => ratio < 1).length;
  const figures =
    ratios.length === 0 ? ['', ''] : [[...ends].join(' to '), `${losses} of ${ratios.length}`];
  return `| ${[section.title, ...figures, section.note].join(' | ')} |`;
}

export function summary(sections: Summary[], machine: Machine): string {
  return `## Summary

${describeMachine(machine)}

| Section | Ratios | Losses | Method |
|---|---|---|---|
${sections.map(sectionLine).join('\n')}
`;
}
