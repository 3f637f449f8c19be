import type { Section } from '../rows';
import { checksumRow } from './checksums';

export const section: Section = {
  fastestPeerOnly: true,
  rows: async () => [await checksumRow('xxh128')],
};
