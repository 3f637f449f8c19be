export interface Heading {
  /** That of a file of sections/, which exports a `section`. */
  name: string;
  title: string;
  /** What was measured, and how to read it. */
  note: string;
}

/** In the order of the manual. They stand apart from the rows, which load every peer. */
export const SECTIONS: Heading[] = [
  {
    name: 'meow',
    title: 'Meow',
    note: '`meowHash(buffer)` on an ordinary `Buffer`. No peer has Meow, so these are other fast hashes.',
  },
  {
    name: 'short',
    title: 'One input of 64 bytes',
    note: 'At this size, the call costs more than the hashing.',
  },
  {
    name: 'like-node',
    title: '`meowh/crypto`',
    note: 'The same call to hex, with the import changed.',
  },
  {
    name: 'digests',
    title: 'One input of 1 MiB',
    note: '`hash(name, buffer)` beside the fastest peer that has the algorithm, if any has. Variants that run the same kernel as a row here, such as SHA-224, KMAC, TupleHash and the XOF forms, are left out.',
  },
  {
    name: 'checksums',
    title: 'Checksums of 256 KiB',
    note: '`hash(name, buffer)` beside the fastest of the peers above that has the algorithm. `xxh3` runs the kernel of `xxh128`.',
  },
  {
    name: 'local',
    title: 'Built from source',
    note: "The speed of XXH3 depends on the compiler. This is 256 KiB again, with the addon that `npm run build` makes with the system's compiler, which on Linux is usually GCC.",
  },
  {
    name: 'many',
    title: 'Many inputs',
    note: 'On one core. A row that names only an algorithm is `hashMany` of 1,000 inputs of 4-28 KiB.',
  },
  { name: 'cores', title: 'One input on several cores', note: 'Each is set against meowh itself.' },
  {
    name: 'kernels',
    title: 'Each kernel',
    note: 'The kernel that meowh chooses on this CPU, against each other one that the `kernel` option can select. The work is one input of 1 MiB, or 256 inputs of 4-28 KiB.',
  },
  { name: 'files', title: 'Files', note: 'From a warm page cache, on all cores.' },
  {
    name: 'folders',
    title: 'Folders',
    note: 'From a warm page cache, on all cores. folder-hash defines its digest in another way, from the same bytes. If ten times the files take twelve times as long, the second ratio is 0.83.',
  },
  {
    name: 'cache',
    title: 'Digest cache',
    note: "Each `hashDirectory('sha256')` includes opening and saving the cache. git runs as a new process, on a repository that holds the same files. The million entries are 200,000 files under five algorithms of 256 bits.",
  },
  {
    name: 'uploads',
    title: 'Uploads',
    note: "A second process posts the bodies over loopback HTTP. The server pipes each through `createHashStream` into a sink, unless the row names `hashStream`. Half of the ratios are against no hashing at all. CPU time is the server's. Memory is the growth of its RSS from 2,000 to 4,000 uploads that stop after 512 KiB.",
  },
  {
    name: 'aws',
    title: '`meowh/aws`',
    note: "The AWS SDK's `PutObject` of a stream, to a server on loopback in the same process, which only answers with the checksum that it was sent.",
  },
  {
    name: 'neighbours',
    title: 'Slow neighbours',
    note: "The longest that `hashFile('md5')` of a local 1 MiB file takes, when it is called again and again during the first second of the slow work. The slow files are those of the tests' FUSE mock.",
  },
  {
    name: 'load',
    title: 'Event-loop delay and CPU time',
    note: 'A delay is the 99th percentile of the gap between turns of a 1 ms timer, over at least a second of work. CPU time is that of all threads together.',
  },
  {
    name: 'command',
    title: 'meowsum',
    note: 'From a warm page cache, with the start of the process unless the row says otherwise.',
  },
  {
    name: 'web',
    title: '`meowh/web`',
    note: 'WebAssembly under Node, on 1 MiB unless the row says otherwise. Both sides copy the input into their own memory.',
  },
  {
    name: 'footprint',
    title: 'Start-up, memory and size',
    note: 'Each in a new process. Within a run, a start-up time is the median of 21 starts, and the others are measured once.',
  },
];

/** The one section that measures the addon of `npm run build`, whatever the others measure. */
export const LOCAL_SECTION = 'local';
