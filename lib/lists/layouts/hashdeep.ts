// hashdeep's lists: "%%%% size,md5,sha256,filename" names the columns. Nothing is quoted, so the
// last column takes the rest of the line.
import { damaged, type Layout } from './layout';

const HEADING = /^%%%% (?:HASHDEEP-[\d.]+|size,((?:[\w-]+,){1,16})filename)\s*$/i;

export const hashdeep: Layout = () => {
  let tags: string[] = [];
  return (line) => {
    const heading = HEADING.exec(line);
    if (heading) {
      tags = heading[1]?.split(',').slice(0, -1) ?? [];
      return [];
    }
    if (tags.length === 0 || !/^\d{1,15},/.test(line)) return undefined;
    const [size = '', ...digests] = line.split(',', tags.length + 1);
    const name = line.slice([size, ...digests].join().length + 1);
    if (name === '') return [damaged('the line has fewer columns than the heading')];
    return tags.map((tag, i) => ({ tag, digest: digests[i] ?? '', size: Number(size), name }));
  };
};
