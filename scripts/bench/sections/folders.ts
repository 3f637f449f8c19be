import { hashDirectory } from 'meowh';
import { hashEveryFile } from '../file-work';
import { nodeModules, smallFiles, tree } from '../fixtures';
import { loadPeer } from '../peer-modules';
import type { Section } from '../rows';
import { KIB, scaled } from '../sizes';

interface FolderHash {
  hashElement(path: string, options: object): Promise<{ hash: string }>;
}

const tenthOfFiles = tree(Math.ceil(scaled(20_000) / 10), 256, 32 * KIB);

const digestOf = async (folder: string): Promise<string> =>
  (await hashDirectory('sha256', folder)).digest;

async function withFolderHash(folder: string): Promise<string> {
  const library = loadPeer('folder-hash') as FolderHash;
  return (await library.hashElement(folder, { algo: 'sha256', encoding: 'hex' })).hash;
}

async function tenthTenTimes(): Promise<string> {
  for (let i = 1; i < 10; i++) await digestOf(tenthOfFiles().folder);
  return digestOf(tenthOfFiles().folder);
}

export const section: Section = {
  secondsPerRace: 4,
  rows: [
    {
      label: "`hashDirectory('sha256')`, 20,000 files of 256 B-32 KiB",
      work: () => digestOf(smallFiles().folder),
      peers: [
        {
          name: 'folder-hash',
          work: () => withFolderHash(smallFiles().folder),
          goal: 10,
          yardstick: true,
          slow: true,
        },
        {
          name: 'ten calls of meowh on 2,000 files',
          work: tenthTenTimes,
          goal: 0.83,
          yardstick: true,
        },
      ],
    },
    ...['sha256', 'xxh3'].map((name) => ({
      label: `\`hashDirectory('${name}')\` of the project's node_modules`,
      work: async () => (await hashDirectory(name, nodeModules().folder)).digest,
      peers: [
        {
          name: '`hashFiles` on the ready list',
          work: () => hashEveryFile(name, nodeModules().paths, false),
          goal: 0.85,
          yardstick: true,
        },
      ],
    })),
  ],
};
