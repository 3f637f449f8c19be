/** The files of sections/, in the order of the manual. Each exports a `section`. */
export const SECTION_NAMES = [
  'meow',
  'short',
  'like-node',
  'digests',
  'checksums',
  'local',
  'many',
  'cores',
  'kernels',
  'files',
  'folders',
  'uploads',
  'neighbours',
  'load',
  'command',
  'web',
  'footprint',
];

/** The one section that measures the addon of `npm run build`, whatever the others measure. */
export const LOCAL_SECTION = 'local';
