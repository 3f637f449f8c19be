// The jobs that the chart shows. The README's table has those that are headlines.
import { type Figure, type FigureSet, figuresIn } from './figures';

export interface Job {
  label: string;
  section: string;
  /** The start of the row's label. */
  work: string;
  /** Without this, the job is set against the fastest of the row's peers. */
  peer?: string;
  isHeadline?: boolean;
}

export const JOBS: Job[] = [
  {
    label: 'Meow, 16 KiB',
    section: 'meow',
    work: '16 KiB',
    peer: 'xxhash-addon',
    isHeadline: true,
  },
  { label: 'XXH128, 256 KiB', section: 'checksums', work: 'xxh128' },
  { label: 'CRC-32, 256 KiB', section: 'checksums', work: 'crc32', isHeadline: true },
  { label: 'BLAKE3, 1 MiB', section: 'digests', work: 'blake3' },
  { label: 'SHA-256, 1 MiB', section: 'digests', work: 'sha256', isHeadline: true },
  { label: 'SHA-512, 1 MiB', section: 'digests', work: 'sha512' },
  { label: 'SHA-256, 64 bytes', section: 'short', work: "hash('sha256') to hex", isHeadline: true },
  { label: 'HMAC-SHA-256, 64 bytes', section: 'short', work: "hash('hmac')" },
  { label: 'MD5, 1,000 buffers', section: 'many', work: 'md5', isHeadline: true },
  { label: 'SHA-256, 1,000 buffers', section: 'many', work: 'sha256' },
  { label: 'SHA-256, a 1 GiB file', section: 'files', work: "hashFile('sha256')" },
  {
    label: 'MD5, a 1 GiB file in parts',
    section: 'files',
    work: "hashParts('md5')",
    isHeadline: true,
  },
  {
    label: 'SHA-256, 20,000 small files',
    section: 'files',
    work: "hashFiles('sha256'), 20,000",
    isHeadline: true,
  },
  {
    label: 'MD5, 32 uploads at once',
    section: 'uploads',
    work: '32 uploads of 8 MiB at once, MD5',
    peer: 'node:crypto',
    isHeadline: true,
  },
  {
    label: 'SHA-256, 32 uploads at once',
    section: 'uploads',
    work: '32 uploads of 8 MiB at once, SHA-256',
    peer: 'node:crypto',
  },
  {
    label: 'meowsum -r, 200,000 files',
    section: 'command',
    work: 'meowsum -r -a sha256, 200,000',
    isHeadline: true,
  },
];

function figureOf({ section, work, peer = '' }: Job, set: FigureSet): Figure | undefined {
  const figures = figuresIn(set, section);
  const row =
    figures.find(({ Work }) => Work === work) ?? figures.find(({ Work }) => Work.startsWith(work));
  return figures
    .filter(({ Work, Against }) => Work === row?.Work && Against !== '' && Against.startsWith(peer))
    .sort((a, b) => Number(a.Ratio) - Number(b.Ratio))[0];
}

/** A job's figure in each set, since an older set may lack it. */
export function figuresOfJob(job: Job, sets: FigureSet[]): (Figure | undefined)[] {
  const figures = sets.map((set) => figureOf(job, set));
  if (!figures.some(Boolean)) throw new Error(`No set has a figure for ${job.label}`);
  return figures;
}
